import path from "node:path";
import type { Bump } from "../../api/rules/rule.js";
import { withoutScope } from "../../api/sources/tag-forms.js";
import { prefixOf } from "../../core/history.js";
import type { Member } from "../workspace/members.js";
import type { FileRole } from "./file-roles.js";
import type { Footprint } from "./footprint.js";
import { withoutPull } from "./header.js";
import type { CommitLog, LoggedCommit } from "./log.js";
import { readMessage, type Statement } from "./message.js";
import { withoutReverted, type Said } from "./reverts.js";

/** A commit, or one that a squash lists, as it counts for one package. */
export interface ReleaseCommit extends Pick<
  Statement,
  "type" | "scope" | "subject" | "header" | "breaks" | "releaseAs"
> {
  readonly id: string;
  /** `none` for one that publishes nothing. */
  readonly bump: Bump | "none";
  /** The number of the pull request that brought it. */
  readonly pull: string | undefined;
}

/** Types that say that users will notice. */
const NOTICED_TYPES = ["feat", "fix", "perf", "revert"];

/** A break of one package often changes the tests of others. One that changes only CI, to drop a Node, is meant. */
function bumpOf({ type, isMarked, breaks }: Statement, roles: readonly FileRole[], reachesOut: boolean): Bump | "none" {
  const isUnseen = roles.length > 0 && roles.every((role) => role === "housekeeping" || role === "changeset");
  if (isMarked || breaks.length > 0) return isUnseen && reachesOut ? "none" : "major";
  if (!NOTICED_TYPES.includes(type)) return roles.includes("shipped") ? "patch" : "none";
  if (isUnseen) return "none";
  return type === "feat" ? "minor" : "patch";
}

const isBookkeeping = (role: FileRole): boolean => role === "changeset" || role === "release";

function isNamedBy(scope: string, { name, dir }: Member): boolean {
  const names = [name, withoutScope(name), path.basename(dir)];
  return scope.split(/\s*,\s*/).some((word) => names.includes(word));
}

export interface CommitsRequest {
  readonly log: CommitLog;
  readonly footprint: Footprint;
  readonly member: Member;
  readonly members: readonly Member[];
  readonly since: string | undefined;
}

/** The commits that change the package, with the roles of their files, and those that change nothing at all. */
function candidatesOf({ log, footprint, since }: CommitsRequest): Map<LoggedCommit, readonly FileRole[]> {
  const range = log.after(since);
  const inRange = new Set(range.map(({ id }) => id));
  const touching = since === undefined && footprint.folder !== "" ? log.idsTouching(footprint.folder) : undefined;
  // What was changed and changed back publishes nothing, whatever the commits say.
  const isAsReleased = footprint.changedRoles?.every(isBookkeeping) ?? false;
  const hasFiles = footprint.changedRoles?.length !== 0;
  // An empty commit from before the package was there is not about it.
  const oldest = touching ? range.findLastIndex(({ id }) => touching.has(id)) : range.length;
  const commits = range.slice(0, oldest + 1).filter(({ id, parents, isEmpty }) => {
    if (parents.length > 1 && !parents.slice(1).some((parent) => inRange.has(parent))) return false;
    return isEmpty ? parents.length < 2 : hasFiles && (touching?.has(id) ?? true);
  });
  const roles = footprint.rolesOf(log.filesOf(commits));
  const isUndone = (own: readonly FileRole[]): boolean => isAsReleased && !own.every(isBookkeeping);
  return new Map(
    commits.flatMap((commit, index) => {
      const own = roles[index] ?? [];
      return (commit.isEmpty || own.length > 0) && !isUndone(own) ? [[commit, own] as const] : [];
    }),
  );
}

/** Files tell which package a commit is about. Where they cannot, as in an empty commit or a squash, its scope does. */
function isAbout({ commit, statement, isTitle }: Said, { log, member, members, footprint }: CommitsRequest): boolean {
  if (isTitle && !commit.isEmpty) return true;
  const files = log.filesOf([commit]).flat();
  const isChanged = ({ dir }: Member): boolean => {
    const folder = prefixOf(dir);
    return files.some((file) => file.path.startsWith(folder));
  };
  const named = members.filter((other) => isNamedBy(statement.scope, other) && (commit.isEmpty || isChanged(other)));
  if (named.length > 0) return named.some(({ dir }) => dir === member.dir);
  return !commit.isEmpty || footprint.folder === "" || statement.releaseAs !== undefined;
}

/** A merge or a squash may repeat what one of its commits says. */
function withoutRepeats(all: readonly Said[], log: CommitLog): Said[] {
  const kept = new Map<string, Said>();
  for (const said of all) {
    const holder = said.commit.parents.length > 1 || !said.isTitle ? said.commit : log.mergeOf(said.commit.id);
    const key = `${(holder ?? said.commit).id} ${withoutPull(said.statement.header)}`;
    const { breaks = [], releaseAs } = kept.get(key)?.statement ?? {};
    const { statement } = said;
    const both = {
      breaks: [...new Set([...statement.breaks, ...breaks])],
      releaseAs: releaseAs ?? statement.releaseAs,
    };
    kept.set(key, { ...said, statement: { ...statement, ...both } });
  }
  return [...kept.values()];
}

/** The commits after `since` that are about a package, oldest first, without those that only record a release. */
export function commitsSince(request: CommitsRequest): ReleaseCommit[] {
  const { log } = request;
  const candidates = candidatesOf(request);
  const all = [...candidates.keys()].flatMap((commit) =>
    readMessage(commit.message)
      .map((statement, index): Said => ({ commit, statement, isTitle: index === 0 }))
      .reverse(),
  );
  const standing = withoutReverted(all, (merge) => log.broughtBy(merge)).filter((said) => isAbout(said, request));
  return withoutRepeats(standing, log)
    .reverse()
    .flatMap(({ commit, statement, isTitle }): ReleaseCommit[] => {
      const roles = candidates.get(commit) ?? [];
      const bump = bumpOf(statement, roles, log.filesOf([commit]).flat().length > roles.length);
      const { type, scope, subject, header, breaks, releaseAs } = statement;
      const saysNothing = type === "" && (commit.parents.length > 1 || !isTitle) && bump !== "major";
      const recordsRelease = bump === "none" && roles.every(isBookkeeping);
      if ((saysNothing || recordsRelease) && releaseAs === undefined) return [];
      const pull = log.pullOf(commit);
      return [{ id: commit.id, type, scope, subject, header, breaks, releaseAs, bump, pull }];
    });
}
