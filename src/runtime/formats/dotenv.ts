import { syntaxFault } from "../problems.js";
import { checkCount, endOfLine, matchAt, skipAt, textScalar, type RawEntry, type RawScalar } from "./document.js";

// dotenv and util.parseEnv cut `ab#cd` at the `#`, skip malformed lines silently and keep no positions.

export interface DotenvEntry extends RawEntry {
  readonly value: RawScalar;
}

const DOTENV_BLANK = /\s*/y;
const DOTENV_IGNORED = /#|export[ \t]+\w+[ \t]*$/my;
const DOTENV_NAME = /(export[ \t]+)?([^\s=#"']+)[^\S\n]*=/y;
const DOTENV_SPACE = /[^\S\r\n]*/y;
const DOTENV_ESCAPES: Readonly<Record<string, string>> = { n: "\n", r: "\r" };

function quotedValue(text: string, start: number, quote: string): RawScalar {
  let close = start + 1;
  while (text[close] !== quote) {
    if (close >= text.length) throw syntaxFault("not a valid .env line: the quote is never closed", start);
    close += quote === '"' && text[close] === "\\" ? 2 : 1;
  }
  if (!/^\s*(#|$)/.test(text.slice(close + 1, endOfLine(text, close)))) {
    throw syntaxFault("not a valid .env line: text follows the quote that closes this value", start);
  }
  const inner = text.slice(start + 1, close).replace(/\r\n/g, "\n");
  if (quote !== '"') return { ...textScalar(inner, start, close + 1), verbatim: true };
  const unescaped = inner.replace(/\\([nr"\\])/g, (_, letter: string) => DOTENV_ESCAPES[letter] ?? letter);
  return textScalar(unescaped, start, close + 1);
}

function dotenvValue(text: string, afterEquals: number): RawScalar {
  const start = skipAt(DOTENV_SPACE, text, afterEquals);
  const first = text.charAt(start);
  if (first === '"' || first === "'" || first === "`") return quotedValue(text, start, first);
  const written = text.slice(afterEquals, endOfLine(text, afterEquals));
  const comment = written.search(/\s#/);
  const value = (comment === -1 ? written : written.slice(0, comment)).trim();
  return value === "" ? textScalar("", afterEquals) : textScalar(value, start, start + value.length);
}

export function parseDotenv(text: string): DotenvEntry[] {
  const entries: DotenvEntry[] = [];
  for (let at = skipAt(DOTENV_BLANK, text, 0); at < text.length; at = skipAt(DOTENV_BLANK, text, endOfLine(text, at))) {
    if (matchAt(DOTENV_IGNORED, text, at)) continue;
    const [head, exported = "", name] = matchAt(DOTENV_NAME, text, at) ?? [];
    if (head === undefined || name === undefined) throw syntaxFault("not a valid .env line: expected NAME=value", at);
    checkCount(entries.length, at);
    const start = at + exported.length;
    const value = dotenvValue(text, at + head.length);
    entries.push({ key: { text: name, style: "variable", start, end: start + name.length }, value });
    at = value.end;
  }
  return entries;
}
