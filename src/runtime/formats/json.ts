import { asFault, syntaxFault } from "../binder/problems.js";
import type { RawValue } from "../binder/raw.js";
import { readJson } from "../kinds/json-text.js";

/** What is wrong with the text at a fault, where that says more than what was expected. The first match counts. */
const JSON_CAUSES: readonly (readonly [RegExp, string])[] = [
  [/^-?(NaN|Infinity)\b/, "it has no NaN or Infinity; write a number"],
  [/^\/\*/, "the comment is never closed"],
  [/^"(?:[^"\\\n]|\\.)*(?:\\?\r?\n|\\?$)/, "the text has no closing quote on its line"],
  [/^"(?:[^"\\]|\\.)*?\\u(?![\da-fA-F]{4})/, "\\u needs four hexadecimal digits"],
  [/^"(?:[^"\\]|\\.)*?\\[^"\\/bfnrtu]/, "unknown escape; write a backslash as \\\\"],
  [/^"(?:[^"\\]|\\.)*?[^ -\uffff]/, "a control character must be escaped, as in \\t"],
  [/^(?:[+.]\d|-?0\d|-?\d+\.(?!\d)|-?[\d.]+[a-df-z_])/i, "malformed number"],
  [/^(?!true|false|null)[^\s\d"{}[\]:,-]/, "unexpected characters; names and text need straight double quotes"],
];

/** Reads a file of JSON with comments and trailing commas. */
export function parseJson(text: string): RawValue {
  try {
    return readJson(text);
  } catch (error) {
    const { id, offset = 0 } = asFault(error);
    const cause = id === "config-syntax-invalid" && JSON_CAUSES.find(([start]) => start.test(text.slice(offset)));
    throw cause ? syntaxFault(`not valid JSON: ${cause[1]}`, offset) : error;
  }
}
