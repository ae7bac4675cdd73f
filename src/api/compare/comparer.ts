import type { TypeView } from "../../compiler/package-views/type-view.js";
import type { Usage } from "../surface/usage.js";
import { isAssignable } from "./assignability.js";
import { compareIntersections, compareLists } from "./composites.js";
import { TypeParameters, type Comparison, type Side } from "./context.js";
import type { Counterparts } from "./counterparts.js";
import { compareDefinitions } from "./definitions.js";
import { distinct, type Difference } from "./difference.js";
import { BOTH, flowKey, READ, SUPPLIED, type Flow } from "./flow.js";
import { compareAnnotations, compareByName } from "./named-types.js";
import { compareObjects } from "./objects.js";
import { compareOperators } from "./operators.js";
import { isList } from "./primitives.js";

/** For one declaration. They count work rather than time, so that a verdict is the same on every machine. */
const COMPARISON_LIMITS = { steps: 10_000, depth: 120 } as const;

/** A generic type that grows as it recurs, as `Seq<T[]>` does, has shown all it has after this many turns. */
const MOST_TURNS = 3;

const OPERATOR_STEPS = 400;

export class TooCostly extends Error {}

const NO_DIFFERENCES: readonly Difference[] = [];

/** A class or interface, or a generic alias that joins some, as `type Logger<T> = Base & Extras<T>` does. */
function mayRecur(type: TypeView): boolean {
  if (type.kind !== "structure" && type.kind !== "intersection") return false;
  return type.reference !== undefined || (type.parts.length > 0 && Boolean(type.alias?.arguments.length));
}

/** Compares types of two programs by structure. Recursion is taken to match, so each difference is found once. */
export class Comparer implements Comparison {
  readonly counterparts: Counterparts;
  readonly usage: () => Usage;
  readonly parameters = new TypeParameters();
  private readonly ofTypes = new Map<string, [readonly Difference[]]>();
  private readonly ofParts = new Map<string, [readonly Difference[] | undefined]>();
  private readonly assignable = new Map<string, [boolean]>();
  private readonly turns = new Map<string, number>();
  private steps = 0;
  private lastStep = 0;
  private depth = 0;

  constructor(counterparts: Counterparts, usage: () => Usage) {
    this.counterparts = counterparts;
    this.usage = usage;
  }

  /** Gives the next declaration its own allowance of work. */
  resetBudget(): void {
    // A release that changes everything must still end.
    this.lastStep = this.steps + COMPARISON_LIMITS.steps / (this.steps > 5 * COMPARISON_LIMITS.steps ? 20 : 1);
  }

  readonly compare = (old: TypeView, current: TypeView, flow: Flow): readonly Difference[] => {
    const [before, after] = [this.parameters.resolve(old, flow), this.parameters.resolve(current, flow)];
    return this.remember(this.ofTypes, `${before.id}:${after.id}:${flowKey(flow)}`, NO_DIFFERENCES, () => {
      const named = compareByName(this, before, after, flow);
      if (named) return distinct(named);
      return distinct([
        ...compareDefinitions(this, before, after, flow),
        ...compareAnnotations(this, before, after, flow),
      ]);
    });
  };

  readonly compareParts = (before: TypeView, after: TypeView, flow: Flow): readonly Difference[] | undefined =>
    this.remember(this.ofParts, `${before.id}:${after.id}:${flowKey(flow)}`, NO_DIFFERENCES, () => {
      return compareByName(this, before, after, flow) ?? this.compareRecurring(before, after, flow);
    });

  readonly fits = (from: TypeView, to: TypeView, side: Side): boolean => {
    const [source, target] = [this.parameters.resolve(from, READ), this.parameters.resolve(to, SUPPLIED)];
    return this.remember(this.assignable, `${source.id}:${target.id}`, true, () => {
      // `Promise` to `PromiseLike` comes back to itself through `then`, with new arguments each time.
      const isRecurring = mayRecur(source) && mayRecur(target);
      const relate = (): boolean => isAssignable(this, source, target, side);
      return isRecurring
        ? this.withinTurns(`${source.declarationId}>${target.declarationId}`, 1, true, relate)
        : relate();
    });
  };

  compareKinds(before: TypeView, after: TypeView, flow: Flow): readonly Difference[] | undefined {
    if (isList(before) && isList(after)) return compareLists(this, before, after, flow);
    if (before.kind !== after.kind) return undefined;
    switch (before.kind) {
      case "parameter":
        return this.parameters.correspond(before, after) ? [] : undefined;
      case "template": {
        const isSame =
          before.texts.join("\0") === after.texts.join("\0") &&
          before.parts.every((part, index) => this.compare(part, after.parts[index] ?? part, BOTH).length === 0);
        return isSame ? [] : undefined;
      }
      case "intersection":
        return compareIntersections(this, before, after, flow);
      case "operator":
        return this.briefly(() => compareOperators(this, before, after, flow));
      case "structure":
        return before.parts.length > 0 && compareIntersections(this, before, after, BOTH)?.length === 0
          ? []
          : compareObjects(this, before, after, flow);
      default:
        return undefined;
    }
  }

  private compareRecurring(before: TypeView, after: TypeView, flow: Flow): readonly Difference[] | undefined {
    const work = (): readonly Difference[] | undefined => this.compareKinds(before, after, flow);
    const origin = before.kind === "structure" || before.kind === "operator" ? before.declarationId : undefined;
    // `Record` and `Partial` nest without recurring, so the platform's generics get more turns.
    const most = before.alias?.entity.origin === "platform" ? 4 * MOST_TURNS : MOST_TURNS;
    return origin === undefined ? work() : this.withinTurns(`${origin}:${after.declarationId}`, most, [], work);
  }

  private withinTurns<Result>(key: string, most: number, assumed: Result, work: () => Result): Result {
    const turns = this.turns.get(key) ?? 0;
    if (turns >= most) return assumed;
    this.turns.set(key, turns + 1);
    try {
      return work();
    } finally {
      this.turns.set(key, turns);
    }
  }

  /** Computed types that take long to tell apart are simply not the same, which leaves the rest worth comparing. */
  private briefly<Result>(work: () => Result): Result | undefined {
    const outer = this.lastStep;
    this.lastStep = Math.min(outer, this.steps + OPERATOR_STEPS);
    try {
      return work();
    } catch (error) {
      if (!(error instanceof TooCostly) || this.lastStep === outer) throw error;
      return undefined;
    } finally {
      this.lastStep = outer;
    }
  }

  private remember<Result>(results: Map<string, [Result]>, key: string, meanwhile: Result, work: () => Result): Result {
    const known = results.get(key);
    if (known) return known[0];
    if (++this.steps > this.lastStep || this.depth > COMPARISON_LIMITS.depth) throw new TooCostly();
    results.set(key, [meanwhile]);
    this.depth++;
    try {
      const result = work();
      results.set(key, [result]);
      return result;
    } catch (error) {
      results.delete(key);
      throw error;
    } finally {
      this.depth--;
    }
  }
}
