import { findWorkspaceRoot } from "../../core/workspace.js";
import { readSettings } from "../../settings/read-settings.js";
import { CHANGESETS_CONFIG, readChangesetsConfig } from "../changesets/config.js";
import { unlessFaulty, workspaceMembers, type Member, type Members } from "./members.js";
import { selectMembers } from "./selection.js";

/** What a team has said about its packages. */
export interface TeamRules {
  readonly ignored: ReadonlySet<Member>;
  /** Packages that always have one version. */
  readonly groups: readonly (readonly Member[])[];
  /** Packages that get one version when they are released, but are not released for each other. */
  readonly linked: readonly (readonly Member[])[];
}

/** `check --all` asks once for each package. */
const known = new WeakMap<readonly Member[], TeamRules>();

function readRules({ root, members }: Members): TeamRules {
  // The root's settings also reach a package that the workspace does not list, and name others than that one.
  const above = findWorkspaceRoot(root);
  const listed = above === undefined ? [] : workspaceMembers(above).members;
  const nameable = [...new Set([...members, ...listed])];
  const select = (patterns: readonly string[], setting: string): Member[] =>
    selectMembers(patterns, nameable, setting).filter((member) => members.includes(member));

  const config = readChangesetsConfig(root);
  const { groups, ignore } = readSettings(root).release;
  const ignored = ignore ? select(ignore, "release.ignore") : select(config.ignore, `ignore in ${CHANGESETS_CONFIG}`);
  const isIgnored = (member: Member): boolean => {
    const own = unlessFaulty(() => member.settings.release.ignore);
    if (own && String(own) !== String(ignore))
      return select(own, `release.ignore of ${member.folder}`).includes(member);
    return ignored.includes(member) || (!ignore && config.ignoresPrivate && Boolean(member.manifest?.["private"]));
  };
  const fromConfig = (field: "fixed" | "linked"): Member[][] =>
    config[field].map((patterns) => select(patterns, `${field} in ${CHANGESETS_CONFIG}`));
  return {
    ignored: new Set(members.filter(isIgnored)),
    groups: groups?.map((patterns) => select(patterns, "release.groups")) ?? fromConfig("fixed"),
    linked: groups ? [] : fromConfig("linked"),
  };
}

/** By typepact's settings, and where those are silent, by Changesets'. */
export function teamRules(workspace: Members): TeamRules {
  const rules = known.get(workspace.members) ?? readRules(workspace);
  known.set(workspace.members, rules);
  return rules;
}
