import type { API } from "typescript/sync";
import { describePlace } from "../core/finding.js";
import { parseProjects, placeOfDiagnostic } from "./tsconfig.js";

/** What `tsc --noEmit` would report, one text for each error. */
export function typeErrorsOf(api: API, dir: string, tsconfig: string): string[] {
  return parseProjects(api, dir, tsconfig).flatMap(({ fileNames, options }) => {
    const program = api.createProgram([...fileNames], options);
    const diagnostics = [
      ...program.getProgramDiagnostics(),
      ...program.getSyntacticDiagnostics(),
      ...program.getSemanticDiagnostics(),
    ];
    program.dispose();
    return diagnostics.map((diagnostic) => {
      const place = describePlace(placeOfDiagnostic(dir, diagnostic) ?? { file: tsconfig });
      return `${place}: TS${diagnostic.code}: ${diagnostic.text}`;
    });
  });
}
