import type { MemberView } from "../../compiler/package-views/member-view.js";
import type { TypeView } from "../../compiler/package-views/type-view.js";
import { propertyName, quote } from "../../core/source-text.js";
import { isList, isPrimitive } from "../compare/primitives.js";
import { constraintOf } from "../compare/type-parameters.js";
import { literalText, type TypePrinter } from "./type-printer.js";

/** A type argument to try: its text, or an old or new type to write. */
export type Trial = string | ((types: TypePrinter) => string);

/** Every object among the trials has this key, and every tagged one this tag. */
export const TRIAL_KEY = '"id"';

const LISTS = ["string[][]", "[string, number]"];
const OBJECTS = ["{ readonly id?: string }", "{ id: string; user: { size: number } }"];
const FUNCTIONS = ["() => string", "(id: string) => Promise<string>"];
const CLASSES = ["new () => { id: string }"];
const PLAIN = ["string | number", "string | undefined", "string | null", '"a.b"', "Promise<string>"];
const ANY = [...PLAIN, ...OBJECTS, ...LISTS, ...FUNCTIONS];

const LONGEST_CHAIN = 4;
/** The cases of one test all take the same branch, and a recursive type takes minutes over some of the DOM's. */
const MOST_OBJECTS_OF_A_TEST = 2;

export function writeTrial(trial: Trial, types: TypePrinter): string {
  return typeof trial === "string" ? trial : trial(types);
}

function written(type: TypeView): Trial {
  return (types) => types.print(type);
}

/** What a chain of conditionals tests for. No consumer has the bare thenable that `Awaited` does. */
function testedTypes(type: TypeView, depth = 0): TypeView[] {
  if (type.kind !== "operator" || type.operator.name !== "conditional" || depth > LONGEST_CHAIN) return [];
  if (type.alias?.entity.origin === "platform" && type.alias.entity.name === "Awaited") return [];
  const [, tested, , otherwise] = type.operator.operands;
  const cases = tested?.writtenCases ?? [];
  const objects = cases.filter((one) => !isPrimitive(one)).slice(0, MOST_OBJECTS_OF_A_TEST);
  return [...cases.filter(isPrimitive), ...objects, ...(otherwise ? testedTypes(otherwise, depth + 1) : [])];
}

/** Objects with the keys that a type names, as `Omit<T, "secret">` does. */
function holdersOfKeys({ alias }: TypeView): string[] {
  return (alias?.arguments ?? [])
    .flatMap(({ cases }) => cases)
    .flatMap(({ value }) => (typeof value === "string" ? [`{ ${propertyName(value)}: string }`] : []));
}

/** A constraint such as `{ kind: string }`, with its first text member made a tag. */
function taggedWithin(constraint: TypeView): Trial[] {
  const tag = [...constraint.members.values()].find(({ isSymbol, type }) => !isSymbol && type.kind === "string");
  if (tag === undefined) return [];
  const tagged = (types: TypePrinter, value: string): string =>
    `${types.print(constraint)} & { ${propertyName(tag.key)}: ${value} }`;
  return [(types): string => `(${tagged(types, TRIAL_KEY)}) | (${tagged(types, '"other"')})`];
}

/** A text that a template takes, with the key of the trials in each hole. */
function filled({ kind, texts, parts }: TypeView): string[] {
  const fillers = parts.map((hole) => (hole.kind === "number" ? "1" : "id"));
  return kind === "template" ? [quote(texts.map((text, index) => text + (fillers[index] ?? "")).join(""))] : [];
}

/** The literals that a constraint takes. */
export function literalsWithin({ cases }: TypeView): string[] {
  return cases.flatMap((type) =>
    type.value === undefined || type.enumMember ? filled(type) : literalText(type.value),
  );
}

/** Objects with one option of a constraint, set to each of its literals. */
function optionsWithin(constraint: TypeView, tested: readonly TypeView[]): string[] {
  const members = [...constraint.members.values()].filter(({ isSymbol, form }) => !isSymbol && form === "property");
  if (members.filter(({ isOptional }) => !isOptional).length > 1) return [];
  const isTested = ({ key }: MemberView): boolean => tested.some(({ text }) => text.includes(key));
  return members
    .filter(isTested)
    .flatMap(({ key, type }) => literalsWithin(type).map((literal) => `{ ${propertyName(key)}: ${literal} }`))
    .slice(0, ANY.length);
}

function within(constraint: TypeView): readonly Trial[] {
  if (constraint.kind === "union")
    return [...constraint.cases.flatMap(filled), ...constraint.cases.slice(0, ANY.length).map(written)];
  if (isList(constraint)) return LISTS;
  if (constraint.kind !== "structure") return constraint.kind === "object" ? OBJECTS : ANY;
  if (constraint.calls.length > 0) return FUNCTIONS;
  if (constraint.constructs.length > 0) return CLASSES;
  return constraint.primitivesTaken.length > 0 ? ANY : [...taggedWithin(constraint), ...OBJECTS];
}

/** Arguments for a type parameter on which the `computed` types may part ways, the most likely first. */
export function trialsFor(parameter: TypeView, computed: readonly (TypeView | undefined)[]): Trial[] {
  const types = computed.filter((type) => type !== undefined);
  const constraint = constraintOf(parameter);
  const tested = types.flatMap((type) => testedTypes(type));
  return [
    ...tested.flatMap((type): Trial[] => (type.kind === "template" ? filled(type) : [written(type)])),
    ...(constraint.kind === "structure" ? optionsWithin(constraint, types) : []),
    ...types.flatMap(holdersOfKeys).slice(0, OBJECTS.length),
    ...within(constraint),
  ];
}
