import { checkCount } from "../binder/limits.js";
import { syntaxFault } from "../binder/problems.js";
import { emptyMap, textScalar, type RawEntry, type RawMap, type RawScalar } from "../binder/raw.js";
import { endOfLine, skipAt } from "./scanning.js";

// The INI packages on npm drop positions, duplicates and malformed lines without a word.

const INI_BLANK = /\s*/y;

function iniKey(written: string, offset: number): RawEntry["key"] {
  const text = written.trim();
  const start = offset + written.indexOf(text);
  return { text: /^"(.*)"$/.exec(text)?.[1] ?? text, style: "dotted", start, end: start + text.length };
}

function iniValue(written: string, offset: number): RawScalar {
  const start = offset + written.length - written.trimStart().length;
  const [, quote, quoted] = /^(["'])(.*?)\1(?:\s+[;#].*|\s*)$/s.exec(written.trimStart()) ?? [];
  if (quote !== undefined && quoted !== undefined) return textScalar(quoted, start, start + quoted.length + 2);
  if (/^\s*"[^"]*$/.test(written)) throw syntaxFault("not valid INI: the quote is not closed on its line", start);
  const comment = written.search(/\s[;#]/);
  const text = (comment === -1 ? written : written.slice(0, comment)).trim();
  return text === "" ? textScalar("", offset) : textScalar(text, start, start + text.length);
}

export function parseIni(text: string): RawMap {
  const root = emptyMap();
  let section = root;
  let values = 0;
  for (let at = skipAt(INI_BLANK, text, 0); at < text.length; at = skipAt(INI_BLANK, text, endOfLine(text, at))) {
    const line = text.slice(at, endOfLine(text, at));
    if (/^(;|#|\/\/)/.test(line)) continue;
    checkCount(values++, at);
    if (line.startsWith("[")) {
      const name = /^\[([^\]]+)\]\s*(?:[;#].*)?$/s.exec(line)?.[1];
      if (!name?.trim()) throw syntaxFault("not valid INI: write a section as [name], alone on its line", at);
      section = emptyMap(at);
      root.entries.push({ key: iniKey(name, at + 1), value: section, repeatable: true });
      continue;
    }
    const equals = line.indexOf("=");
    if (equals < 1) throw syntaxFault("not valid INI: expected name = value, a [section] or a comment", at);
    section.entries.push({
      key: iniKey(line.slice(0, equals), at),
      value: iniValue(line.slice(equals + 1), at + equals + 1),
    });
  }
  return root;
}
