import { SourceFault, syntaxFault } from "../binder/problems.js";
import type { RawValue } from "../binder/raw.js";
import { endOfLine } from "./scanning.js";

/** Text copied from a web page or a chat fails in ways that a parser's own advice would not explain. */
export function parseNamingCause(parse: (text: string) => RawValue, text: string): RawValue {
  try {
    return parse(text);
  } catch (error) {
    if (!(error instanceof SourceFault) || error.id !== "config-syntax-invalid") throw error;
    const offset = error.offset ?? 0;
    const line = text.slice(text.lastIndexOf("\n", offset - 1) + 1, endOfLine(text, offset));
    if (line.startsWith("```")) throw syntaxFault("this line is a Markdown code fence; remove it", offset);
    if (!/[^\S \t\r\n]|\u200b/.test(line)) throw error;
    throw syntaxFault(`${error.message} (the line has an invisible character, such as a no-break space)`, offset);
  }
}
