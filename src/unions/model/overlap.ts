import {
  ANY,
  lengthsOf,
  mapInner,
  propertyOf,
  requiredOf,
  resolve,
  type Data,
  type Definitions,
  type Instance,
  type ObjectData,
  type TupleData,
} from "./data.js";

/** A wider type without refs or parameters, which says nothing of what lies more than `depth` levels inside. */
export function outlineOf(data: Data, definitions: Definitions, depth: number): Data {
  const resolved = resolve(data, definitions);
  if (resolved.kind === "parameter") return ANY;
  const cost = resolved.kind === "union" || resolved.kind === "instance" ? 0 : 1;
  if (depth === 0 && resolved.kind === "object") return { kind: "reference" };
  return mapInner(resolved, (inner) => (depth < cost ? ANY : outlineOf(inner, definitions, depth - cost)));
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

function listRejects(test: Data, value: Data): boolean {
  const asTuple = (list: Data): TupleData =>
    list.kind === "tuple"
      ? list
      : { kind: "tuple", elements: [{ data: list.kind === "array" ? list.item : ANY, arity: "rest" }] };
  const itemAt = ({ elements }: TupleData, at: number): Data => {
    const rest = elements.findIndex(({ arity }) => arity === "rest");
    const possible = rest >= 0 && at >= rest ? elements.slice(rest) : elements.slice(at, at + 1);
    return { kind: "union", members: possible.map(({ data }) => data) };
  };
  const [a, b] = [asTuple(test), asTuple(value)];
  const [[leastA, mostA], [leastB, mostB]] = [lengthsOf(a), lengthsOf(b)];
  if (leastA > mostB || leastB > mostA) return true;
  return Array.from({ length: Math.max(leastA, leastB) }).some((_, at) => rejects(itemAt(a, at), itemAt(b, at)));
}

function objectRejects(test: ObjectData, value: ObjectData): boolean {
  const rejectsProperty = test.properties.some(({ name, data, isOptional }) => {
    const other = propertyOf(value, name);
    if (other) return !(isOptional && other.isOptional) && rejects(data, other.data);
    return !isOptional && value.indexes.every((index) => rejects(data, index.value));
  });
  const index = test.indexes.find(({ key }) => key.kind === "primitive" && key.type === "string");
  return rejectsProperty || (index !== undefined && requiredOf(value).some(({ data }) => rejects(index.value, data)));
}

/** Whether a check for one outline fails for every value of another that has only the properties it declares. */
export function rejects(test: Data, value: Data): boolean {
  if (value.kind === "union") return value.members.every((member) => rejects(test, member));
  if (test.kind === "union") return test.members.every((member) => rejects(member, value));
  if (test.kind === "never" || value.kind === "never") return true;
  if (test.kind === "any" || value.kind === "any") return false;
  if (test.kind === "reference" || value.kind === "reference")
    return [test, value].some(
      (side) => /^(literal|primitive|template)$/.test(side.kind) && familyOf(side) !== "function",
    );
  if (test.kind === "object" && value.kind === "instance")
    return value.fields.kind === "object" ? objectRejects(test, value.fields) : false;
  if (familyOf(test) !== familyOf(value)) return true;
  if (test.kind === "literal" && value.kind === "literal") return test.code !== value.code;
  if (test.kind === "instance" && value.kind === "instance")
    return !isInstanceOf(value, test) || rejects(test.fields, value.fields);
  if (test.kind === "object" && value.kind === "object") return objectRejects(test, value);
  return familyOf(test) === "array"
    ? listRejects(test, value)
    : stringsDiffer(test, value) || stringsDiffer(value, test);
}
