import {
  ANY,
  canBeAbsent,
  lengthsOf,
  mapInner,
  propertyOf,
  requiredOf,
  resolve,
  type Data,
  type Definitions,
  type Instance,
  type ObjectData,
  type Property,
  type TupleData,
} from "./data.js";

/** How far inside two types a difference is looked for. */
export const DEEPEST = 3;

/** What can be seen of a type from `depth` levels above its limit. */
function surfaceOf(data: Data, definitions: Definitions, depth: number): Data {
  const resolved = resolve(data, definitions);
  if (depth < 0 || resolved.kind === "parameter") return ANY;
  return depth === 0 && resolved.kind === "object" ? { kind: "reference" } : resolved;
}

/** A wider type without refs or parameters, which says nothing of what lies more than `depth` levels inside. */
export function outlineOf(data: Data, definitions: Definitions, depth: number): Data {
  const surface = surfaceOf(data, definitions, depth);
  const cost = surface.kind === "union" || surface.kind === "instance" ? 0 : 1;
  return mapInner(surface, (inner) => outlineOf(inner, definitions, depth - cost));
}

export function isInstanceOf(value: Instance, { origin }: Instance): boolean {
  const isSame = value.origin.name === origin.name && value.origin.module === origin.module;
  return isSame || value.ancestors.includes(origin.name);
}

function familyOf(data: Data): string {
  if (data.kind === "literal" || data.kind === "primitive") return data.type;
  return data.kind === "template" ? "string" : data.kind === "tuple" ? "array" : data.kind;
}

function stringsDiffer(a: Data, b: Data): boolean {
  if (a.kind === "literal" && b.kind === "template") return !new RegExp(b.pattern, "u").test(a.text);
  if (a.kind !== "template" || b.kind !== "template" || !a.text.includes("${") || !b.text.includes("${")) return false;
  const [startA, startB] = [a.text.slice(0, a.text.indexOf("${")), b.text.slice(0, b.text.indexOf("${"))];
  const [endA, endB] = [a.text.slice(a.text.lastIndexOf("}") + 1), b.text.slice(b.text.lastIndexOf("}") + 1)];
  const areNumbers = [a, b].every(({ text }) => /^\$\{(number|bigint)\}\p{L}*%?$/u.test(text));
  if (areNumbers) return endA !== endB;
  return !(startA.startsWith(startB) || startB.startsWith(startA)) || !(endA.endsWith(endB) || endB.endsWith(endA));
}

function asTuple(list: Data): TupleData {
  if (list.kind === "tuple") return list;
  return { kind: "tuple", elements: [{ data: list.kind === "array" ? list.item : ANY, arity: "rest" }] };
}

function itemAt({ elements }: TupleData, at: number): Data {
  const rest = elements.findIndex(({ arity }) => arity === "rest");
  const possible = rest >= 0 && at >= rest ? elements.slice(rest) : elements.slice(at, at + 1);
  return { kind: "union", members: possible.map(({ data }) => data) };
}

/** Decides whether a check for one type fails for every value of another that has only the properties it declares. */
export class Overlap {
  private readonly tests: Definitions;
  private readonly values: Definitions;
  private readonly passesAbsent: (property: Property) => boolean;

  /** `passesAbsent` is asked about each property of the check that the value lacks. */
  constructor(tests: Definitions, values: Definitions, passesAbsent: (property: Property) => boolean = canBeAbsent) {
    this.tests = tests;
    this.values = values;
    this.passesAbsent = passesAbsent;
  }

  /** The check is that of the outline at `depth`. */
  rejects(testType: Data, valueType: Data, depth: number): boolean {
    const test = surfaceOf(testType, this.tests, depth);
    const value = surfaceOf(valueType, this.values, depth);
    if (value.kind === "union") return value.members.every((member) => this.rejects(test, member, depth));
    if (test.kind === "union") return test.members.every((member) => this.rejects(member, value, depth));
    if (test.kind === "never" || value.kind === "never") return true;
    if (test.kind === "any" || value.kind === "any") return false;
    if (test.kind === "reference" || value.kind === "reference")
      return [test, value].some(
        (side) => /^(literal|primitive|template)$/.test(side.kind) && familyOf(side) !== "function",
      );
    if (test.kind === "object" && value.kind === "instance") return this.rejects(test, value.fields, depth);
    if (familyOf(test) !== familyOf(value)) return true;
    if (test.kind === "literal" && value.kind === "literal") return test.code !== value.code;
    if (test.kind === "instance" && value.kind === "instance")
      return !isInstanceOf(value, test) || this.rejects(test.fields, value.fields, depth);
    if (test.kind === "object" && value.kind === "object") return this.objectRejects(test, value, depth - 1);
    return familyOf(test) === "array"
      ? this.listRejects(asTuple(test), asTuple(value), depth - 1)
      : stringsDiffer(test, value) || stringsDiffer(value, test);
  }

  private listRejects(test: TupleData, value: TupleData, depth: number): boolean {
    const [[leastA, mostA], [leastB, mostB]] = [lengthsOf(test), lengthsOf(value)];
    if (leastA > mostB || leastB > mostA) return true;
    return Array.from({ length: Math.max(leastA, leastB) }).some((_, at) =>
      this.rejects(itemAt(test, at), itemAt(value, at), depth),
    );
  }

  private objectRejects(test: ObjectData, value: ObjectData, depth: number): boolean {
    const rejectsProperty = test.properties.some((property) => {
      const { name, data, isOptional } = property;
      const other = propertyOf(value, name);
      if (other) return !(isOptional && other.isOptional) && this.rejects(data, other.data, depth);
      return !this.passesAbsent(property) && value.indexes.every((index) => this.rejects(data, index.value, depth));
    });
    const index = test.indexes.find(({ key }) => key.kind === "primitive" && key.type === "string");
    return (
      rejectsProperty ||
      (index !== undefined && requiredOf(value).some(({ data }) => this.rejects(index.value, data, depth)))
    );
  }
}
