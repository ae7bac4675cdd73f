import { readFileSync, statSync } from "node:fs";
import path from "node:path";
import { decodeText, EncodingFault, unifyLineEnds } from "../text/decode.js";
import { commentsIn } from "./comments.js";
import { idsOf, settleFindings, type Finding, type SeverityOverrides } from "./finding.js";
import { ignoredIdsIn } from "./ignore-directive.js";
import type { Span } from "./script-comments.js";

/** What one comment silences. Lines start at 1. */
interface Silence {
  readonly ids: readonly string[];
  readonly firstLine: number;
  readonly lastLine: number;
  /** Whether it stands before all code, where it also covers findings about the whole file. */
  readonly leadsFile: boolean;
}

/** Stands for the part of a comment that is on one line. No text has it. */
const COMMENT = "\0";

function maskedLines(text: string, comments: readonly Span[]): string[] {
  const parts = comments.map(
    ({ start, end }, index) =>
      text.slice(comments[index - 1]?.end ?? 0, start) +
      COMMENT +
      text.slice(start, end).replace(/[^\n]/g, "").replaceAll("\n", `\n${COMMENT}`),
  );
  return (parts.join("") + text.slice(comments.at(-1)?.end ?? 0)).split("\n");
}

/** In JSX, a comment on a line of its own has braces around it. */
function codeOf(line: string): string {
  return line.replace(`{${COMMENT}}`, "").replaceAll(COMMENT, "").trim();
}

/** Whether a line holds only comments, or a decorator. */
function leadsIn(line = ""): boolean {
  return line.trim() !== "" && /^(?:@[\w.]+(?:\(.*\))?)?$/.test(codeOf(line));
}

/** A comment beside code covers its line. Any other reaches down to the next line of code, but not past an empty one. */
function silencesIn(file: string, text: string): Silence[] {
  if (!text.includes("typepact-ignore")) return [];
  const comments = commentsIn(file, text);
  const lines = maskedLines(text, comments);
  return comments.flatMap(({ start, end }) => {
    const ids = ignoredIdsIn(text.slice(start, end));
    if (ids.length === 0) return [];
    const firstLine = text.slice(0, start).split("\n").length;
    let lastLine = firstLine;
    while (leadsIn(lines[lastLine - 1])) lastLine++;
    const leadsFile = lines.slice(0, firstLine).every((line) => codeOf(line) === "");
    return [{ ids, firstLine, lastLine, leadsFile }];
  });
}

/** A file that cannot be read has no comments, so its findings stay. A pipe would not give its text a second time. */
function textOf(file: string): string {
  let bytes = Buffer.alloc(0);
  try {
    if (statSync(file).isFile()) bytes = readFileSync(file);
    return unifyLineEnds(decodeText(bytes).text);
  } catch (error) {
    return error instanceof EncodingFault ? unifyLineEnds(bytes.toString("latin1")) : "";
  }
}

/** The findings that no `typepact-ignore` comment silences. Their places are relative to `dir`. */
export function withoutIgnored(dir: string, findings: readonly Finding[]): Finding[] {
  const files = new Set(findings.flatMap(({ place }) => place?.file ?? []));
  const silences = new Map([...files].map((file) => [file, silencesIn(file, textOf(path.resolve(dir, file)))]));
  return findings.filter((finding) => {
    if (finding.place === undefined) return true;
    const { file, line } = finding.place;
    const covers = ({ ids, firstLine, lastLine, leadsFile }: Silence): boolean =>
      idsOf(finding).some((id) => ids.includes(id)) &&
      (line === undefined ? leadsFile : firstLine <= line && line <= lastLine);
    return !silences.get(file)?.some(covers);
  });
}

/** Findings as the project in `dir` wants them reported: by its comments, and by the severities of its settings. */
export function settleFindingsIn(dir: string, findings: readonly Finding[], overrides: SeverityOverrides): Finding[] {
  return settleFindings(withoutIgnored(dir, findings), overrides);
}
