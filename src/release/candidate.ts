import path from "node:path";
import { packageAtCommit } from "../api/sources/package-at-commit.js";
import { prefixOf } from "../core/history.js";
import { HEIGHT_MACRO } from "../version/declared-version.js";
import { printNumbers } from "../version/version-numbers.js";
import { upcomingVersion } from "./apply/version-file.js";
import { manifestVersionAt } from "./declared.js";
import type { Dossier } from "./dossier.js";
import { changelogOf } from "./notes/changelog-file.js";
import type { Candidate, Need } from "./plan/model.js";
import { isLower, largestOf } from "./plan/next-version.js";
import { isAtRunTime, linksIn, manifestVersion, publishedRange, type Link } from "./workspace/links.js";
import type { Member, Members } from "./workspace/members.js";

export interface Neighbourhood {
  readonly workspace: Members;
  readonly dossiers: ReadonlyMap<Member, Dossier>;
  readonly links: readonly Link[];
  readonly hasChangesets: boolean;
  /** Set when a whole workspace that uses Changesets is planned. */
  readonly leavesPrivate: boolean;
  readonly releasesAllDependents: boolean;
}

/** Both what the package asks for today and what its last release does, which a run before this may have moved. */
function needsOf({ member, baseline, prerelease }: Dossier, neighbourhood: Neighbourhood): Need[] {
  const { workspace, dossiers, links, releasesAllDependents } = neighbourhood;
  const own = links.filter((link) => link.holder === member && isAtRunTime(link));
  const commit = own.length > 0 ? (prerelease ?? baseline)?.commit : undefined;
  const earlier = linksIn(
    commit ? packageAtCommit(member.dir, commit)?.manifest : undefined,
    member,
    workspace.members,
  );
  return own.flatMap((link) => {
    const { target, field } = link;
    const released = dossiers.get(target)?.baseline?.version;
    const version = manifestVersion(target.manifest);
    // Where the version comes from tags or from version.json, a range that is written out says nothing about it.
    const isKept = released === undefined || (version !== undefined && !isLower(version, released));
    if (!dossiers.has(target) || (!isKept && !link.isImplied)) return [];
    const before = earlier.find((old) => old.target === target && old.field === field);
    const ranges = [
      publishedRange(link, isKept ? version : released),
      ...(before && commit && isKept ? [publishedRange(before, manifestVersionAt(target.dir, commit))] : []),
    ];
    const on = target.folder;
    const last = releasesAllDependents ? (dossiers.get(target)?.prerelease?.version ?? released) : undefined;
    return [
      ...(last === undefined ? [] : [{ on, range: last, isPeer: false }]),
      ...[...new Set(ranges)].map((range) => ({ on, range, isPeer: field === "peerDependencies" })),
    ];
  });
}

/** The files that the release commit changes, other than the version file; none if HEAD is that commit already. */
function filesToCommit({ member, declared, pending, changesets, log }: Dossier, { root }: Members): string[] {
  const changelog = changelogOf(member);
  const files = changesets.map(({ file }) => path.join(root, file));
  if (changelog === undefined) return files;
  const isCommitted = !log?.uncommitted.includes(path.posix.join(prefixOf(member.dir), changelog));
  const isRecorded = pending?.version === declared?.version && isCommitted && files.length === 0;
  return isRecorded ? [] : [...files, path.resolve(member.dir, changelog)];
}

/** A height grows with every commit, which is no claim to a release. */
function claimOf({ declared }: Dossier): string | undefined {
  const written = declared?.computed?.version;
  return written
    ? printNumbers(written.numbers, 3) + written.prerelease.replaceAll(HEIGHT_MACRO, "0")
    : declared?.version;
}

export function candidateOf(dossier: Dossier, neighbourhood: Neighbourhood): Candidate {
  const { member, declared, baseline, prerelease, evidence, news, changesets, consumed, stated, taken } = dossier;
  const hasNews = news.bump !== "none" || stated.length > 0 || news.releaseAs?.version !== undefined;
  return {
    id: member.folder,
    released: baseline?.version,
    prerelease: prerelease && { version: prerelease.version, hasNews },
    declared: claimOf(dossier),
    found: evidence.bump,
    // Without a release to count from, what was consumed is in the declared version already.
    stated: largestOf([...changesets, ...(baseline ? consumed : [])].map(({ bump }) => bump)),
    asked: evidence.releaseAs?.version,
    isRaisedUnreleased: neighbourhood.hasChangesets,
    // Changesets leaves a private package alone until there is a reason.
    waitsForCause:
      neighbourhood.leavesPrivate && Boolean(member.manifest?.["private"]) && dossier.pending === undefined,
    taken,
    commits: new Set(evidence.commits.map(({ id }) => id)).size,
    computed: declared?.computed && upcomingVersion(declared, filesToCommit(dossier, neighbourhood.workspace)),
    needs: needsOf(dossier, neighbourhood),
  };
}
