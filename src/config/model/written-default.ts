import type { Json } from "../../runtime/index.js";
import { firstLine } from "../../shape/doc.js";
import { readLiteral } from "./literal.js";
import type { OptionCase } from "./model.js";
import { childrenOf } from "./nodes.js";

/** What may follow a value without changing it: the end of the line, or a remark. */
const REMARK = /^[.;]?[ \t]*($|\n|\(|\/\/|[-–—] )/;

export function hasEnumMember(cases: readonly OptionCase[], name: string): boolean {
  const isHere = cases.some(({ choices }) => choices?.some((choice) => choice.name === name));
  return isHere || childrenOf({ cases }).some((child) => hasEnumMember(child.cases, name));
}

/** The text without the code fence or backticks that make it read well in an editor. */
export function withoutCodeMarks(text: string): string {
  return text
    .replace(/^```\w*\n([^]*?)\n?```|^`([^`]*)`/, (_, block?: string, inline?: string) => block ?? inline ?? "")
    .trim();
}

/**
 * The value that a `@default` gives. The project's own may leave text unquoted; in a dependency,
 * such text is more likely prose (`os.tmpdir()`), so it counts only where plain text is not what the key takes.
 */
export function defaultFromTag(written: string, cases: readonly OptionCase[], isOwn: boolean): Json | undefined {
  const text = withoutCodeMarks(written);
  const takesText = cases.some(({ type }) => type === "string" || type === "unknown");
  const literal = readLiteral(text, (name) => hasEnumMember(cases, name));
  const isDigitsAsText =
    typeof literal?.value === "number" && cases.every(({ type }) => type === "string" || type === "null");
  if (literal && REMARK.test(literal.rest))
    return isDigitsAsText ? text.slice(0, text.length - literal.rest.length) : literal.value;
  const line = firstLine(text);
  const isBroken = /^["'[{]/.test(line) && !(takesText && /^[[{]/.test(line));
  if (line === "" || isBroken) return undefined;
  return isOwn || (!takesText && !line.includes(" ")) ? line : undefined;
}

/** The value of a class member's initializer, when it is a literal. */
export function defaultFromInitializer(text: string, cases: readonly OptionCase[]): Json | undefined {
  const literal = readLiteral(text, (name) => hasEnumMember(cases, name));
  return literal?.rest.trim() === "" ? literal.value : undefined;
}
