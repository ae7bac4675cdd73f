import type { Helper } from "./helper.js";

export const WALK: Helper = {
  names: ["Walk"],
  code: `type Rule = (value: never, walk: Walk, depth: number, extra: never) => boolean;

interface Claim {
  holds: boolean;
  readonly test: () => boolean;
  /** The claims that took this one for true. */
  readonly dependents: Claim[];
}

/** A table of claims, each true until it is refuted. It is slow, but neither depth, cycles nor shared parts do harm. */
class Claims {
  private readonly known = new Map<unknown, Map<unknown, Claim>>();
  private readonly untested: Claim[] = [];
  private readonly doubted = new Set<Claim>();
  private current: Claim | undefined;
  private nesting = 0;

  holds(key: unknown, value: unknown, test: () => boolean): boolean {
    const claims = this.known.get(key) ?? new Map<unknown, Claim>();
    let claim = claims.get(value);
    if (claim === undefined) {
      claim = { holds: true, test, dependents: [] };
      this.known.set(key, claims.set(value, claim));
      if (this.nesting < 30) this.test(claim);
      else this.untested.push(claim);
      if (this.nesting === 0) this.testTheRest();
    }
    if (claim.holds && this.current) claim.dependents.push(this.current);
    return claim.holds;
  }

  private test(claim: Claim): void {
    const outer = this.current;
    this.current = claim;
    this.nesting++;
    claim.holds &&= claim.test();
    this.nesting--;
    this.current = outer;
    if (!claim.holds) for (const dependent of claim.dependents.splice(0)) this.doubted.add(dependent);
  }

  private testTheRest(): void {
    do {
      for (const claim of this.doubted) this.untested.push(claim);
      this.doubted.clear();
      for (let claim = this.untested.pop(); claim; claim = this.untested.pop()) this.test(claim);
    } while (this.doubted.size > 0);
  }
}

/**
 * Watches over a recursive rule. Plain recursion serves a tree of whatever size. A part that lies very deep is settled
 * by claims instead, and so is the rest of a value once the same objects keep coming.
 */
export class Walk {
  private deepest = 200;
  private untilSample = 10_000;
  private samples: Set<unknown> | undefined;
  private repeats = 0;
  private claims: Claims | undefined;

  isBeyond(value: unknown, depth: number): boolean {
    if (--this.untilSample < 0) this.sample(value);
    return depth > this.deepest;
  }

  /** \`key\` is what, besides the value, the answer depends on. */
  settle(rule: Rule, value: unknown, extra?: unknown, key: unknown = rule): boolean {
    const { deepest } = this;
    this.deepest = 0;
    const holds = (this.claims ??= new Claims()).holds(key, value, () => rule(value as never, this, 0, extra as never));
    this.deepest = deepest;
    return holds;
  }

  private sample(value: unknown): void {
    if (typeof value !== "object" || value === null) return;
    this.untilSample = 256;
    const samples = (this.samples ??= new Set());
    if (samples.has(value) && ++this.repeats > samples.size) this.deepest = 0;
    samples.add(value);
  }
}`,
};
