import type { TypeView } from "../../compiler/package-views/type-view.js";
import type { Usage } from "../surface/usage.js";
import { isAssignable } from "./assignability.js";
import { compareIntersections, compareLists, compareOperators } from "./composites.js";
import { TypeParameters, type Comparison, type Side } from "./context.js";
import type { Counterparts } from "./counterparts.js";
import { distinct, type Difference } from "./difference.js";
import { BOTH, flowKey, READ, SUPPLIED, type Flow } from "./flow.js";
import { compareByName, compareObjects } from "./named-types.js";
import { isList, isObjectLike } from "./primitives.js";
import { compareCases } from "./unions.js";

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
      return distinct(compareByName(this, before, after, flow) ?? this.compareDefinitions(before, after, flow));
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

  /** Compares what two types are, even if they are one export. */
  compareDefinitions(before: TypeView, after: TypeView, flow: Flow): readonly Difference[] {
    const isTop = ({ kind }: TypeView): boolean => kind === "any" || kind === "unknown";
    const about = { route: [], before, after };
    if (before.kind === "any" && after.kind !== "any" && flow.reads)
      return [{ kind: "any-replaced", harms: "reader", ...about }];
    if (isTop(before) && isTop(after))
      return before.kind === after.kind || !flow.reads ? [] : [{ kind: "became-any", ...about }];
    if (before.kind === "any")
      return flow.supplies === "never" || after.kind === "void"
        ? []
        : [{ kind: "narrowed", harms: "supplier", cases: [before], ...about }];
    // The parameters of callbacks lose their types along with it.
    if (after.kind === "any")
      return [
        {
          kind: "became-any",
          harms: flow.reads && flow.mutates && isObjectLike(before) ? "reader" : undefined,
          unproven: "harmless",
          ...about,
        },
      ];
    const [old, current] = [before, after].map((type) =>
      type.kind === "operator" && type.operator.name === "NoInfer" ? type.operator.operands[0] : undefined,
    );
    if (old === undefined && current === undefined) return compareCases(this, { before, after }, flow);
    const inner = this.compare(old ?? before, current ?? after, flow);
    // An argument that no longer takes part in inference must fit what the others give.
    if (inner.length > 0 || (old && current) || !flow.mutates || flow.supplies === "never") return inner;
    return [current ? { kind: "narrowed", harms: "supplier", ...about } : { kind: "widened", ...about }];
  }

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
