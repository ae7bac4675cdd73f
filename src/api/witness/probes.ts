import { declaredTypeOf, typeParametersOf } from "../../compiler/surface/entity-types.js";
import type { TypeView } from "../../compiler/surface/type-view.js";
import { quote } from "../../core/source-text.js";
import type { Step } from "../compare/difference.js";
import type { PlacedDifference } from "../compare/pairing.js";
import { isCallable, isList } from "../compare/primitives.js";
import { constraintOf } from "../compare/type-parameters.js";
import type { TypePrinter } from "./type-printer.js";
import type { ValueWriter } from "./values.js";

const LISTS = ["string[][]", "[string, number]"];
const OBJECTS = ["{ readonly id?: string }", "{ id: string; user: { size: number } }"];
const FUNCTIONS = ["() => string", "(id: string) => Promise<string>"];
const PROBES = [
  "string | number",
  "string | undefined",
  '"a.b"',
  "Promise<string>",
  ...OBJECTS,
  ...LISTS,
  ...FUNCTIONS,
];

const MOST_PROBED_PARAMETERS = 2;

/** The types that a chain of conditionals tests for. */
function testedTypes(type: TypeView | undefined, depth = 0): TypeView[] {
  if (type?.kind !== "operator" || type.operator.name !== "conditional" || depth > 4) return [];
  const [, tested, , otherwise] = type.operator.operands;
  return [...(tested ? [tested] : []), ...testedTypes(otherwise, depth + 1)];
}

/**
 * Where a generic alias computes its result in a new way, no route leads to the difference. These witnesses hold
 * the old definition against the alias, for a range of arguments.
 */
export function probesOf(
  { entity, meaning, address, after }: PlacedDifference,
  start: "read" | "supply",
): ((values: ValueWriter) => string)[] {
  const [first, ...others] = entity?.is("alias") && meaning === "type" ? typeParametersOf(entity) : [];
  const definition = entity && declaredTypeOf(entity)?.unnamed();
  if (first === undefined || definition === undefined) return [];
  const tested = [...testedTypes(after), ...testedTypes(definition)];
  return [...tested, ...PROBES].map((probe) => ({ writer, types }) => {
    const written = [typeof probe === "string" ? probe : types.print(probe), ...types.bindAll(others)].join(", ");
    for (const parameter of [first, ...others]) types.bind(parameter, parameter.text);
    const heads = [first, ...others].map(({ text, constraint }) =>
      constraint ? `${text} extends ${types.print(constraint)}` : text,
    );
    const expected = writer.fresh("Expected");
    const [mine, theirs] = [`${expected}<${written}>`, `${writer.refer(address)}<${written}>`];
    const [from, to] = start === "read" ? [theirs, mine] : [mine, theirs];
    writer.declareType(`${expected}<${heads.join(", ")}>`, types.print(definition));
    return `const ${writer.fresh("kept")}: ${to} = ${writer.given(from)};`;
  });
}

/** Type arguments that may meet a constraint. */
function probesWithin(constraint: TypeView): readonly (TypeView | string)[] {
  if (constraint.kind === "union") return constraint.cases.slice(0, PROBES.length);
  if (isList(constraint)) return LISTS;
  if (isCallable(constraint)) return FUNCTIONS;
  return constraint.kind === "object" || constraint.kind === "structure" ? OBJECTS : PROBES;
}

/** A call of the last generic function on a difference's route, with type arguments that may lead into another branch. */
export interface CallProbe {
  readonly route: readonly Step[];
  readonly bind: (types: TypePrinter) => void;
  /** Whether it follows from what changed, and is no guess. */
  readonly isAimed: boolean;
}

export function callProbesOf({ route: whole, before, after }: PlacedDifference): CallProbe[] {
  const parametersAt = (step: Step | undefined): readonly TypeView[] =>
    step && "signature" in step ? step.signature.typeParameters : [];
  const parameters = parametersAt(whole.findLast((step) => parametersAt(step).length > 0));
  // What lies inside a computed type cannot be reached before it is computed.
  const computed = whole.findIndex((step) => step.type?.kind === "operator");
  const route = computed < 0 ? whole : whole.slice(0, computed + 1);
  // In `Events[K]`, the member that changed is the argument that shows it.
  const member = whole.slice(route.length).find((step) => step.at === "member")?.member;
  const named = member && !member.isSymbol ? [quote(member.key)] : [];
  const isKey = ({ constraint }: TypeView): boolean =>
    constraint?.kind === "operator" && constraint.operator.operands[0]?.kind === "parameter";
  const subjects = parameters.filter((parameter) => !isKey(parameter)).slice(0, MOST_PROBED_PARAMETERS);
  return subjects.flatMap((subject) =>
    [...named, ...testedTypes(before), ...testedTypes(after), ...probesWithin(constraintOf(subject))].map((probe) => ({
      route,
      isAimed: probe === named[0],
      bind: (types): void => {
        types.bind(subject, typeof probe === "string" ? probe : types.print(probe));
        if (OBJECTS.some((object) => object === probe))
          for (const key of parameters.filter(isKey)) types.bind(key, '"id"');
      },
    })),
  );
}
