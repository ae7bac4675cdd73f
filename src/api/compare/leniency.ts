import type { TypeName, TypeView } from "../../compiler/package-views/type-view.js";
import type { Comparison, Side } from "./context.js";
import { doubted, isHarmful, type Difference } from "./difference.js";
import type { Flow } from "./flow.js";
import { harmToReaders, type Harm, type Leniency } from "./harm.js";
import { typesOf } from "./observation.js";
import { isCallable, stringIndexOf } from "./primitives.js";

// The compiler lets some values pass for a type although their structure does not fit it. Where a change turns on that,
// only a witness makes it a break.

const OF_OBJECTS = [
  "constructor",
  "hasOwnProperty",
  "isPrototypeOf",
  "propertyIsEnumerable",
  "toLocaleString",
  "toString",
  "valueOf",
];
const OF_FUNCTIONS = ["apply", "bind", "call", "length", "name", "prototype"];

/** Whether every value of the type has a member of this name, although the type does not list it. */
export function isBuiltIn(type: TypeView, key: string): boolean {
  return OF_OBJECTS.includes(key) || (OF_FUNCTIONS.includes(key) && isCallable(type));
}

/** A member too many is an error only in a literal that stands right where its type is known: not in a promise, nor in a result. */
export function withoutExcessChecks(differences: readonly Difference[]): Difference[] {
  return differences.flatMap((difference) => {
    const { kind, harm, route } = difference;
    const isExcess = harm?.victim === "supplier" && kind === "member-removed";
    return isExcess && route.every(({ at }) => at !== "parameter")
      ? doubted([difference], { withoutWitness: "compatible" })
      : difference;
  });
}

function lost(leniency: Leniency, before: TypeView, after: TypeView): Difference[] {
  const harm: Harm = { victim: "supplier", withoutWitness: "unreported", leniency };
  return [{ kind: "narrowed", before, after, route: [], harm }];
}

function demandsObject({ kind, parts }: TypeView): boolean {
  return kind === "object" || parts.some(demandsObject);
}

/** `{}` and `Iterable<string>` pass for an `object`, but the primitives that passed for them do not. */
export function primitivesRefused(
  { fits }: Comparison,
  types: readonly TypeView[],
  by: TypeView,
  side: Side,
): TypeView[] {
  return demandsObject(by)
    ? types.flatMap(({ primitivesTaken }) => primitivesTaken).filter((primitive) => !fits(primitive, by, side))
    : [];
}

/** For two types that pass for each other: a `number` does for an enum, but a stray literal does not; `{}` holds more than `object`. */
export function compareLookalikes(
  comparison: Comparison,
  before: TypeView,
  after: TypeView,
  { supplies }: Flow,
): Difference[] {
  const has = ({ cases }: TypeView, kind: TypeView["kind"]): boolean => cases.some((one) => one.kind === kind);
  if (supplies !== "always") return [];
  if (has(before, "number") && !has(after, "number") && after.cases.some(({ enumMember }) => enumMember))
    return lost("any-number", before, after);
  const isGain = primitivesRefused(comparison, after.cases, before, "new").length > 0;
  return isGain ? [{ kind: "widened", route: [], before, after }] : [];
}

/** The value of an interface passes for a dictionary of `any`, but for no other. */
export function compareDictionaries(before: TypeView, after: TypeView, { supplies }: Flow): Difference[] {
  return supplies === "always" && stringIndexOf(before)?.kind === "any" && stringIndexOf(after)?.kind === "unknown"
    ? lost("interface", before, after)
    : [];
}

/** A callback that is to return `void` may return anything, but not once that is `void | Promise<void>`. */
export function withVoidResult(differences: readonly Difference[], { reads, supplies }: Flow): Difference[] {
  return differences.flatMap((difference): Difference[] => {
    const { before, after } = typesOf(difference);
    if (isHarmful(difference) || difference.route.length > 0 || before?.kind !== "void") return [difference];
    if (!reads && after?.kind === "unknown") return [];
    if (supplies !== "always" || after?.kind !== "union") return [difference];
    return [{ ...difference, harm: { victim: "supplier", withoutWitness: "compatible", leniency: "any-result" } }];
  });
}

/** An abstract class passes for `abstract new`, which in turn cannot be called. */
export function compareAbstractness(before: TypeView, after: TypeView, flow: Flow): Difference[] {
  const [was, is] = [before, after].map(({ constructs }) => constructs[0]?.isAbstract);
  if (was === undefined || is === undefined || was === is) return [];
  if (is) return [{ kind: "widened", before, after, route: [], harm: harmToReaders(flow) }];
  if (flow.supplies === "always") return lost("abstract-class", before, after);
  return [{ kind: "narrowed", before, after, route: [] }];
}

/** No promise holds a promise, so `Promise<Awaited<T>>` only spells out what `Promise<T>` always gave. */
export function withoutNeedlessAwait(holder: TypeName, before: TypeView, after: TypeView): TypeView {
  const isNamed = (type: TypeName | undefined, name: string): boolean =>
    type?.entity.origin === "platform" && type.entity.name === name;
  const isSpeltOut = isNamed(holder, "Promise") && isNamed(after.alias, "Awaited") && !isNamed(before.alias, "Awaited");
  return (isSpeltOut ? after.alias?.arguments[0] : undefined) ?? after;
}
