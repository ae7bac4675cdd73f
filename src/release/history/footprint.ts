import { sep } from "node:path";
import { manifestIn, packageAtCommit } from "../../api/sources/package-at-commit.js";
import { prefixOf, readObjects } from "../../core/history.js";
import type { JsonObject } from "../../core/read.js";
import { changelogOf } from "../notes/changelog-file.js";
import type { Member } from "../workspace/members.js";
import type { ChangedFile } from "./changed-files.js";
import { fileRoles, manifestRole, type FileRole } from "./file-roles.js";
import type { CommitLog } from "./log.js";

const MANIFEST = "package.json";

/** The files of one package in a repository's history since a release, and what their changes mean. */
export class Footprint {
  /** From the top of the tree, with a `/` at its end. */
  readonly folder: string;
  private readonly formerFolder: string | undefined;
  /** Packages inside this one that are published on their own. */
  private readonly nested: readonly string[];
  /** A release changes those of private ones too, which may otherwise be built into this one. */
  private readonly innerManifests: readonly string[];
  private readonly siblings: ReadonlySet<string>;
  private readonly roleByPath: (file: string) => FileRole;
  private readonly log: CommitLog;
  /** The roles of the files that differ from the release, committed or not; nothing if there is no release. */
  readonly changedRoles: readonly FileRole[] | undefined;

  constructor(log: CommitLog, member: Member, members: readonly Member[], since: string | undefined) {
    const former = since === undefined ? undefined : packageAtCommit(member.dir, since);
    this.log = log;
    this.folder = prefixOf(member.dir);
    this.formerFolder = former?.folder;
    const inner = members.filter(({ dir }) => dir.startsWith(member.dir + sep));
    this.nested = inner.filter(({ manifest }) => !manifest?.["private"]).map(({ dir }) => prefixOf(dir));
    this.innerManifests = inner.map(({ dir }) => prefixOf(dir) + MANIFEST);
    this.siblings = new Set(members.map(({ name }) => name));
    this.roleByPath = fileRoles(member.manifest, changelogOf(member));
    this.changedRoles =
      since === undefined
        ? undefined
        : log
            .filesChangedSince(since)
            .flatMap((path) => this.roleOf(path, () => [former?.manifest, member.manifest]) ?? []);
  }

  private ownPath(path: string): string | undefined {
    if (this.nested.some((folder) => path.startsWith(folder))) return undefined;
    const folder = [this.folder, this.formerFolder].find((start) => start !== undefined && path.startsWith(start));
    return folder === undefined ? undefined : path.slice(folder.length);
  }

  private roleOf(path: string, manifests: () => readonly (JsonObject | undefined)[]): FileRole | undefined {
    const file = this.ownPath(path);
    if (file !== undefined && this.innerManifests.includes(path)) return "release";
    if (file !== MANIFEST) return file === undefined ? undefined : this.roleByPath(file);
    const [before, after] = manifests();
    return manifestRole(before, after, this.siblings);
  }

  /** For each commit's files, the roles of those that are this package's. */
  rolesOf(lists: readonly (readonly ChangedFile[])[]): FileRole[][] {
    const changes = lists.flat().filter(({ path }) => this.ownPath(path) === MANIFEST);
    const ids = [...new Set(changes.flatMap(({ before, after }) => [before ?? [], after ?? []].flat()))];
    const contents = readObjects(this.log.top, ids);
    const manifests = new Map<string | undefined, JsonObject | undefined>();
    for (const id of ids) manifests.set(id, manifestIn(contents.next().value ?? Buffer.of()));
    return lists.map((files) =>
      files.flatMap(
        ({ path, before, after }) => this.roleOf(path, () => [manifests.get(before), manifests.get(after)]) ?? [],
      ),
    );
  }
}
