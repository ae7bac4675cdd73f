import type * as Toml from "smol-toml";
import { SourceFault, syntaxFault } from "../binder/problems.js";
import { emptyMap, type RawEntry, type RawMap, type RawValue } from "../binder/raw.js";
import type { Parser } from "../binder/state.js";
import { dottedEntry, TomlScanner, type TomlStatement } from "./toml-syntax.js";

/** The first thing smol-toml objects to, without its excerpt of the file. */
function tomlFault(toml: typeof Toml, text: string): SourceFault | undefined {
  try {
    toml.parse(text, { integersAsBigInt: true });
    return undefined;
  } catch (error) {
    if (!(error instanceof toml.TomlError)) return syntaxFault("not valid TOML", 0);
    const before = text.split("\n", error.line - 1).reduce((length, line) => length + line.length + 1, 0);
    const reason = /^Invalid TOML document: (.*)/.exec(error.message)?.[1] ?? "unexpected text";
    return syntaxFault(`not valid TOML: ${reason}`, before + error.column - 1);
  }
}

export function tomlStatements(toml: typeof Toml, text: string): TomlStatement[] {
  const unquote = (quoted: string): string => {
    const { value } = toml.parse(`value = ${quoted.replace(/\r\n/g, "\n")}`);
    return typeof value === "string" ? value : "";
  };
  return new TomlScanner(text, unquote).statements();
}

/** Builds the tree that headers describe. A table declared twice stays twice, for the binder to name. */
function buildTables(statements: readonly TomlStatement[]): RawMap {
  const root = emptyMap();
  const children = new Map<RawMap, Map<string, RawValue>>();
  const declared = new Set<RawValue>();
  const attach = <Value extends RawValue>(
    parent: RawMap,
    key: RawEntry["key"],
    value: Value,
    repeatable: boolean,
  ): Value => {
    parent.entries.push({ key, value, repeatable });
    children.set(parent, (children.get(parent) ?? new Map<string, RawValue>()).set(key.text, value));
    return value;
  };
  const enter = (parent: RawMap, key: RawEntry["key"], kind: "table" | "item" | "above"): RawMap => {
    const known = children.get(parent)?.get(key.text);
    if (kind === "item") {
      const list = known?.kind === "list" ? known : undefined;
      const item = emptyMap(key.start);
      if (list) list.items.push(item);
      else attach(parent, key, { kind: "list", items: [item], start: key.start, end: key.end }, false);
      return item;
    }
    const last = known?.kind === "list" && kind === "above" ? known.items[known.items.length - 1] : known;
    const isRedeclared = last !== undefined && kind === "table" && declared.has(last);
    const table =
      last?.kind === "map" && !isRedeclared ? last : attach(parent, key, emptyMap(key.start), kind === "above");
    if (kind === "table") declared.add(table);
    return table;
  };

  let current = root;
  for (const statement of statements) {
    if (statement.kind === "pair") current.entries.push(...dottedEntry(statement.key, statement.value));
    else {
      const { key, kind } = statement;
      current = key.reduce((table, part, index) => enter(table, part, index === key.length - 1 ? kind : "above"), root);
    }
  }
  return root;
}

/** Dotted keys give one table in several pieces, so the pieces are looked at together. */
function repeatsKey(value: RawValue): boolean {
  if (value.kind === "scalar") return false;
  if (value.kind === "list") return value.items.some(repeatsKey);
  const names = value.entries.filter(({ repeatable }) => !repeatable).map(({ key }) => key.text);
  const tables = new Map<string, RawMap>();
  for (const { key, value: piece } of value.entries) {
    if (piece.kind === "list" && repeatsKey(piece)) return true;
    if (piece.kind !== "map") continue;
    const table = tables.get(key.text) ?? emptyMap();
    tables.set(key.text, table);
    for (const entry of piece.entries) table.entries.push(entry);
  }
  return new Set(names).size < names.length || Array.from(tables.values()).some(repeatsKey);
}

function parseToml(toml: typeof Toml, text: string): RawValue {
  let root: RawMap;
  try {
    root = buildTables(tomlStatements(toml, text));
  } catch (error) {
    if (error instanceof SourceFault && error.id !== "config-syntax-invalid") throw error;
    throw tomlFault(toml, text) ?? error;
  }
  const fault = tomlFault(toml, text);
  // A repeated key is left for the binder, which can say which key it is.
  if (fault && !(fault.message.includes("redefine") && repeatsKey(root))) throw fault;
  return root;
}

export function tomlFormat(parser: () => typeof Toml): Parser {
  return (text) => parseToml(parser(), text);
}
