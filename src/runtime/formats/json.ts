import { printParseErrorCode, visit } from "jsonc-parser";
import { syntaxFault } from "../problems.js";
import { checkCount, checkDepth, emptyMap, type RawEntry, type RawValue, type ScalarForm } from "./document.js";

const JSON_FAULTS: Readonly<Record<string, string>> = {
  InvalidSymbol: "unexpected characters; names and text need straight double quotes",
  InvalidNumberFormat: "malformed number",
  PropertyNameExpected: "expected a name in double quotes",
  ValueExpected: "expected a value",
  ColonExpected: "expected a colon",
  CommaExpected: "expected a comma",
  CloseBraceExpected: "expected a closing }",
  CloseBracketExpected: "expected a closing ]",
  EndOfFileExpected: "expected the end of the text",
  UnexpectedEndOfComment: "the comment is never closed",
  UnexpectedEndOfString: "the text has no closing quote on its line",
  UnexpectedEndOfNumber: "the number is cut short",
  InvalidUnicode: "\\u needs four hexadecimal digits",
  InvalidEscapeCharacter: "unknown escape; write a backslash as \\\\",
  InvalidCharacter: "a control character must be escaped, as in \\t",
};

interface OpenContainer {
  readonly start: number;
  readonly key: RawEntry["key"] | undefined;
  readonly entries: RawEntry[];
  readonly items: RawValue[];
}

function jsonForm(value: unknown): ScalarForm {
  if (typeof value === "string") return "string";
  if (typeof value === "number") return "number";
  return value === null ? "null" : "boolean";
}

/** Reads JSON with comments and trailing commas. */
export function parseJson(text: string): RawValue {
  const open: OpenContainer[] = [];
  let key: RawEntry["key"] | undefined;
  let root: RawValue = emptyMap();
  let values = 0;

  const add = (value: RawValue): void => {
    checkCount(values++, value.start);
    const parent = open[open.length - 1];
    if (parent === undefined) root = value;
    else if (key === undefined) parent.items.push(value);
    else parent.entries.push({ key, value });
    key = undefined;
  };
  const begin = (start: number): void => {
    checkDepth(open.length + 1, start);
    open.push({ start, key, entries: [], items: [] });
    key = undefined;
  };
  const close = (kind: "map" | "list", offset: number): void => {
    const container = open.pop();
    if (container === undefined) return;
    const { start, entries, items } = container;
    key = container.key;
    add(kind === "map" ? { kind, entries, start, end: offset + 1 } : { kind, items, start, end: offset + 1 });
  };

  visit(
    text,
    {
      onObjectBegin: begin,
      onArrayBegin: begin,
      onObjectEnd: (offset) => close("map", offset),
      onArrayEnd: (offset) => close("list", offset),
      onObjectProperty: (name, start, length) => {
        key = { text: name, style: "nested", start, end: start + length };
      },
      onLiteralValue: (value: unknown, start, length) => {
        const end = start + length;
        const written = typeof value === "string" ? value : text.slice(start, end);
        add({ kind: "scalar", form: jsonForm(value), text: written, start, end });
      },
      onError: (code, offset) => {
        if (/^-?(NaN|Infinity)\b/.test(text.slice(offset, offset + 10)))
          throw syntaxFault("not valid JSON: it has no NaN or Infinity; write a number", offset);
        const problem = JSON_FAULTS[printParseErrorCode(code)] ?? "unexpected text";
        throw syntaxFault(`not valid JSON: ${problem}`, offset);
      },
    },
    { allowTrailingComma: true, allowEmptyContent: true },
  );
  return root;
}
