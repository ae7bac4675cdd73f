import { TypepactError } from "../core/errors.js";
import { groupBy } from "../core/lists.js";
import { statedChanges, type Changesets } from "./changesets/read.js";
import { versionIn } from "./declared.js";
import type { Group } from "./plan/model.js";
import { highestOf } from "./plan/next-version.js";
import { joinedGroups } from "./plan/plan-release.js";
import { manifestVersion } from "./workspace/links.js";
import { unlessFaulty, type Member, type Members } from "./workspace/members.js";
import { marksOf, taggingOf, type Marks, type Tagging } from "./workspace/tagging.js";
import { teamRules } from "./workspace/team-rules.js";

export interface Choice {
  /** The packages that are planned. One whose tags cannot be read is among them, and fails when it is studied. */
  readonly chosen: readonly Member[];
  /** Those that are never released, and why. */
  readonly skipped: ReadonlyMap<Member, string>;
  readonly groups: readonly Group[];
  readonly taggingOf: (member: Member) => Tagging;
}

/** A private package with no version or tag of its own, such as an example, is not released along with the others. */
function isUnversioned({ member, last, versionFile }: Marks, changesets: Changesets): boolean {
  const hasVersion = versionFile !== undefined || versionIn(member.manifest) !== undefined;
  const isStated = manifestVersion(member.manifest) !== undefined && statedChanges(changesets, member).length > 0;
  return Boolean(member.manifest?.["private"]) && !hasVersion && !isStated && (last?.form.isShared ?? true);
}

const idsOf = (members: readonly Member[]): string[] => members.map(({ folder }) => folder);

/** With `only`, the plan is for that package and those that have one version with it. */
export function choosePackages(workspace: Members, changesets: Changesets, only: Member | undefined): Choice {
  const { members } = workspace;
  const { ignored, groups, linked } = teamRules(workspace);
  if (only && ignored.has(only))
    throw new TypepactError(
      `${only.name} is ignored, by release.ignore or the settings of Changesets; take it out there to release it`,
    );
  const marks = members.flatMap((member) => unlessFaulty(() => marksOf(member)) ?? []);
  const skipped = new Map([...ignored].map((member) => [member, `${member.name} is ignored`]));
  for (const { member } of marks.filter((one) => one.member !== only && isUnversioned(one, changesets)))
    skipped.set(member, `${member.name} is private and has no version`);

  const releasable = marks.filter(({ member }) => !skipped.has(member));
  const taggings = new Map(releasable.map((one) => [one.member, taggingOf(one, workspace, releasable)]));
  const tied = [...taggings].flatMap(([{ folder }, { tie }]) => (tie ? [{ id: folder, ...tie }] : []));
  const setGroup = (group: readonly Member[], followers: readonly Member[]): Group => ({
    ids: idsOf(group),
    followers: idsOf(followers),
    floor: highestOf(
      group
        .filter((member) => skipped.has(member))
        .map(({ manifest }) => versionIn(manifest) && manifestVersion(manifest)),
    ),
  });
  const ties = [
    ...groups.map((group) => setGroup(group, group)),
    ...linked.map((group) => setGroup(group, [])),
    ...groupBy(tied, ({ key }) => key).map((group) => ({
      ids: group.map(({ id }) => id),
      // A team that has left a package behind releases only those that change, as Lerna does.
      followers: group.every(({ isInStep }) => isInStep) ? group.map(({ id }) => id) : [],
      floor: highestOf(group.map(({ floor }) => floor)),
    })),
  ];
  const open = members.filter((member) => !skipped.has(member));
  const joined = joinedGroups(idsOf(open), ties);
  const wanted = only && joined.find(({ ids }) => ids.includes(only.folder))?.ids;
  return {
    chosen: open.filter(({ folder }) => wanted?.includes(folder) ?? true),
    skipped,
    groups: joined,
    taggingOf: (member) => taggings.get(member) ?? taggingOf(marksOf(member), workspace, releasable),
  };
}
