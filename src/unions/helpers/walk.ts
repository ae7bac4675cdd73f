import type { Helper } from "./helper.js";

export const WALK: Helper = {
  names: ["Walk", "Rule", "Claim"],
  code: `type Rule = (value: never, walk: Walk, extra: never) => boolean;

interface Claim {
  holds: boolean;
  readonly test: () => boolean;
  /** The claims that took this one for true. */
  readonly dependents: Claim[];
}

/**
 * Applies a recursive rule. Plain recursion serves nearly every value. One that proves very deep or large is walked
 * again with a table of claims, each true until refuted, so that neither depth, cycles nor shared parts do harm.
 */
class Walk {
  private depth = 0;
  private fuel = 250_000;
  private table: { readonly claims: Map<unknown, Map<unknown, Claim>>; readonly pending: Claim[] } | undefined;
  private current: Claim | undefined;

  static run(test: (walk: Walk) => boolean): boolean {
    const walk = new Walk();
    const holds = test(walk);
    if (walk.fuel >= 0) return holds;
    const root: Claim = { holds: true, test: () => test(walk), dependents: [] };
    const pending = [root];
    walk.table = { claims: new Map(), pending };
    for (let claim = pending.pop(); claim && root.holds; claim = pending.pop()) walk.settle(claim, pending);
    return root.holds;
  }

  /** \`key\` is what, besides the value, the answer depends on. */
  visit(rule: Rule, value: unknown, extra?: unknown, key: unknown = rule): boolean {
    if (this.table === undefined) {
      if (this.depth >= 100) this.fuel = 0;
      if (--this.fuel < 0) return false;
      this.depth++;
      const holds = rule(value as never, this, extra as never);
      this.depth--;
      return holds;
    }
    const { claims, pending } = this.table;
    const known = claims.get(key) ?? new Map<unknown, Claim>();
    let claim = known.get(value);
    if (claim === undefined) {
      claim = { holds: true, test: () => rule(value as never, this, extra as never), dependents: [] };
      claims.set(key, known.set(value, claim));
      if (this.depth < 100) this.settle(claim, pending);
      else pending.push(claim);
    }
    if (claim.holds && this.current) claim.dependents.push(this.current);
    return claim.holds;
  }

  private settle(claim: Claim, pending: Claim[]): void {
    const outer = this.current;
    this.current = claim;
    this.depth++;
    claim.holds &&= claim.test();
    this.depth--;
    this.current = outer;
    if (!claim.holds) for (const dependent of new Set(claim.dependents.splice(0))) pending.push(dependent);
  }
}`,
};
