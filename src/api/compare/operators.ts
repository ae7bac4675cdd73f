import type { Operator } from "../../compiler/package-views/operator.js";
import { TypeView } from "../../compiler/package-views/type-view.js";
import type { Comparison } from "./context.js";
import { below, doubted, isHarmful, withoutHarm, type Difference } from "./difference.js";
import { BOTH, type Flow } from "./flow.js";
import { harmToReaders, harmToSuppliers } from "./harm.js";
import { typesOf } from "./observation.js";
import { isPrimitive } from "./primitives.js";
import { constraintOf } from "./type-parameters.js";

/** The operands whose values the type passes on: the branches of a conditional, and the values of a mapped type. */
const RESULT_OPERANDS: Readonly<Record<string, readonly number[]>> = { conditional: [2, 3], mapped: [1] };

type CompareOperand = (index: number, flow: Flow) => readonly Difference[];

/** Positive where a mapped type adds the modifier more than it did. */
function shiftOf(before = "", after = ""): number {
  const order = ["-", "", "+"];
  return order.indexOf(after) - order.indexOf(before);
}

function compareMappedModifiers(before: TypeView, after: TypeView, flow: Flow): Difference[] {
  const [old, current] = [before.operator, after.operator];
  const readonly = shiftOf(old.readonlyModifier, current.readonlyModifier);
  const optional = shiftOf(old.optionalModifier, current.optionalModifier);
  const changes: Difference[] = [];
  if (readonly > 0) changes.push({ kind: "made-readonly", route: [], harm: harmToReaders(flow) });
  if (readonly < 0) changes.push({ kind: "made-mutable", route: [] });
  if (optional > 0) changes.push({ kind: "made-optional", route: [], harm: harmToReaders(flow) });
  if (optional < 0) changes.push({ kind: "made-required", route: [], harm: harmToSuppliers(flow) });
  const differences = below({ at: "operand", of: before, index: 1, type: old.operands[1] }, changes);
  // `Readonly<Partial<T>>` has the modifiers of both, and says only its own.
  const inherits = [before, after].some(({ alias }) => alias?.arguments.some(({ kind }) => kind === "operator"));
  return inherits ? doubted(differences, { withoutWitness: "unreported" }) : differences;
}

/** Whatever changed in the members of `Events` changed in `Events[K]` too, while `K` is all that it was. */
function compareLookups(
  { name, operands: [container] }: Operator<TypeView>,
  compareOperand: CompareOperand,
  flow: Flow,
): Difference[] | undefined {
  if (name !== "index" || container?.kind !== "structure") return undefined;
  if (compareOperand(1, BOTH).some((inKey) => isHarmful(inKey) && inKey.kind !== "member-added")) return undefined;
  const isNewKey = ({ kind, route }: Difference): boolean =>
    kind === "member-added" && route.every(({ at }) => at === "hidden");
  const differences = compareOperand(0, flow).map((one) => (isNewKey(one) ? withoutHarm(one) : one));
  return doubted(differences, { withoutWitness: "undecided" });
}

/** More keys to choose from, as in `Events[K]` or `keyof Events`, take nothing away. */
function onlyAddsKeys(operator: string, steering: readonly Difference[]): boolean {
  const isNewKey = (difference: Difference): boolean =>
    difference.kind === "member-added" && (difference.added.isOptional || operator !== "mapped");
  return operator !== "conditional" && steering.every((one) => isOnlyTag(one) || isNewKey(one));
}

/** Whether it is between primitives, and so the same whatever the type arguments are. */
function isConcrete(difference: Difference): boolean {
  const { before, after } = typesOf(difference);
  return [before, after].every((type) => type?.cases.every(isPrimitive) && type.kind !== "never");
}

/** Two unevaluated types can be compared only if all that steers them is the same. */
export function compareOperators(
  comparison: Comparison,
  before: TypeView,
  after: TypeView,
  flow: Flow,
): Difference[] | undefined {
  const [old, current] = [before.operator, after.operator];
  const isSameForm =
    old.name === current.name &&
    old.operands.length === current.operands.length &&
    old.binds.length === current.binds.length;
  if (!isSameForm) return undefined;
  comparison.parameters.bind(old.binds, current.binds);
  // `infer U extends string` tests for more than `infer U` does.
  const isTestedAlike = (bound: TypeView, index: number): boolean =>
    comparison.compare(constraintOf(bound), constraintOf(current.binds[index] ?? bound), BOTH).length === 0;
  if (old.name === "conditional" && !old.binds.every(isTestedAlike)) return undefined;

  const compareOperand: CompareOperand = (index, operandFlow) => {
    const [left, right] = [old.operands[index], current.operands[index]];
    return left && right ? comparison.compare(left, right, operandFlow) : [];
  };
  const inContainer = compareLookups(old, compareOperand, flow);
  if (inContainer) return inContainer;

  const results = RESULT_OPERANDS[old.name] ?? [];
  const steering = old.operands.flatMap((_, index) => (results.includes(index) ? [] : compareOperand(index, BOTH)));
  if (!steering.every(isOnlyTag)) return onlyAddsKeys(old.name, steering) ? steering.map(withoutHarm) : undefined;

  const inResults = results.flatMap((index) =>
    below({ at: "operand", of: before, index, type: old.operands[index] }, compareOperand(index, flow)),
  );
  return [
    ...compareMappedModifiers(before, after, flow),
    ...inResults.flatMap((one) => (isConcrete(one) ? one : doubted([one], { withoutWitness: "undecided" }))),
  ];
}

function isOnlyTag({ kind }: Difference): boolean {
  return kind === "deprecated" || kind === "demoted";
}
