import { checkCount } from "../binder/limits.js";
import { syntaxFault, type SourceFault } from "../binder/problems.js";
import { textScalar, type RawEntry, type RawScalar } from "../binder/raw.js";
import { checkName, endOfLine, matchAt } from "./scanning.js";

// dotenv and util.parseEnv cut `ab#cd` at the `#`, skip malformed lines silently and keep no positions.

export interface DotenvEntry extends RawEntry {
  readonly value: RawScalar;
  /** The value's text with `ESCAPED_DOLLAR` for each `\$`, if it has any. */
  readonly template?: string | undefined;
  /** What is wrong with the line. `.env` is shared, so that is an error only if the variable is ours. */
  readonly fault?: SourceFault | undefined;
  /** Set for a line that assigns nothing. Its key is its first word, and its value the rest. */
  readonly isStray?: boolean;
}

/** No file and no variable can hold this character. */
export const ESCAPED_DOLLAR = "\0";

/** White space, and then what sets nothing, or else an assignment up to its value. */
const DOTENV_HEAD =
  /\s*(?:(#.*|export[ \t]+\w+[ \t]*$)|(?:export[ \t]+)?([^\s=#"']+?)(?:[^\S\n]*=|:(?=[ \t]))([^\S\r\n]*))?/my;
const DOTENV_ESCAPES: Readonly<Record<string, string>> = { n: "\n", r: "\r", $: ESCAPED_DOLLAR };

type DotenvValue = Pick<DotenvEntry, "value" | "template" | "fault">;

function unquotedValue(text: string, afterEquals: number, start: number): RawScalar {
  const written = text.slice(afterEquals, endOfLine(text, afterEquals));
  const comment = written.includes("#") ? written.search(/\s#/) : -1;
  const value = (comment === -1 ? written : written.slice(0, comment)).trim();
  return value === "" ? textScalar("", afterEquals) : textScalar(value, start, start + value.length);
}

function withoutQuotes(text: string, start: number, end: number): DotenvValue {
  const inner = text.slice(start + 1, end - 1).replaceAll("\r\n", "\n");
  if (text[start] !== '"') return { value: { ...textScalar(inner, start, end), verbatim: true } };
  if (!inner.includes("\\")) return { value: textScalar(inner, start, end) };
  const template = inner.replace(/\\([nr"\\]|\$(?!\{))/g, (_, letter: string) => DOTENV_ESCAPES[letter] ?? letter);
  return { value: textScalar(template.replaceAll(ESCAPED_DOLLAR, "$"), start, end), template };
}

function closingQuote(text: string, start: number): number {
  const quote = text.charAt(start);
  if (quote !== '"') return text.indexOf(quote, start + 1);
  for (let at = start + 1; at < text.length; at += text[at] === "\\" ? 2 : 1) if (text[at] === quote) return at;
  return -1;
}

function dotenvValue(text: string, afterEquals: number, start: number): DotenvValue {
  const quote = text.charAt(start);
  if (quote !== '"' && quote !== "'" && quote !== "`") return { value: unquotedValue(text, afterEquals, start) };
  const close = closingQuote(text, start);
  const after = text.slice(close + 1, endOfLine(text, close + 1)).trim();
  if (close !== -1 && (after === "" || after.startsWith("#"))) return withoutQuotes(text, start, close + 1);
  const value = unquotedValue(text, afterEquals, start);
  if (close === -1 || close >= value.end)
    return { value, fault: syntaxFault("has a quote that is never closed", start) };
  // As dotenv reads them: "Shop" <shop@example.com> keeps its quotes, and "{"a":1}" loses the outer two.
  return value.text.endsWith(quote) ? withoutQuotes(text, start, value.end) : { value };
}

function strayLine(text: string, start: number): DotenvEntry {
  const line = text.slice(start, endOfLine(text, start)).trimEnd();
  const name = /^\w*/.exec(line)?.[0] ?? "";
  return {
    key: { text: name, style: "variable", start, end: start + name.length },
    value: textScalar(line.slice(name.length), start + name.length, start + line.length),
    fault: syntaxFault("is on a line that is not NAME=value", start),
    isStray: true,
  };
}

function assignment(text: string, name: string, afterEquals: number, valueStart: number): DotenvEntry {
  const start = text.lastIndexOf(name, afterEquals - 1 - name.length);
  const { value, template, fault } = dotenvValue(text, afterEquals, valueStart);
  return { key: { text: name, style: "variable", start, end: start + name.length }, value, template, fault };
}

export function parseDotenv(text: string): DotenvEntry[] {
  const entries: DotenvEntry[] = [];
  for (let at = 0; at < text.length; at = endOfLine(text, at) + 1) {
    const { 0: head = "", 1: ignored, 2: name, 3: space = "" } = matchAt(DOTENV_HEAD, text, at) ?? [];
    const lineStart = at + head.length - head.trimStart().length;
    at += head.length;
    if (ignored !== undefined || lineStart === text.length) continue;
    checkCount(entries.length, lineStart);
    const entry = name === undefined ? strayLine(text, at) : assignment(text, name, at - space.length, at);
    checkName(entry.key.text, lineStart);
    entries.push(entry);
    at = entry.value.end;
  }
  return entries;
}
