import path from "node:path";
import type { Finding, Place } from "../core/finding.js";
import { isJsonObject } from "../core/read.js";
import { withLineFeeds } from "../core/strings.js";
import type { GeneratedFile, GeneratorResult } from "../pipeline/generator.js";
import { refuse } from "./values.js";

function checkText(subject: string, value: unknown): string {
  return typeof value === "string" ? value : refuse(subject, value, "a string");
}

function checkList<Item>(subject: string, value: unknown, check: (subject: string, item: unknown) => Item): Item[] {
  if (!Array.isArray(value)) return refuse(subject, value, "a list");
  return Array.from(value, (item: unknown, index) => check(`${subject}[${index}]`, item));
}

function checkPath(subject: string, value: unknown): string {
  const file = path.posix.normalize(checkText(subject, value).replaceAll("\\", "/"));
  if (/^(\/|[a-z]:|\.\.(\/|$))/i.test(file)) refuse(subject, value, "a relative path that stays inside the project");
  if (/(^|\/)\.git(\/|$)/i.test(file)) refuse(subject, value, "outside .git");
  if (/^\.$|\/$|\p{Cc}/u.test(file)) refuse(subject, value, "the path of a file, such as src/shape.gen.ts");
  if (/[<>:"|?*]/.test(file)) refuse(subject, value, 'a path that Windows allows too, without < > : " | ? or *');
  return file;
}

function checkComment(subject: string, comment: unknown): Required<GeneratedFile>["comment"] {
  const isDelimiter = (value: unknown): value is string => typeof value === "string" && /^\S[^\r\n]{0,15}$/.test(value);
  if (isDelimiter(comment)) return comment;
  const [open, close, ...others]: readonly unknown[] = Array.isArray(comment) ? comment : [];
  if (isDelimiter(open) && isDelimiter(close) && others.length === 0) return [open, close];
  return refuse(subject, comment, 'how a comment starts, such as "//", or starts and ends, such as ["/*", "*/"]');
}

function checkFile(subject: string, file: unknown): GeneratedFile {
  if (!isJsonObject(file)) return refuse(subject, file, "{ path, text }");
  const { region, comment } = file;
  const whole = {
    path: checkPath(`${subject}.path`, file["path"]),
    // Files are compared with line feeds, so one generated with other line ends would always be stale.
    text: withLineFeeds(checkText(`${subject}.text`, file["text"])),
    ...(comment !== undefined && { comment: checkComment(`${subject}.comment`, comment) }),
  };
  if (region === undefined) return whole;
  if (!isJsonObject(region)) return refuse(`${subject}.region`, region, "{ name, text }");
  const name = checkText(`${subject}.region.name`, region["name"]);
  if (!/^\S+$/.test(name)) refuse(`${subject}.region.name`, name, "one word");
  return { ...whole, region: { name, text: withLineFeeds(checkText(`${subject}.region.text`, region["text"])) } };
}

function checkPlace(subject: string, place: unknown): Place {
  if (!isJsonObject(place)) return refuse(subject, place, "{ file, line, column }");
  const position = (name: string): number | undefined => {
    const value = place[name];
    if (value === undefined || (typeof value === "number" && Number.isInteger(value) && value >= 1)) return value;
    return refuse(`${subject}.${name}`, value, "a whole number from 1");
  };
  return { file: checkText(`${subject}.file`, place["file"]), line: position("line"), column: position("column") };
}

export function checkFinding(subject: string, finding: unknown): Finding {
  if (!isJsonObject(finding)) return refuse(subject, finding, "{ id, severity, message }");
  const { id, severity, message, place, detail } = finding;
  if (typeof id !== "string" || !/^[a-z][a-z0-9]*(-[a-z0-9]+)*$/.test(id))
    refuse(`${subject}.id`, id, "in kebab-case, such as name-too-long");
  if (severity !== "error" && severity !== "warning" && severity !== "notice")
    refuse(`${subject}.severity`, severity, '"error", "warning" or "notice"');
  return {
    id,
    severity,
    message: checkText(`${subject}.message`, message),
    place: place === undefined ? undefined : checkPlace(`${subject}.place`, place),
    detail: detail === undefined ? undefined : checkText(`${subject}.detail`, detail),
  };
}

/** What a user's generator returned, with its paths normalised; or an error that names the faulty part. */
export function checkResult(result: unknown): GeneratorResult {
  if (!isJsonObject(result)) return refuse("the result", result, "{ files: [{ path, text }] }");
  const files = checkList("files", result["files"], checkFile);
  const seen = new Set<string>();
  for (const { path: file } of files) {
    // On macOS and Windows, paths that differ in case are one file.
    if (seen.has(file.toLowerCase())) throw new Error(`it returned ${file} twice; give each file its own path`);
    seen.add(file.toLowerCase());
  }
  return { files, findings: checkList("findings", result["findings"] ?? [], checkFinding) };
}
