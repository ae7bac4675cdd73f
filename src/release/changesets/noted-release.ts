import semver from "semver";
import { isPrerelease } from "../../api/sources/release-tags.js";
import { headCommit } from "../../core/history.js";
import { manifestVersionAt } from "../declared.js";
import { changelogAt } from "../notes/changelog-file.js";
import type { Entry } from "../notes/entries.js";
import type { Member } from "../workspace/members.js";

const BY_CHANGESETS = /^### (Major|Minor|Patch) Changes$/m;

const isByChangesets = (entry: Entry | undefined): boolean =>
  entry?.own === undefined && BY_CHANGESETS.test(entry?.byHand ?? "");

/** The versions that Changesets has given a package, whether or not their tags were pushed. */
export function notedVersions(member: Member): string[] {
  return changelogAt(member)
    .entries.filter(isByChangesets)
    .flatMap(({ version }) => version ?? []);
}

/** What typepact has noted for a public package, or as a prerelease, still waits for its tag. */
function releaseIn({ version, own }: Entry, { manifest }: Member): string | undefined {
  if (own?.since === undefined) return own ? undefined : version;
  return manifest?.["private"] && !isPrerelease(version ?? "") ? version : own.since;
}

/**
 * A release later than `known` that only the changelog tells of. Changesets neither tags nor publishes a private
 * package, and its tags are easily left unpushed.
 */
export function notedRelease(member: Member, known: string | undefined): string | undefined {
  const head = headCommit(member.dir);
  const committed = head && manifestVersionAt(member.dir, head);
  if (!committed || (known !== undefined && !semver.gt(committed, known))) return undefined;
  const entry = changelogAt(member).entries.find(({ version }) => version === committed);
  const isTrusted = known === undefined || isByChangesets(entry);
  const version = entry && isTrusted ? releaseIn(entry, member) : undefined;
  return version === undefined || isPrerelease(version) ? undefined : version;
}
