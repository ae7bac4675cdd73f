import semver from "semver";
import type { Bump } from "../../api/rules/rule.js";
import { planGroup } from "./group-version.js";
import type { Candidate, Group, Need, Occasion, Planned, Pull } from "./model.js";
import { highestOf, numbersOf, stepBetween } from "./next-version.js";
import { admits } from "./ranges.js";

/** Groups that share a package are one group, and a package that is in none has its own. */
export function joinedGroups(ids: readonly string[], groups: readonly Group[]): Group[] {
  const byId = new Map(ids.map((id): [string, Group] => [id, { ids: [id], followers: [] }]));
  for (const group of groups) {
    const parts = [...new Set(group.ids.flatMap((id) => byId.get(id) ?? []))];
    const joined = {
      ids: parts.flatMap((part) => part.ids),
      followers: [group, ...parts].flatMap(({ followers }) => followers),
      floor: highestOf([group, ...parts].map(({ floor }) => floor)),
    };
    for (const id of joined.ids) byId.set(id, joined);
  }
  return [...new Set(byId.values())];
}

/** A package that no longer takes the peer that its users have breaks their installs, unless the two move as one. */
function bumpFor({ isPeer, range }: Need, version: string, isTied: boolean): Bump {
  if (!isPeer || isTied || admits(range, numbersOf(version))) return "patch";
  return stepBetween(semver.minVersion(range)?.version ?? version, version) === "patch" ? "patch" : "major";
}

/**
 * The next version of each package: what its own evidence calls for, then its group, then the packages whose ranges
 * would exclude that, and so on. Versions only rise from round to round, so this ends, even on a cycle.
 */
export function planRelease(
  candidates: readonly Candidate[],
  groups: readonly Group[],
  occasion: Occasion,
): ReadonlyMap<string, Planned> {
  const byId = new Map(candidates.map((candidate) => [candidate.id, candidate]));
  const joined = joinedGroups([...byId.keys()], groups);
  const pulls = new Map(candidates.map(({ id }) => [id, new Map<Need, Pull>()]));
  for (;;) {
    const plan = new Map(
      joined.flatMap((group) => {
        const members = group.ids.flatMap((id) => byId.get(id) ?? []);
        const pulled = members.map((member) => ({ ...member, pulls: [...(pulls.get(member.id)?.values() ?? [])] }));
        return planGroup(pulled, group, occasion);
      }),
    );
    let isSettled = true;
    for (const { ids, followers } of joined) {
      for (const id of ids) {
        for (const need of byId.get(id)?.needs ?? []) {
          const version = plan.get(need.on)?.next;
          const known = pulls.get(id)?.get(need);
          if (version === undefined || known?.version === version) continue;
          if (known === undefined && admits(need.range, version)) continue;
          const isTied = followers.includes(id) && followers.includes(need.on);
          const bump = known?.bump === "major" ? "major" : bumpFor(need, version, isTied);
          pulls.get(id)?.set(need, { ...need, version, bump });
          isSettled = false;
        }
      }
    }
    if (isSettled) return plan;
  }
}
