import { CommitParser } from "conventional-commits-parser";
import type { Bump } from "../api/rules/rule.js";
import { packageAtCommit } from "../api/sources/package-at-commit.js";
import { git } from "../core/git.js";
import { withLineFeeds } from "../core/strings.js";

/** A commit, read as a Conventional Commit where it is one. */
export interface ReleaseCommit {
  readonly id: string;
  /** In lower case; empty for a commit that follows no convention. */
  readonly type: string;
  readonly scope: string;
  /** The first line, without type and scope. */
  readonly subject: string;
  readonly header: string;
  /** The texts of its `BREAKING CHANGE` footers. */
  readonly breaks: readonly string[];
  readonly bump: Bump;
}

const HEADER = /^([A-Za-z]+)(?:\(([^()]*)\))?(!)?: +(.*)$/;

const parser = new CommitParser({
  headerPattern: HEADER,
  headerCorrespondence: ["type", "scope", "mark", "subject"],
  // By default, the words count in any case and without a colon, as in the middle of a wrapped sentence.
  notesPattern: () => /^[\s*]*(BREAKING[ -]CHANGES?)(?::\s*|\s*$)(.*)/,
});

export function readCommit(id: string, message: string): ReleaseCommit {
  const text = withLineFeeds(message).trim();
  const { header, notes, type, scope, mark, subject } = parser.parse(text || "(no message)");
  const isBreaking = Boolean(mark) || notes.length > 0;
  return {
    id,
    type: type?.toLowerCase() ?? (text.startsWith('Revert "') ? "revert" : ""),
    scope: scope ?? "",
    subject: subject ?? header ?? "",
    header: header ?? "",
    breaks: notes.map((note) => note.text).filter((note) => note !== ""),
    bump: isBreaking ? "major" : type?.toLowerCase() === "feat" ? "minor" : "patch",
  };
}

interface LogEntry {
  readonly id: string;
  readonly isMerge: boolean;
  readonly message: string;
}

/** A commit and its revert cancel out, unless the revert is itself reverted. Entries come newest first. */
function withoutReverted(entries: readonly LogEntry[]): LogEntry[] {
  const cancelled = new Set<LogEntry>();
  for (const entry of entries) {
    const id = cancelled.has(entry) ? undefined : /^This reverts commit ([0-9a-f]{7,})/m.exec(entry.message)?.[1];
    const reverted = id === undefined ? undefined : entries.find((other) => other.id.startsWith(id));
    if (reverted) cancelled.add(entry).add(reverted);
  }
  return entries.filter((entry) => !cancelled.has(entry));
}

/** The folder of a package, and the one that it has moved from; none for the top of the repository. */
function pathsOf(dir: string, since: string | undefined): string[] {
  const folders = [git(dir, ["rev-parse", "--show-prefix"]), since && packageAtCommit(dir, since)?.folder];
  return folders.includes("")
    ? []
    : [...new Set(folders)].flatMap((folder) => (folder ? `:(top,literal)${folder}` : []));
}

/** The commits after `since` that touch a package, oldest first. A merge counts only if its message says something. */
export function commitsSince(dir: string, since: string | undefined): ReleaseCommit[] {
  const paths = pathsOf(dir, since);
  const range = since === undefined ? "HEAD" : `${since}..HEAD`;
  const format = ["--encoding=UTF-8", "--format=%x00%H %P%n%B"];
  const log = git(dir, ["rev-list", "--topo-order", "--full-history", ...format, range, "--", ...paths]);
  const entries = log
    .split(/^commit \w+\n\0/m)
    .slice(1)
    .map((record): LogEntry => {
      const [id = "", ...parents] = record.slice(0, record.indexOf("\n")).trim().split(" ");
      return { id, isMerge: parents.length > 1, message: record.replace(/^.*\n?/, "") };
    });
  return withoutReverted(entries)
    .map(({ id, isMerge, message }) => ({ isMerge, commit: readCommit(id, message) }))
    .filter(({ isMerge, commit }) => !isMerge || commit.type !== "")
    .map(({ commit }) => commit)
    .reverse();
}
