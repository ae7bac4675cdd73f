import { indentLines } from "../../core/source-text.js";

export const WIDEST_LIST = 100;

export function block(lines: readonly string[]): string {
  return lines.length === 0 ? "{}" : `{\n${indentLines(lines.join("\n"))}\n}`;
}

/** A list that is broken over lines starts with a line end, which needs no space before it. */
export function after(lead: string, text: string): string {
  return text.startsWith("\n") ? lead.trimEnd() + text : lead + text;
}

export function bracketed(open: string, items: readonly string[], close: string): string {
  const line = items.join(", ");
  const fits = items.length < 2 || (line.length <= WIDEST_LIST && !line.includes("\n"));
  if (fits) return open + line + (line.startsWith("\n") ? "\n" : "") + close;
  const lines = items.map((item) => (item.startsWith("\n") ? item.slice(1).replace(/^ {2}/gm, "") : item));
  return `${open}\n${indentLines(lines.join(",\n"))}\n${close}`;
}
