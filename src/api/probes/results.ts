import { MemberView } from "../../compiler/package-views/member-view.js";
import type { TypeView } from "../../compiler/package-views/type-view.js";
import { memberAccess } from "../../core/source-text.js";
import { isList, isNullish, isTop } from "../compare/primitives.js";
import { isPrivate } from "../surface/private-names.js";

/** A part of a call's result that can no longer be read as it was. */
export interface Loss {
  /** The way to it from the result, as in `.stdio[0]`. */
  readonly place: string;
  readonly before: string;
  /** Empty for a member that is gone. */
  readonly after: string;
  /** A statement that reads it. */
  readonly statement: string;
}

interface Position {
  readonly expression: string;
  readonly place: string;
  readonly depth: number;
}

const DEEPEST = 2;
const MOST_ELEMENTS = 3;

/** The sort of value that a case is, as a type that needs no import. A literal is not told from its like. */
function outlineOf(type: TypeView): string {
  if (isList(type)) return "readonly unknown[]";
  if (type.kind === "literal") return typeof (type.value ?? 0);
  if (type.kind === "intersection") return type.parts.map(outlineOf).find((part) => part !== "object") ?? "object";
  const outlines: Partial<Record<TypeView["kind"], string>> = {
    structure: "object",
    template: "string",
    "unique symbol": "symbol",
    void: "undefined",
  };
  return outlines[type.kind] ?? type.kind;
}

function isUnknowable({ cases }: TypeView): boolean {
  return cases.some(
    ({ kind }) => kind === "any" || kind === "unresolved" || kind === "operator" || kind === "parameter",
  );
}

function onlyCaseOf({ cases }: TypeView): TypeView | undefined {
  const [only, other] = cases.filter((type) => !isNullish(type));
  return other === undefined ? only : undefined;
}

/** A named type without arguments is the same wherever it turns up, and is compared by structure. */
function isComputed(type: TypeView): boolean {
  const name = type.alias ?? type.reference;
  return name === undefined || name.arguments.length > 0;
}

/** Compares what one call gives in two versions. Each pair of types is looked at once, whichever calls give it. */
export class ResultComparer {
  private readonly seen = new Set<string>();

  lossesIn(before: TypeView, after: TypeView, result: string): Loss[] {
    return this.compare(before, after, { expression: result, place: "", depth: 0 });
  }

  private compare(before: TypeView, after: TypeView, position: Position): Loss[] {
    const key = `${before.id}:${after.id}`;
    if (isUnknowable(before) || isUnknowable(after) || isTop(before) || before.cases.every(isNullish)) return [];
    const outlines = new Set(before.cases.map(outlineOf));
    const isCovered = (type: TypeView): boolean =>
      outlines.has(outlineOf(type)) || (isList(type) && outlines.has("object"));
    if (!after.cases.every(isCovered)) {
      const statement = `const kept: ${[...outlines].join(" | ")} = ${position.expression};`;
      return [{ place: position.place, before: before.text, after: after.text, statement }];
    }
    const [old, current] = [onlyCaseOf(before), onlyCaseOf(after)];
    if (old === undefined || current === undefined || this.seen.has(key)) return [];
    this.seen.add(key);
    const expression = before.cases.some(isNullish) ? `${position.expression}!` : position.expression;
    return this.compareParts(old, current, { ...position, expression });
  }

  private compareParts(before: TypeView, after: TypeView, position: Position): Loss[] {
    const { expression, place, depth } = position;
    if (isList(before) && isList(after)) {
      return before.elements.slice(0, MOST_ELEMENTS).flatMap(({ type }, index) => {
        const other = (after.elements[index] ?? after.elements.at(-1))?.type;
        const inner = { expression: `${expression}[${index}]`, place: `${place}[${index}]`, depth };
        return other ? this.compare(type, other, inner) : [];
      });
    }
    if (before.kind !== "structure" || after.kind !== "structure" || depth >= DEEPEST) return [];
    if (!isComputed(before) && before.text === after.text) return [];
    const awaited = before.members.has("then")
      ? this.compare(before.awaited, after.awaited, { ...position, expression: `(await ${expression})` })
      : [];
    return [...this.compareMembers(before, after, position), ...awaited];
  }

  private compareMembers(before: TypeView, after: TypeView, { expression, place, depth }: Position): Loss[] {
    const olds = [...before.members.values()].filter(
      (member) => !member.isSymbol && !(member.isPlatform && after.members.has(member.key)),
    );
    const visible = olds.filter(
      ({ key, marks, visibility }) => visibility === "public" && !marks.includes("internal") && !isPrivate(key, marks),
    );
    const properties = visible.filter(({ form, key }) => form !== "method" && after.members.has(key));
    MemberView.prefetch(properties);
    MemberView.prefetch(properties.flatMap(({ key }) => after.members.get(key) ?? []));
    const at = (key: string): Position => ({
      expression: expression + memberAccess(key),
      place: place + memberAccess(key),
      depth: depth + 1,
    });
    const gone = after.indexes.length > 0 ? undefined : visible.find(({ key }) => !after.members.has(key));
    return [
      ...(gone ? [{ place: at(gone.key).place, before: "", after: "", statement: `${at(gone.key).expression};` }] : []),
      ...properties.flatMap(({ key, type }) => this.compare(type, after.members.get(key)?.type ?? type, at(key))),
    ];
  }
}
