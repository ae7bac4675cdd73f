import { isIdentifier } from "../../core/strings.js";

/**
 * The members that every union may have, whatever the settings, so that a setting renames nothing. `hash` is not among
 * them: a case of that name keeps its constructor, which programs call.
 */
export const FIXED_MEMBERS: ReadonlySet<string> = new Set(
  "cases caseOf match is from parse stringify equals format relations".split(" "),
);

/** Every object has these. Spelt out, so that output does not depend on the version of Node. */
export const INHERITED: ReadonlySet<string> = new Set([
  ..."constructor hasOwnProperty isPrototypeOf propertyIsEnumerable toLocaleString toString valueOf".split(" "),
  ..."__proto__ __defineGetter__ __defineSetter__ __lookupGetter__ __lookupSetter__".split(" "),
]);

/** As the key of a handler, `_` means the rest, and an inherited name would always seem to be handled. */
export function isHandlerKey(key: string): boolean {
  return key !== "_" && !INHERITED.has(key);
}

const SIGNS: Readonly<Record<string, string>> = {
  "+": "plus",
  "-": "minus",
  "*": "star",
  "/": "slash",
  "%": "percent",
  "=": "equal",
  "<": "less",
  ">": "greater",
  "!": "not",
  "&": "and",
  "|": "or",
  "^": "caret",
  "~": "tilde",
  "?": "question",
  ".": "dot",
  ",": "comma",
  ":": "colon",
  "#": "hash",
  "@": "at",
  _: "underscore",
  " ": "space",
};

function wordsOf(text: string): string[] {
  const signed = text.replace(/^-(?=\d)/, "minus ").replace(/(?<=\d)\.(?=\d)/g, " dot ");
  const words = signed.match(/(?:(?!_)[\p{ID_Continue}$])+/gu);
  if (words) return words.map((word) => (word === word.toUpperCase() ? word.toLowerCase() : word));
  if (text === "") return ["empty"];
  return Array.from(text, (sign) => SIGNS[sign] ?? `u${sign.codePointAt(0)?.toString(16)}`);
}

export function capitalise(word: string): string {
  return word.replace(/^./u, (first) => first.toUpperCase());
}

/** `not-found` and `NOT_FOUND` give `NotFound`. The result can follow a prefix, but may start with a digit. */
export function pascalCase(text: string): string {
  return wordsOf(text).map(capitalise).join("");
}

/** `not-found` gives `notFound`, and `HTTPError` gives `httpError`. */
export function camelCase(text: string): string {
  const [first = "", ...rest] = wordsOf(text);
  const lowered = first.replace(/^\p{Lu}+(?=\p{Lu}\p{Ll})|^\p{Lu}+/u, (start) => start.toLowerCase());
  return lowered + rest.map(capitalise).join("");
}

const KEYWORD =
  /^(any|bigint|boolean|break|case|catch|class|const|continue|debugger|default|delete|do|else|enum|export|extends|false|finally|for|function|if|import|in|instanceof|never|new|null|number|object|return|string|super|switch|symbol|this|throw|true|try|typeof|undefined|unknown|var|void|while|with)$/;

export function isTypeName(name: string): boolean {
  return isIdentifier(name) && !KEYWORD.test(name);
}
