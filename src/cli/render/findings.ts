import path from "node:path";
import { hasErrors, type Finding } from "../../core/finding.js";
import { relativePath } from "../../core/paths.js";
import type { FindingsFormat } from "../options.js";
import { inform, painterFor, print, printJson } from "../terminal.js";
import { renderGithub } from "./github.js";
import { renderSarif } from "./sarif.js";
import { renderText } from "./text.js";

export interface FindingsOutput {
  readonly format: FindingsFormat;
  /** The directory that the places are relative to. */
  readonly dir: string;
  /** Set when findings are the command's result, and so go to stdout even as text. */
  readonly isResult?: boolean;
  /** More fields for the JSON format. */
  readonly json?: object;
}

/** Code scanning refuses a whole file if one result has no location. What is about a whole package stands at its manifest. */
export function withPlace(finding: Finding): Finding {
  return finding.place ? finding : { ...finding, place: { file: "package.json" } };
}

/** GitHub wants paths from the top of the checkout. */
function fromCheckout(findings: readonly Finding[], dir: string): Finding[] {
  const top = process.env["GITHUB_WORKSPACE"] ?? process.cwd();
  return findings.map((finding) => {
    const file = finding.place && relativePath(top, path.resolve(dir, finding.place.file));
    return file === undefined || file.startsWith("../") ? finding : { ...finding, place: { ...finding.place, file } };
  });
}

/** Shows findings in any format, and sets the exit code by them. */
export function reportFindings(findings: readonly Finding[], { format, dir, isResult, json }: FindingsOutput): void {
  if (format === "json") printJson({ ...json, findings });
  else if (format === "github") print(renderGithub(fromCheckout(findings, dir)));
  else if (format === "sarif") print(renderSarif(fromCheckout(findings.map(withPlace), dir)));
  else if (isResult) print(renderText(findings, painterFor(process.stdout)));
  else inform(renderText(findings, painterFor(process.stderr)));
  if (hasErrors(findings)) process.exitCode = 1;
}
