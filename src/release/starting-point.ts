import semver from "semver";
import { isPrerelease } from "../api/sources/release-tags.js";
import { commitOfVersion, findBaseline, type Baseline } from "./baseline.js";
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
  /** The prerelease that the next one follows, where one is being made. */
  readonly prerelease: Baseline | undefined;
}

function lastPrerelease(
  start: Omit<StartingPoint, "prerelease">,
  workspace: Members,
  { channel, branch }: Occasion,
): Baseline | undefined {
  const { member, tagging, declared, baseline } = start;
  const label = channel ?? (branch && branchLabel(branch));
  if (label === undefined || declared?.computed) return undefined;
  const isLater = (version: string): boolean =>
    isPrerelease(version) && semver.gt(version, baseline?.version ?? "0.0.0-0");
  const tags = tagging.tags.filter(
    (tag) => tag.isBehindHead && isLater(tag.version) && versionAtTag(member, workspace, tag) === tag.version,
  );
  // From one channel to the next, the line goes on. A branch has only its own.
  const line = channel === undefined ? undefined : declared?.version;
  const tag =
    tags.find(({ version }) => version === line) ??
    tags.find(
      ({ version }) => semver.prerelease(version)?.[0] === label || (line && numbersOf(version) === numbersOf(line)),
    );
  if (tag) return { source: tag.source, version: tag.version, commit: tag.commit, tag };
  const isPublished = line !== undefined && isLater(line) && baseline?.published?.includes(line);
  const commit = isPublished ? commitOfVersion(member.dir, line) : undefined;
  return line && commit ? { source: `git:${commit}`, version: line, commit } : undefined;
}

export async function startingPoint(
  member: Member,
  tagging: Tagging,
  workspace: Members,
  occasion: Occasion,
  since: string | undefined,
): Promise<StartingPoint> {
  const declared = await readDeclared(member.dir);
  const start = { member, tagging, declared, baseline: await findBaseline(member, workspace, since) };
  return { ...start, prerelease: lastPrerelease(start, workspace, occasion) };
}
