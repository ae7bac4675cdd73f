import { propertyName, quote } from "../../core/source-text.js";
import {
  alternativesOf,
  membersOf,
  propertyOf,
  unionOf,
  type Data,
  type Literal,
  type ObjectData,
} from "../model/data.js";
import { pascalCase } from "../model/names.js";
import { block } from "./code.js";
import type { FileScope } from "./scope.js";
import { splitUnion } from "./split.js";
import type { TypeGraph } from "./type-graph.js";

/** Past this many, values keep their marked form, which is always right. */
const MOST_LAYOUTS = 2000;

/** A longer layout gets a name, so that it is written once however often it is mentioned. */
const LONGEST_INLINE = 120;

function textKindOf(data: Data): string | undefined {
  if (data.kind === "instance")
    return data.origin.module === undefined && /^(Date|URL)$/.test(data.origin.name) ? data.origin.name : undefined;
  if (data.kind === "primitive" || data.kind === "literal")
    return /^(string|bigint)$/.test(data.type) ? data.type : undefined;
  return data.kind === "template" ? "string" : undefined;
}

/** The one kind among them, if there is just one. */
function soleOf(kinds: readonly (string | undefined)[]): string | undefined {
  const distinct = new Set(kinds.filter((kind) => kind !== undefined));
  return distinct.size === 1 ? [...distinct][0] : undefined;
}

function objectLiteral(entries: readonly (readonly [string, string | undefined])[]): string | undefined {
  const parts = entries.flatMap(([key, code]) => (code === undefined ? [] : [`${propertyName(key)}: ${code}`]));
  if (parts.length === 0) return undefined;
  return parts.join().length < 70
    ? `{ ${parts.join(", ")} }`
    : block(
        "",
        parts.map((part) => `${part},`),
      ).trimStart();
}

/** Writes where JSON can hold a date, bigint, URL, map or set in its natural form: see `Layout` among the helpers. */
export class LayoutWriter {
  private readonly scope: FileScope;
  private readonly graph: TypeGraph;
  private readonly holdsSpecial: (data: Data) => boolean;
  private readonly known = new Map<string, { name?: string; code?: string | undefined }>();

  constructor(scope: FileScope, graph: TypeGraph) {
    this.scope = scope;
    this.graph = graph;
    this.holdsSpecial = graph.leadingTo(
      (data) => data.kind === "map" || data.kind === "set" || (textKindOf(data) ?? "string") !== "string",
    );
  }

  /** The name of the constant, if the union needs one. */
  root(title: string): string | undefined {
    const code = this.layoutOf([this.graph.type.data], title);
    if (code === undefined || code.startsWith("() => ")) return code?.slice("() => ".length);
    return this.declare(this.scope.claim(`layoutOf${title}`), code);
  }

  private declare(name: string, code: string): string {
    this.scope.declare(`const ${name}: ${this.scope.useType("Layout")} = ${code};`);
    return name;
  }

  /** The layout of a place that can hold any of several types. */
  private layoutOf(types: readonly Data[], title: string): string | undefined {
    if (!types.some(this.holdsSpecial) || this.known.size >= MOST_LAYOUTS) return undefined;
    const all = types.flatMap((type) => membersOf(type, this.graph.type.definitions));
    if (all.some((member) => /^(any|parameter|reference)$/.test(this.graph.resolve(member).kind))) return undefined;
    const members = new Map(all.map((member) => [JSON.stringify(member), member]));
    const data = unionOf([...members.values()]);
    const key = [...members.keys()].sort().join();
    const seen = this.known.get(key);
    if (seen && "code" in seen) return seen.code;
    if (seen) return `() => ${(seen.name ??= this.scope.claim(`layoutOf${title}`))}`;
    const entry: { name?: string; code?: string | undefined } = {};
    this.known.set(key, entry);
    const code = this.build(data, title);
    if (code !== undefined && code.length > LONGEST_INLINE) entry.name ??= this.scope.claim(`layoutOf${title}`);
    entry.code = entry.name === undefined ? code : `() => ${this.declare(entry.name, code ?? "{}")}`;
    return entry.code;
  }

  private build(data: Data, title: string): string | undefined {
    const members = alternativesOf(data, this.graph.type.definitions);
    const text = soleOf(members.map(textKindOf));
    const list = soleOf(
      members.map(({ kind }) => ({ array: "Array", tuple: "Array", map: "Map", set: "Set" })[String(kind)]),
    );
    const lists = list === undefined ? members.filter(({ kind }) => kind === "array" || kind === "tuple") : members;
    const objects = members.filter((member) => member.kind === "object");
    const [only] = members;
    const isFixed =
      members.length === 1 && only?.kind === "tuple" && only.elements.every(({ arity }) => arity !== "rest");
    const positions = isFixed
      ? only.elements.map((at, index) => [String(index), this.layoutOf([at.data], title)] as const)
      : [];
    const items = lists.flatMap((member): Data[] => {
      if (member.kind === "map")
        return [
          { kind: "tuple", elements: [member.key, member.value].map((half) => ({ data: half, arity: "required" })) },
        ];
      if (member.kind === "tuple") return isFixed ? [] : member.elements.map((at) => at.data);
      return member.kind === "array" || member.kind === "set" ? [member.item] : [];
    });
    return objectLiteral([
      ["as", text === undefined || text === "string" ? undefined : quote(text)],
      ["listAs", list === undefined || list === "Array" ? undefined : quote(list)],
      ["items", this.layoutOf(items, `${title}Item`)],
      ...(isFixed ? [["at", objectLiteral(positions)] as const] : this.objectEntries(objects, items.length > 0, title)),
    ]);
  }

  private objectEntries(
    objects: readonly ObjectData[],
    hasLists: boolean,
    title: string,
  ): (readonly [string, string | undefined])[] {
    const { tag, branches, others } = splitUnion(unionOf(objects), this.graph.type.definitions);
    const isPlain = ({ type }: Literal): boolean => /^(string|number|boolean)$/.test(type);
    if (branches.length > 0 && others.length === 0 && branches.every(({ values }) => values.every(isPlain))) {
      const cases = objectLiteral(
        branches.flatMap(({ members, values }) =>
          values.map(({ type, text }) => {
            const key = type === "string" ? JSON.stringify(text) : text;
            return [key, this.layoutOf(members, pascalCase(text))] as const;
          }),
        ),
      );
      return cases === undefined
        ? []
        : [
            ["tag", quote(tag)],
            ["cases", cases],
          ];
    }
    const indexed = ({ indexes }: ObjectData): Data[] => indexes.map(({ value }) => value);
    const names = new Set(objects.flatMap(({ properties }) => properties.map(({ name }) => name)));
    // `at` serves positions too, so an array beside an object with a numeric key could be misread.
    if (hasLists && [...names].some((name) => /^\d+$/.test(name))) return [];
    const values = this.layoutOf(objects.flatMap(indexed), `${title}Item`);
    const named = Array.from(names, (name) => {
      const types = objects.flatMap((object) => propertyOf(object, name)?.data ?? indexed(object));
      return [name, this.layoutOf(types, title + pascalCase(name)) ?? (values && "{}")] as const;
    });
    return [
      ["at", objectLiteral(named)],
      ["values", values],
    ];
  }
}
