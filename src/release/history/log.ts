import path from "node:path";
import { askGit, git } from "../../core/git.js";
import { changedFiles, uncommittedFiles, type ChangedFile } from "./changed-files.js";
import { pullOf } from "./message.js";

export interface LoggedCommit {
  readonly id: string;
  readonly parents: readonly string[];
  readonly message: string;
  /** Whether it changes no file. */
  readonly isEmpty: boolean;
}

/** Newest first. */
function readCommits(top: string, revisions: readonly string[]): Map<string, LoggedCommit> {
  const args = [
    "rev-list",
    "--stdin",
    "--topo-order",
    "--boundary",
    "--encoding=UTF-8",
    "--format=%x00%m %H %T %P%n%B",
  ];
  const input = revisions.map((line) => `${line}\n`).join("");
  const records = git(top, args, { input })
    .split(/^commit -?\w+\n\0/m)
    .slice(1)
    .map((record) => {
      const [mark, id = "", tree, ...parents] = (/.*/.exec(record)?.[0] ?? "").trim().split(" ");
      return { isBoundary: mark === "-", id, tree, parents, message: record.replace(/^.*\n?/, "") };
    });
  const trees = new Map(records.map(({ id, tree }) => [id, tree]));
  return new Map(
    records
      .filter(({ isBoundary }) => !isBoundary)
      .map(({ id, tree, parents, message }) => [
        id,
        { id, parents, message, isEmpty: trees.get(parents[0] ?? "") === tree },
      ]),
  );
}

/** A repository's history since some releases. Git is asked once for all packages, and not once for each. */
export class CommitLog {
  readonly top: string;
  /** The files that differ from HEAD. */
  readonly uncommitted: readonly string[];
  private readonly head: string;
  /** What keeps git from reading further back than is needed. */
  private readonly bound: readonly string[];
  private readonly commits: ReadonlyMap<string, LoggedCommit>;
  private readonly netChanges: ReadonlyMap<string, readonly string[]>;
  private readonly changes = new Map<string, readonly ChangedFile[]>();
  private readonly ranges = new Map<string | undefined, readonly LoggedCommit[]>();
  private readonly touching = new Map<string, ReadonlySet<string>>();
  private cachedMerges: ReadonlyMap<string, LoggedCommit> | undefined;

  /** `starts` are the commits of the releases; nothing stands for a package that has none. */
  constructor(top: string, head: string, starts: readonly (string | undefined)[]) {
    const known = [...new Set(starts.filter((start) => start !== undefined))];
    const common = (): string | undefined =>
      known.length > 1 ? askGit(top, ["merge-base", "--octopus", ...known]) : known[0];
    this.top = top;
    this.head = head;
    const base = starts.includes(undefined) ? undefined : (common() ?? (starts.length === 0 ? head : undefined));
    this.bound = base === undefined ? [] : [`^${base}`];
    this.commits = readCommits(top, [head, ...known, ...this.bound]);
    this.uncommitted = uncommittedFiles(top);
    const committed = changedFiles(
      top,
      known.map((start) => [head, start]),
    );
    this.netChanges = new Map(
      known.map((start, index) => [start, [...(committed[index] ?? []).map((file) => file.path), ...this.uncommitted]]),
    );
  }

  /** The files that differ between one of the starts and the working tree. */
  filesChangedSince(start: string): readonly string[] {
    return this.netChanges.get(start) ?? [];
  }

  private reachedFrom(tips: readonly string[], known: ReadonlySet<string> = new Set()): Set<string> {
    const reached = new Set(tips.filter((id) => this.commits.has(id) && !known.has(id)));
    for (const id of reached) {
      for (const parent of this.commits.get(id)?.parents ?? [])
        if (this.commits.has(parent) && !known.has(parent)) reached.add(parent);
    }
    return reached;
  }

  /** The commits between one of the starts and HEAD, newest first. */
  after(start: string | undefined): readonly LoggedCommit[] {
    const known = this.ranges.get(start);
    if (known) return known;
    const ids = this.reachedFrom([this.head], this.reachedFrom(start === undefined ? [] : [start]));
    const range = [...this.commits.values()].filter(({ id }) => ids.has(id));
    this.ranges.set(start, range);
    return range;
  }

  /** The commits that a merge brought in. */
  broughtBy({ parents }: LoggedCommit): ReadonlySet<string> {
    return parents.length < 2 ? new Set() : this.reachedFrom(parents.slice(1), this.reachedFrom(parents.slice(0, 1)));
  }

  /** For a commit of a side branch, the merge that brought it into the line of HEAD. */
  mergeOf(id: string): LoggedCommit | undefined {
    return (this.cachedMerges ??= this.findMerges()).get(id);
  }

  /** The number of the pull request that a commit came with. */
  pullOf({ id, message }: LoggedCommit): string | undefined {
    return pullOf(message) ?? pullOf(this.mergeOf(id)?.message ?? "");
  }

  private findMerges(): Map<string, LoggedCommit> {
    const line: LoggedCommit[] = [];
    for (let at = this.commits.get(this.head); at; at = this.commits.get(at.parents[0] ?? "")) line.push(at);
    const placed = new Set(line.map(({ id }) => id));
    const merges = new Map<string, LoggedCommit>();
    for (const merge of line.reverse()) {
      for (const id of this.reachedFrom(merge.parents.slice(1), placed)) {
        placed.add(id);
        merges.set(id, merge);
      }
    }
    return merges;
  }

  /** What each commit changed; a merge, in the branch that it was made on. */
  filesOf(commits: readonly LoggedCommit[]): (readonly ChangedFile[])[] {
    const missing = commits.filter(({ id, isEmpty }) => !isEmpty && !this.changes.has(id));
    const lists = changedFiles(
      this.top,
      missing.map(({ id, parents: [first] }) => (first === undefined ? [id] : [id, first])),
    );
    for (const [index, { id }] of missing.entries()) this.changes.set(id, lists[index] ?? []);
    return commits.map(({ id }) => this.changes.get(id) ?? []);
  }

  /** Spares comparing every commit of the repository for a package that was added lately. */
  idsTouching(folder: string): ReadonlySet<string> {
    const args = ["rev-list", "--full-history", this.head, ...this.bound, "--", `:(literal)${folder}`];
    const ids = this.touching.get(folder) ?? new Set(git(this.top, args).split("\n"));
    this.touching.set(folder, ids);
    return ids;
  }

  /** The commit that last added a file, if it is among those that were read. */
  commitAdding(file: string): LoggedCommit | undefined {
    const ids = this.idsTouching(path.posix.dirname(file));
    const commits = [...ids].flatMap((id) => this.commits.get(id) ?? []).filter(({ parents }) => parents.length < 2);
    const lists = this.filesOf(commits);
    return commits.find((_, index) => lists[index]?.some((change) => change.path === file && !change.before));
  }
}
