import { headCommit, prefixOf } from "../core/history.js";
import { statedChanges, type Changesets, type StatedChange } from "./changesets/read.js";
import { gatherEvidence, type WeighedEvidence } from "./gather-evidence.js";
import type { CommitLog } from "./history/log.js";
import { changelogAt } from "./notes/changelog-file.js";
import { entriesSince, pendingEntry, type Entry, type Past } from "./notes/entries.js";
import type { Forge } from "./notes/forge.js";
import { changesetItem, statedNotesIn, type StatedNote } from "./notes/notes.js";
import type { StartingPoint } from "./starting-point.js";
import type { AffectedPackages } from "./workspace/affected.js";
import type { Members } from "./workspace/members.js";

/** All that has been read about one package. The plan needs nothing more. */
export interface Dossier extends StartingPoint {
  /** Since the baseline. */
  readonly evidence: WeighedEvidence;
  /** What the notes tell: the same, or what has happened since the last prerelease. */
  readonly news: WeighedEvidence;
  readonly changesets: readonly StatedChange[];
  /** The changesets that earlier runs have consumed since the baseline. */
  readonly consumed: readonly StatedNote[];
  /** What the notes quote of changesets, consumed or not. */
  readonly stated: readonly StatedNote[];
  readonly past: Past;
  readonly pending: Entry | undefined;
  /** The versions that it has had, on any branch. */
  readonly taken: ReadonlySet<string>;
  readonly log: CommitLog | undefined;
}

/** What the packages of one run share. */
export interface Sources {
  readonly workspace: Members;
  readonly changesets: Changesets;
  readonly log: CommitLog | undefined;
  readonly forge: Forge | undefined;
  /** Where it is given, only the packages that it has are compared with their releases. */
  readonly affected: AffectedPackages | undefined;
  readonly isSinceGiven: boolean;
}

function noteOf({ bump, file, summary }: StatedChange, { workspace, log, forge }: Sources): StatedNote[] {
  if (bump === "none") return [];
  const commit = log?.commitAdding(prefixOf(workspace.root) + file);
  return [{ bump, item: changesetItem(summary, commit && { id: commit.id, pull: log?.pullOf(commit) }, forge) }];
}

export async function readDossier(start: StartingPoint, sources: Sources): Promise<Dossier> {
  const { member, tagging, baseline, prerelease } = start;
  const { workspace, log, affected } = sources;
  const evidenceSince = (release: typeof baseline): Promise<WeighedEvidence> => {
    const commit = release?.source.startsWith("git:") ? release.commit : undefined;
    const isUntouched = commit !== undefined && affected?.has(member, commit) === false;
    return gatherEvidence({ member, workspace, baseline: release, log, isUntouched });
  };
  const evidence = await evidenceSince(baseline);
  const news = prerelease ? await evidenceSince(prerelease) : evidence;

  // With --since, the notes of the release that is checked out can be had again.
  const tags = tagging.tags.filter(({ commit }) => !sources.isSinceGiven || commit !== headCommit(member.dir));
  const known = [baseline?.version ?? [], start.untagged].flat();
  const behind = tags.filter(({ isBehindHead }) => isBehindHead).map(({ version }) => version);
  const past = { baseline: baseline?.version, released: new Set([...known, ...behind]) };
  const changelog = changelogAt(member);
  const pending = pendingEntry(changelog, past);
  const consumed = entriesSince(changelog, past).toReversed().flatMap(statedNotesIn);
  const changesets = statedChanges(sources.changesets, member);
  const carried = prerelease ? (pending ? statedNotesIn(pending) : []) : consumed;
  return {
    ...start,
    evidence,
    news,
    changesets,
    consumed,
    stated: [...carried, ...changesets.flatMap((change) => noteOf(change, sources))],
    past,
    pending,
    taken: new Set([...known, ...tags.map(({ version }) => version)]),
    log,
  };
}
