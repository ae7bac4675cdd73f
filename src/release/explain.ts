import path from "node:path";
import semver from "semver";
import { rankOf } from "../api/change.js";
import { errorAt, type Finding } from "../core/finding.js";
import { relativePath } from "../core/paths.js";
import type { Dossier } from "./dossier.js";
import { largestFirst, type ReleaseReason } from "./evidence.js";
import type { Planned } from "./plan/model.js";
import { numbersOf, stepBetween } from "./plan/next-version.js";
import { revertedFinding } from "./verdict.js";

const firstLine = (text: string): string => /.*/.exec(text)?.[0] || "No description.";

function changesetReasons({ member, changesets, consumed }: Dossier, root: string): ReleaseReason[] {
  const said = { source: "commits", id: "changeset" } as const;
  return [
    ...consumed.map(({ bump, item }) => ({ ...said, bump, message: firstLine(item.slice("- ".length)) })),
    ...changesets.flatMap(({ bump, summary, file, line }) => {
      const place = { file: relativePath(member.dir, path.join(root, file)), line };
      return bump === "none" ? [] : [{ ...said, bump, message: firstLine(summary), place }];
    }),
  ];
}

function releaseAsReasons({ evidence, baseline }: Dossier): ReleaseReason[] {
  const { commit, version } = evidence.releaseAs ?? {};
  if (commit === undefined || version === undefined) return [];
  const bump = stepBetween(baseline?.version ?? version, version);
  return [{ source: "commits", id: "release-as", bump, message: `Release-As: ${version}`, commit: commit.id }];
}

type NameOf = (id: string) => string;

/** One for each sibling: the largest, and of equals the last, which has the range as it was published. */
function siblingReasons({ pulls }: Planned, nameOf: NameOf): ReleaseReason[] {
  const rising = pulls.toSorted((a, b) => rankOf(a.bump) - rankOf(b.bump));
  return [...new Map(rising.map((pull) => [pull.on, pull])).values()].map(({ on, version, range, bump, isPeer }) => {
    const change = semver.valid(range) ? `goes from ${range} to ${version}` : `goes to ${version}, outside ${range}`;
    return {
      source: "api",
      id: "dependency-released",
      bump,
      message: `${isPeer ? "the peer " : ""}${nameOf(on)} ${change}`,
    };
  });
}

function groupReasons({ leader }: Planned, nameOf: NameOf): ReleaseReason[] {
  if (leader === undefined) return [];
  const message = `it has one version with ${nameOf(leader.id)}`;
  return [{ source: "api", id: "group-released", bump: leader.bump, message }];
}

/** Why a package gets its version, largest first. */
export function reasonsFor(dossier: Dossier, planned: Planned, root: string, nameOf: NameOf): ReleaseReason[] {
  return largestFirst([
    ...dossier.evidence.reasons,
    ...changesetReasons(dossier, root),
    ...releaseAsReasons(dossier),
    ...siblingReasons(planned, nameOf),
    ...groupReasons(planned, nameOf),
  ]);
}

function releaseAsFindings({ evidence, baseline }: Dossier, { next }: Planned): Finding[] {
  const { commit, version } = evidence.releaseAs ?? {};
  if (commit === undefined || (version !== undefined && numbersOf(version) === numbersOf(next))) return [];
  const cause =
    version === undefined
      ? `that is no version${baseline ? ` above ${baseline.version}` : ""}`
      : `the code, the changesets or the versions so far call for ${next}`;
  const message = `commit ${commit.id.slice(0, 7)} asks for ${JSON.stringify(commit.releaseAs)}, but ${cause}; a later commit with Release-As takes its place`;
  return [{ id: "release-as-ignored", severity: "warning", message }];
}

function collisionFindings({ declared }: Dossier, { collision, next }: Planned): Finding[] {
  if (collision === undefined) return [];
  const place = { file: declared?.file ?? "package.json" };
  const fact = `what changed calls for ${collision.version}, but that has been released from elsewhere`;
  const outcome = `so the version is ${next}; merge that release if this one should hold its changes`;
  if (collision.isAvoided)
    return [{ id: "version-skipped", severity: "warning", place, message: `${fact}, ${outcome}` }];
  const remedy = declared?.computed
    ? `merge that release, or raise the version in ${declared.file}`
    : "keep this branch to fixes, or name a free version with Release-As";
  return [errorAt(place, "version-already-released", `${fact}; ${remedy}`)];
}

/** What is wrong or worth knowing about one package's release. Places are relative to the package. */
export function findingsFor(dossier: Dossier, planned: Planned): Finding[] {
  const { member, declared, baseline, evidence } = dossier;
  return [
    ...evidence.findings,
    ...revertedFinding(member.dir, declared, baseline),
    ...releaseAsFindings(dossier, planned),
    ...collisionFindings(dossier, planned),
  ];
}
