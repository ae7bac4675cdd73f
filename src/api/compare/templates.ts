import type { TypeView } from "../../compiler/package-views/type-view.js";
import { escapeRegExp } from "../../core/strings.js";

/** What a hole takes besides its like, by the hole's type. Any other takes all. */
const HOLE_PATTERNS = new Map([
  ["number", "[+-]?(?:\\d+\\.?\\d*|\\.\\d+)(?:e[+-]?\\d+)?"],
  ["bigint", "-?\\d+"],
  ["Uppercase", "[^\\p{Ll}\\p{Co}]*"],
  ["Lowercase", "[^\\p{Lu}\\p{Co}]*"],
  ["Capitalize", "(?:[^\\p{Ll}\\p{Co}][^]*)?"],
  ["Uncapitalize", "(?:[^\\p{Lu}\\p{Co}][^]*)?"],
]);

const FIRST_PRIVATE_CHARACTER = 0xe000;

function nameOf(hole: TypeView): string {
  return hole.kind === "operator" ? hole.operator.name : hole.kind;
}

function characterOf(hole: TypeView): string {
  return String.fromCharCode(FIRST_PRIVATE_CHARACTER + 1 + [...HOLE_PATTERNS.keys()].indexOf(nameOf(hole)));
}

function patternOf(hole: TypeView): string {
  const pattern = HOLE_PATTERNS.get(nameOf(hole));
  return pattern === undefined ? "[^]*" : `(?:${characterOf(hole)}|${pattern})`;
}

function isGeneric(hole: TypeView): boolean {
  const inner = hole.kind === "operator" ? hole.operator.operands : hole.parts;
  return hole.kind === "parameter" || inner.some(isGeneric);
}

/** A template with `T` or `Capitalize<T>` in it, where `string` or `Capitalize<string>` would say what fits. */
export function hasGenericHole({ kind, parts }: TypeView): boolean {
  return kind === "template" && parts.some(isGeneric);
}

function spell(
  { texts, parts }: TypeView,
  ofText: (text: string) => string,
  ofHole: (hole: TypeView) => string,
): string {
  return texts
    .map(
      (text, index) =>
        ofText(text) +
        parts
          .slice(index, index + 1)
          .map(ofHole)
          .join(""),
    )
    .join("");
}

/** A template is tested against another as text in which each hole is a character of its own. */
export function fitsTemplate(source: TypeView, target: TypeView): boolean {
  const text = source.kind === "template" ? spell(source, String, characterOf) : source.value;
  if (typeof text !== "string" || hasGenericHole(target)) return false;
  const pattern = spell(target, escapeRegExp, patternOf);
  return new RegExp(`^${pattern}$`, "u").test(text);
}
