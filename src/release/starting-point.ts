import semver from "semver";
import { isPrerelease, type ReleaseTag } from "../api/sources/release-tags.js";
import { commitOfVersion, findBaseline, type Baseline } from "./baseline.js";
import { usesChangesets } from "./changesets/config.js";
import { notedVersions } from "./changesets/noted-release.js";
import { readDeclared, type Declared } from "./declared.js";
import type { Occasion } from "./plan/model.js";
import { branchLabel, numbersOf } from "./plan/next-version.js";
import type { Member, Members } from "./workspace/members.js";
import { versionAtTag } from "./workspace/shared-tags.js";
import type { Tagging } from "./workspace/tagging.js";

/** Where a package stands before its release. */
export interface StartingPoint {
  readonly member: Member;
  readonly tagging: Tagging;
  readonly declared: Declared | undefined;
  readonly baseline: Baseline | undefined;
  /** The versions that the registry or Changesets tell of, which may have no tag. */
  readonly untagged: readonly string[];
  /** The prerelease that the next one follows, where one is being made. */
  readonly prerelease: Baseline | undefined;
}

function baselineAt(tag: ReleaseTag | undefined): Baseline | undefined {
  return tag && { source: tag.source, version: tag.version, commit: tag.commit, tag };
}

function lastPrerelease(
  start: Omit<StartingPoint, "prerelease">,
  workspace: Members,
  { channel, branch }: Occasion,
): Baseline | undefined {
  const { member, tagging, declared, baseline, untagged } = start;
  const label = channel ?? (branch && branchLabel(branch));
  const file = declared?.computed;
  if (file ? file.version.prerelease === "" : label === undefined) return undefined;
  const isLater = (version: string): boolean =>
    isPrerelease(version) && semver.gt(version, baseline?.version ?? "0.0.0-0");
  const tags = tagging.tags.filter(
    (tag) => tag.isBehindHead && isLater(tag.version) && versionAtTag(member, workspace, tag) === tag.version,
  );
  if (file) return baselineAt(tags[0]);
  // From one channel to the next, the line goes on. A branch has only its own.
  const line = channel === undefined ? undefined : declared?.version;
  const own = tags.find(({ version }) => version === line);
  const commit =
    !own && line && isLater(line) && untagged.includes(line) ? commitOfVersion(member.dir, line) : undefined;
  if (line && commit) return { source: `git:${commit}`, version: line, commit };
  const isOfLine = ({ version }: ReleaseTag): boolean =>
    semver.prerelease(version)?.[0] === label || (line !== undefined && numbersOf(version) === numbersOf(line));
  return baselineAt(own ?? tags.find(isOfLine));
}

export async function startingPoint(
  member: Member,
  tagging: Tagging,
  workspace: Members,
  occasion: Occasion,
  since: string | undefined,
): Promise<StartingPoint> {
  const declared = await readDeclared(member.dir);
  const baseline = await findBaseline(member, workspace, since);
  const noted = since === undefined && usesChangesets(workspace.root) ? notedVersions(member) : [];
  const start = { member, tagging, declared, baseline, untagged: [...(baseline?.published ?? []), ...noted] };
  return { ...start, prerelease: lastPrerelease(start, workspace, occasion) };
}
