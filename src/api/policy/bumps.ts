import { TypepactError } from "../../core/errors.js";
import type { ApiSettings } from "../../settings/api-settings.js";
import { nearestName } from "../../text/suggest.js";
import { rankOf, type FoundChange } from "../change.js";
import type { Bump, Rule } from "../rules/rule.js";
import type { JudgedChange } from "./policy.js";

type Bumps = Readonly<Record<string, Bump>>;
type Rules = readonly Pick<Rule, "id">[];

export function checkBumps(bumps: Bumps, rules: Rules): void {
  const ids = rules.map(({ id }) => id);
  const problems = Object.keys(bumps)
    .filter((id) => !ids.includes(id))
    .map((id) => {
      const nearest = nearestName(id, ids);
      const remedy = nearest ? `did you mean "${nearest}"?` : 'use an id that "typepact api diff" prints';
      return `typepact.json: api.bumps has "${id}", which is not a rule; ${remedy}`;
    });
  if (problems.length > 0) throw new TypepactError(problems.join("\n"));
}

function byBump(a: JudgedChange, b: JudgedChange): number {
  return rankOf(b.bump) - rankOf(a.bump);
}

/** The changes with the bumps that a team gave their rules, breaks first. What a team calls a break is a common one. */
export function withBumps(changes: readonly FoundChange[], bumps: Bumps): FoundChange[] {
  return changes
    .map((change): FoundChange => {
      const bump = Object.hasOwn(bumps, change.id) ? bumps[change.id] : undefined;
      if (bump === undefined || (change.isUnstable && bump === "major"))
        return change.bump === "major" ? { reach: "common", ...change } : change;
      const { reach: _reach, rareBecause: _rareBecause, ...rest } = change;
      return { ...rest, bump, ...(bump === "major" && { reach: "common" }) };
    })
    .sort(byBump);
}

export function countsAsBreak({ reach }: JudgedChange, breaks: ApiSettings["breaks"]): boolean {
  return breaks !== "common" || reach !== "rare";
}

/** The changes with those breaks made minor that the setting `api.breaks` does not count. */
export function withCountedBreaks(changes: readonly FoundChange[], breaks: ApiSettings["breaks"]): FoundChange[] {
  return changes
    .map((change): FoundChange => (countsAsBreak(change, breaks) ? change : { ...change, bump: "minor" }))
    .sort(byBump);
}
