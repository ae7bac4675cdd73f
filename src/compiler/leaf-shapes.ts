import { SymbolFlags, TypeFlags, type Type } from "typescript/sync";
import { escapeRegExp } from "../core/strings.js";
import { isEmptyDoc } from "../shape/doc.js";
import type { Shape } from "../shape/shape.js";
import type { ProgramReader } from "./program-reader.js";

const SIMPLE_SHAPES: readonly (readonly [TypeFlags, Shape])[] = [
  [TypeFlags.Any | TypeFlags.Unknown, { kind: "unknown" }],
  [TypeFlags.String, { kind: "string" }],
  [TypeFlags.Number, { kind: "number" }],
  [TypeFlags.BigInt, { kind: "bigint" }],
  [TypeFlags.Boolean, { kind: "boolean" }],
  [TypeFlags.Null, { kind: "null" }],
  [TypeFlags.Undefined | TypeFlags.Void, { kind: "undefined" }],
  [TypeFlags.Never, { kind: "never" }],
  [TypeFlags.ESSymbol | TypeFlags.UniqueESSymbol, { kind: "symbol" }],
];

const CASE_PATTERNS: Readonly<Record<string, string>> = {
  Uppercase: "\\P{Ll}*",
  Lowercase: "\\P{Lu}*",
  Capitalize: "(?!\\p{Ll})[\\s\\S]*",
  Uncapitalize: "(?!\\p{Lu})[\\s\\S]*",
};

function patternOf(type: Type): string {
  if (type.isTemplateLiteralType()) {
    const holes = type.getTypes().map(patternOf);
    return type.texts.map((text, at) => escapeRegExp(text) + (holes[at] ?? "")).join("");
  }
  if (type.isIntersectionType()) {
    // A brand adds nothing at run time.
    const unbranded = type.getTypes().find((part) => !part.isObjectType());
    if (unbranded) return patternOf(unbranded);
  }
  if (type.isStringMappingType()) return CASE_PATTERNS[type.getSymbol()?.name ?? ""] ?? "[\\s\\S]*";
  if (type.flags & TypeFlags.Number) return "[+-]?(?:\\d+(?:\\.\\d*)?|\\.\\d+)(?:[eE][+-]?\\d+)?";
  return type.flags & TypeFlags.BigInt ? "-?(?:0|[1-9]\\d*)" : "[\\s\\S]*";
}

function literalShape(reader: ProgramReader, type: Type, value: string | number | boolean): Shape {
  const symbol = type.flags & TypeFlags.EnumLiteral ? type.getSymbol() : undefined;
  // The only member of an enum is the enum itself.
  const member = symbol && symbol.flags & SymbolFlags.Enum ? symbol.getExports().values().next().value : symbol;
  const owner = member?.getParent();
  if (member === undefined || owner === undefined) return { kind: "literal", value };
  const doc = reader.docOf(member);
  return {
    kind: "literal",
    value,
    member: { name: member.name, enum: reader.originOf(owner) },
    ...(isEmptyDoc(doc) ? {} : { doc }),
  };
}

/** The shape of a type that has no other types inside. */
export function leafShape(reader: ProgramReader, type: Type): Shape | undefined {
  if (type.isErrorType()) return { kind: "opaque", reason: "its type does not resolve" };
  const simple = SIMPLE_SHAPES.find(([flags]) => type.flags & flags);
  if (simple) return simple[1];
  if (type.isLiteralType()) {
    const { value } = type;
    if (typeof value === "bigint") return { kind: "bigint-literal", digits: String(value) };
    return typeof value === "number" && !Number.isFinite(value)
      ? { kind: "number" }
      : literalShape(reader, type, value);
  }
  if (type.isTemplateLiteralType() || type.isStringMappingType()) {
    return {
      kind: "template",
      text: reader.checker.typeToString(type).replace(/^`|`$/g, ""),
      pattern: `^${patternOf(type)}$`,
    };
  }
  return type.flags & TypeFlags.Enum && !type.isUnionType() ? { kind: "number" } : undefined;
}
