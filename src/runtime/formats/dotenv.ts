import { checkCount } from "../binder/limits.js";
import { syntaxFault, type SourceFault } from "../binder/problems.js";
import { textScalar, type RawEntry, type RawScalar } from "../binder/raw.js";
import { checkName, endOfLine, matchAt, skipAt } from "./scanning.js";

// dotenv and util.parseEnv cut `ab#cd` at the `#`, skip malformed lines silently and keep no positions.

export interface DotenvEntry extends RawEntry {
  readonly value: RawScalar;
  /** The value's text with `ESCAPED_DOLLAR` for each `\$`, if it has any. */
  readonly template?: string;
  /** What is wrong with the line. `.env` is shared, so that is an error only if the variable is ours. */
  readonly fault?: SourceFault;
  /** Set for a line that assigns nothing. Its key is its first word, and its value the rest. */
  readonly isStray?: boolean;
}

/** No file and no variable can hold this character. */
export const ESCAPED_DOLLAR = "\0";

const DOTENV_BLANK = /\s*/y;
/** A name alone passes a variable on, for a shell or Compose. */
const DOTENV_IGNORED = /#|export[ \t]+\w+[ \t]*$/my;
const DOTENV_NAME = /(export[ \t]+)?([^\s=#"']+?)(?:[^\S\n]*=|:[ \t])/y;
const DOTENV_SPACE = /[^\S\r\n]*/y;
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

function dotenvValue(text: string, afterEquals: number): DotenvValue {
  const start = skipAt(DOTENV_SPACE, text, afterEquals);
  const quote = text.charAt(start);
  if (quote !== '"' && quote !== "'" && quote !== "`") return { value: unquotedValue(text, afterEquals, start) };
  const close = closingQuote(text, start);
  if (close !== -1 && /^\s*(#|$)/.test(text.slice(close + 1, endOfLine(text, close))))
    return withoutQuotes(text, start, close + 1);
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

export function parseDotenv(text: string): DotenvEntry[] {
  const entries: DotenvEntry[] = [];
  for (let at = skipAt(DOTENV_BLANK, text, 0); at < text.length; at = skipAt(DOTENV_BLANK, text, endOfLine(text, at))) {
    if (matchAt(DOTENV_IGNORED, text, at)) continue;
    checkCount(entries.length, at);
    const head = matchAt(DOTENV_NAME, text, at);
    const name = head?.[2] ?? "";
    const start = at + (head?.[1]?.length ?? 0);
    const entry: DotenvEntry = head
      ? {
          key: { text: name, style: "variable", start, end: start + name.length },
          ...dotenvValue(text, at + head[0].length),
        }
      : strayLine(text, at);
    checkName(name, at);
    entries.push(entry);
    at = entry.value.end;
  }
  return entries;
}
