import path from "node:path";
import { errorAt, type Finding } from "../core/finding.js";
import { relativePath } from "../core/paths.js";
import type { Dossier } from "./dossier.js";
import { largestFirst, type ReleaseReason } from "./evidence.js";
import type { Planned } from "./plan/model.js";
import { numbersOf, stepBetween } from "./plan/next-version.js";
import { revertedFinding } from "./verdict.js";

const firstLine = (text: string): string => /.*/.exec(text)?.[0] || "No description.";

function statedReasons({ member, changesets, consumed, evidence, baseline }: Dossier, root: string): ReleaseReason[] {
  const { commit, version } = evidence.releaseAs ?? {};
  const said = { source: "commits", id: "changeset" } as const;
  return [
    ...consumed.map(({ bump, item }) => ({ ...said, bump, message: firstLine(item.slice("- ".length)) })),
    ...changesets.flatMap(({ bump, summary, file, line }) => {
      const place = { file: relativePath(member.dir, path.join(root, file)), line };
      return bump === "none" ? [] : [{ ...said, bump, message: firstLine(summary), place }];
    }),
    ...(commit && version
      ? [
          {
            ...said,
            id: "release-as",
            bump: stepBetween(baseline?.version ?? version, version),
            message: `Release-As: ${version}`,
            commit: commit.id,
          },
        ]
      : []),
  ];
}

/** Why a package gets its version, largest first. */
export function reasonsFor(
  dossier: Dossier,
  { pulls, leader }: Planned,
  root: string,
  nameOf: (id: string) => string,
): ReleaseReason[] {
  // The range that was published comes after today's, and is the one to name.
  const pulled = [...new Map(largestPullLast(pulls).map((pull) => [pull.on, pull])).values()];
  return largestFirst([
    ...dossier.evidence.reasons,
    ...statedReasons(dossier, root),
    ...pulled.map(({ on, version, range, bump, isPeer }): ReleaseReason => {
      const message = `${isPeer ? "the peer " : ""}${nameOf(on)} is at ${version}, which the range ${range} excludes`;
      return { source: "api", id: "dependency-released", bump, message };
    }),
    ...(leader
      ? [
          {
            source: "api",
            id: "group-released",
            bump: leader.bump,
            message: `it has one version with ${nameOf(leader.id)}`,
          } as const,
        ]
      : []),
  ]);
}

function largestPullLast(pulls: Planned["pulls"]): Planned["pulls"] {
  return pulls.toSorted((a, b) => Number(a.bump === "major") - Number(b.bump === "major"));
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
  if (collision.isAvoided)
    return [
      {
        id: "version-skipped",
        severity: "warning",
        place,
        message: `${fact}, so the version is ${next}; merge that release if this one should hold its changes`,
      },
    ];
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
