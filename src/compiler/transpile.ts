import path from "node:path";
import { ScriptTarget } from "typescript/ast";
import { ModuleKind } from "typescript/sync";
import { withCompiler } from "./engine.js";

export type Transpiled =
  | { readonly code: string; readonly sourceMap: string }
  | { readonly fault: string; readonly line: number; readonly column: number };

/** One file as an ES module that Node 20 runs, whatever its extension and its project say. Types are not checked. */
export function transpile(file: string, text: string): Transpiled {
  const { outputText, sourceMapText, diagnostics } = withCompiler(path.dirname(file), (api) =>
    api.transpileModule(text, {
      fileName: file.endsWith("x") ? "module.tsx" : "module.ts",
      compilerOptions: { module: ModuleKind.ESNext, target: ScriptTarget.ES2022, sourceMap: true },
      reportDiagnostics: true,
    }),
  );
  const fault = diagnostics?.find(({ startPosition }) => startPosition !== undefined);
  if (fault?.startPosition)
    return { fault: fault.text, line: fault.startPosition.line + 1, column: fault.startPosition.character + 1 };
  return { code: outputText.replace(/^\/\/# sourceMappingURL=.*\s*$(?![^])/m, ""), sourceMap: sourceMapText ?? "" };
}
