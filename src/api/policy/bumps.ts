import { TypepactError } from "../../core/errors.js";
import { nearestName } from "../../text/suggest.js";
import { rankOf } from "../change.js";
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

/** The changes with the bumps that a team gave their rules, breaks first. */
export function withBumps<Change extends JudgedChange>(changes: readonly Change[], bumps: Bumps): Change[] {
  return changes
    .map((change) => {
      const bump = Object.hasOwn(bumps, change.id) ? bumps[change.id] : undefined;
      return bump === undefined || (change.isUnstable && bump === "major") ? change : { ...change, bump };
    })
    .sort((a, b) => rankOf(b.bump) - rankOf(a.bump));
}
