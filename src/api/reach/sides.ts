import type { Step } from "../compare/difference.js";
import { needsWitness, type Victim } from "../compare/harm.js";
import { signatureOf } from "../compare/observation.js";
import type { PlacedDifference } from "../compare/placement.js";
import { varianceOfParameter } from "../surface/variance.js";

/** Whether consumer code holds a value and takes it apart, or owes one and builds it. */
export type Side = "read" | "supply";

/** A way in which consumer code meets a difference. */
export interface Encounter {
  readonly victim: Victim;
  /** The side that it is on before each step of the route, and after the last. */
  readonly sides: readonly [Side, ...Side[]];
}

export function opposite(side: Side): Side {
  return side === "read" ? "supply" : "read";
}

/**
 * Whether the step leads to the other side. An argument that is passed on both ways is as a rule just held, and it
 * takes a witness to show that the way back matters.
 */
function turnsAt(step: Step, isInDoubt: boolean): boolean[] {
  if (step.at !== "argument")
    return [step.at === "parameter" || step.at === "this" || ("isWrite" in step && step.isWrite)];
  const entity = (step.of.reference ?? step.of.alias)?.entity;
  const { along = true, against = false } = entity ? varianceOfParameter(entity, step.index) : {};
  return [...(along ? [false] : []), ...(against && (isInDoubt || !along) ? [true] : [])];
}

/** These harm whoever calls a function or names a type, who holds it rather than owes it. */
function isOfCallers(difference: PlacedDifference): boolean {
  const { kind, route } = difference;
  return /^(type-parameter|constraint|this)-/.test(kind) || route.some(({ at }) => at === "predicate");
}

/** A harm names one victim, and some harm the other too. */
function victimsOf({ kind, harm }: PlacedDifference): Victim[] {
  if (harm === undefined) return [];
  const harmsBoth = harm.harmsBoth || kind === "member-removed" || kind === "index-removed";
  return harmsBoth ? [harm.victim, harm.victim === "reader" ? "supplier" : "reader"] : [harm.victim];
}

/** All the ways to be harmed by a difference, whether or not anyone takes them. */
export function encountersOf(difference: PlacedDifference): Encounter[] {
  const isOnSignature = signatureOf(difference) !== undefined || difference.route.length > 0;
  return victimsOf(difference).flatMap((victim) => {
    const last: Side = victim === "reader" || (isOnSignature && isOfCallers(difference)) ? "read" : "supply";
    let ways: [Side, ...Side[]][] = [[last]];
    for (const step of difference.route.toReversed()) {
      const longer = ways.flatMap((sides) =>
        turnsAt(step, needsWitness(difference.harm)).map((turns): [Side, ...Side[]] => [
          turns ? opposite(sides[0]) : sides[0],
          ...sides,
        ]),
      );
      ways = longer.filter(([side], index) => longer.findIndex(([other]) => other === side) === index);
    }
    return ways.map((sides) => ({ victim, sides }));
  });
}
