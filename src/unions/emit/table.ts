import { propertyName, quote } from "../../core/source-text.js";
import { isIdentifier } from "../../core/strings.js";
import {
  isUndefined,
  lengthsOf,
  unionOf,
  type Data,
  type ObjectData,
  type Property,
  type TupleData,
} from "../model/data.js";
import { INHERITED } from "../model/names.js";
import { patternLiteral } from "./access.js";
import { block } from "./code.js";
import type { FileScope } from "./scope.js";
import { splitUnion } from "./split.js";
import type { TypeGraph } from "./type-graph.js";

/** A longer row gets a number, so that it is written once however often it is mentioned. */
const LONGEST_INLINE = 20;

/** Nobody finds their way in a longer table by its comments. */
const MOST_LABELLED = 1000;

const listOf = (...items: readonly string[]): string => `[${items.join(", ")}]`;

function markOf({ name, isOptional, absence }: Property): string {
  if (isOptional) return "?";
  if (absence === "refused") return "!";
  // Under an inherited name, the compiler would not take a row for one.
  return /[?!.]$/.test(name) || INHERITED.has(name) ? "." : "";
}

/** Writes a union's types as data: see `Table` among the helpers. */
class TableWriter {
  /** The first is kept for the union. */
  private readonly rows: string[] = [""];
  private readonly numbers = new Map<string, number>();
  private readonly waiting: { readonly number: number; readonly index: number }[] = [];
  private readonly scope: FileScope;
  private readonly graph: TypeGraph;

  constructor(scope: FileScope, graph: TypeGraph) {
    this.scope = scope;
    this.graph = graph;
  }

  write(): string[] {
    const { data, definitions } = this.graph.type;
    if (data.kind === "ref") this.numbers.set(`ref ${data.index}`, 0);
    this.rows[0] = `${this.row(this.graph.resolve(data))},`;
    for (const { number, index } of this.waiting) {
      const name = definitions[index]?.name ?? "";
      const comment = isIdentifier(name) && definitions.length <= MOST_LABELLED ? ` // ${name}` : "";
      this.rows[number] = `${this.row(this.graph.resolve({ kind: "ref", index }))},${comment}`;
    }
    return this.rows.map((row, number) => `${number}: ${row}`);
  }

  /** How another row mentions a type. */
  private mention(data: Data): string {
    if (data.kind !== "ref") return this.numbered(this.row(data));
    const key = `ref ${data.index}`;
    const known = this.numbers.get(key);
    if (known !== undefined) return String(known);
    const number = this.rows.push("") - 1;
    this.numbers.set(key, number);
    this.waiting.push({ number, index: data.index });
    return String(number);
  }

  private numbered(row: string): string {
    if (row.length <= LONGEST_INLINE) return row;
    const number = this.numbers.get(row) ?? this.rows.push(`${row},`) - 1;
    this.numbers.set(row, number);
    return String(number);
  }

  private row(data: Data): string {
    switch (data.kind) {
      case "any":
        return '"unknown"';
      case "never":
        return '"never"';
      case "reference":
        return '"object"';
      case "primitive":
        return quote(data.type);
      case "literal":
        return listOf('"is"', data.code);
      case "template":
        return listOf('"like"', quote(data.text), patternLiteral(data.pattern));
      case "parameter":
        return listOf('"guard"', quote(this.graph.type.parameters[data.index]?.name ?? ""));
      case "instance": {
        const test = `(value) => value instanceof ${this.scope.refer(data.origin, "value")}`;
        return listOf('"class"', quote(data.origin.name), test, this.mention(data.fields));
      }
      case "array":
      case "set":
        return listOf(quote(data.kind), this.mention(data.item));
      case "map":
        return listOf('"map"', this.mention(data.key), this.mention(data.value));
      case "tuple":
        return this.tupleRow(data);
      case "object":
        return this.objectRow(data);
      case "union":
        return this.unionRow(data);
      default:
        return this.mention(data);
    }
  }

  private tupleRow(tuple: TupleData): string {
    const items = tuple.elements.map(({ data }) => this.mention(data));
    const rest = tuple.elements.findIndex(({ arity }) => arity === "rest");
    const parts =
      rest < 0
        ? [listOf(...items)]
        : [listOf(...items.slice(0, rest)), ...items.slice(rest, rest + 1), listOf(...items.slice(rest + 1))];
    return listOf('"tuple"', String(lengthsOf(tuple)[0]), ...parts);
  }

  private objectRow({ properties, indexes }: ObjectData): string {
    const fields = properties.map((property) => {
      const { name, data, isOptional } = property;
      const listsUndefined = isOptional && data.kind === "union";
      const type = listsUndefined ? unionOf(data.members.filter((member) => !isUndefined(member))) : data;
      return `${propertyName(name + markOf(property))}: ${this.mention(type)}`;
    });
    const keyOf = (key: Data): string => {
      if (key.kind === "template") return patternLiteral(key.pattern);
      return key.kind === "primitive" && key.type === "number" ? '"number"' : '"string"';
    };
    return listOf(
      '"has"',
      fields.length === 0 ? "{}" : `{ ${fields.join(", ")} }`,
      ...indexes.map(({ key, value }) => listOf(keyOf(key), this.mention(value))),
    );
  }

  private unionRow(data: Data): string {
    const { tag, branches, others } = splitUnion(data, this.graph.type.definitions);
    const rows: string[] = [];
    // Neighbouring literals share a row, and the order stays that of the source.
    let literals: string[] = [];
    const endLiterals = (): void => {
      if (literals.length > 0) rows.push(listOf('"is"', ...literals));
      literals = [];
    };
    for (const member of others) {
      if (member.kind === "literal") literals.push(member.code);
      else {
        endLiterals();
        rows.push(this.row(member));
      }
    }
    endLiterals();
    const cases = branches.map(({ members, values }) =>
      listOf(this.mention(unionOf(members)), ...values.map(({ code }) => code)),
    );
    if (cases.length > 0) rows.push(listOf('"by"', quote(tag), ...cases));
    const [only] = rows;
    return only !== undefined && rows.length === 1 ? only : listOf('"or"', ...rows.map((row) => this.numbered(row)));
  }
}

/** The declaration of a union's table. */
export function tableOf(scope: FileScope, graph: TypeGraph, name: string): string {
  return block(`const ${name}: ${scope.useType("Table")} =`, new TableWriter(scope, graph).write(), ";");
}
