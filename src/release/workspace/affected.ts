import path from "node:path";
import { packageInPlace } from "../../api/sources/package-at-commit.js";
import { askGit } from "../../core/git.js";
import { prefixOf } from "../../core/history.js";
import { rangesIn, readManifest } from "../../core/manifest.js";
import { isPackageName } from "../../core/npm.js";
import { escapeRegExp } from "../../core/strings.js";
import { PNPM_WORKSPACE } from "../../core/workspace-patterns.js";
import type { CommitLog } from "../history/log.js";
import type { Member, Members } from "./members.js";

/** What may lie outside every package and still decide the types of one. */
const SHARED_INPUT = /(^|\/)([jt]sconfig[^/]*|typepact)\.json$|\.[cm]?tsx?$/;
const NO_INPUT = /(^|\/)(\.[^/]+|docs?|scripts|tools|tests?|e2e|examples?|bench(marks?)?)\/|\.(config|test|spec)\.\w+$/;

const SEARCHED = ["*.ts", "*.tsx", "*.mts", "*.cts", "*.js", "*.jsx", "*.mjs", "*.cjs", "*tsconfig*.json"];

/** Tells which packages may differ from their releases, so that the others need not be compiled. */
export class AffectedPackages {
  private readonly workspace: Members;
  private readonly log: CommitLog;
  private readonly byFolder: ReadonlyMap<string, Member>;
  private readonly changes = new Map<string, ReadonlySet<string> | "all">();
  private cachedUses: ReadonlyMap<string, ReadonlySet<string>> | undefined;

  constructor(workspace: Members, log: CommitLog) {
    this.workspace = workspace;
    this.log = log;
    this.byFolder = new Map(workspace.members.map((member) => [prefixOf(member.dir), member]));
  }

  /** The innermost package that holds a file. */
  private ownerOf(file: string): Member | undefined {
    for (let end = file.length; end > 0; end = file.lastIndexOf("/", end - 1)) {
      const owner = this.byFolder.get(`${file.slice(0, end)}/`);
      if (owner) return owner;
    }
    return this.byFolder.get("");
  }

  /** For each package, the names that it depends on or imports. An import may be undeclared, or go by a relative path. */
  private readUses(): Map<string, Set<string>> {
    const { root, members } = this.workspace;
    const uses = new Map(members.map(({ name, manifest }) => [name, new Set(rangesIn(manifest).keys())]));
    const names = [...uses.keys(), ...rangesIn(readManifest(root)).keys()]
      .filter(isPackageName)
      .map(escapeRegExp)
      .join("|");
    const pattern = `["'](${names})["'/]|["'](\\.\\./)+[^"']*`;
    const options = [
      "--untracked",
      "--no-recurse-submodules",
      "-I",
      "-o",
      "-z",
      "-E",
      "--no-color",
      "--no-line-number",
      "--no-column",
    ];
    const found =
      askGit(this.log.top, ["grep", ...options, "-f", "-", "--", ...SEARCHED], { input: `${pattern}\n` }) ?? "";
    for (const [, file = "", quoted = ""] of found.matchAll(/^([^\0\n]*)\0.(.*)$/gm)) {
      const used = quoted.startsWith("../")
        ? this.ownerOf(path.posix.join(file, "..", quoted))?.name
        : quoted.slice(0, -1);
      if (used !== undefined) uses.get(this.ownerOf(file)?.name ?? "")?.add(used);
    }
    return uses;
  }

  /** The names of what has changed since a commit: packages of the workspace, and dependencies of its root. */
  private changedSince(commit: string): ReadonlySet<string> | "all" {
    const { root, members } = this.workspace;
    const changed = new Set<string>();
    const catalogs = prefixOf(root) + PNPM_WORKSPACE;
    for (const file of this.log.filesChangedSince(commit)) {
      const owner = this.ownerOf(file);
      if ((owner === undefined || owner.dir === root) && SHARED_INPUT.test(file) && !NO_INPUT.test(file)) return "all";
      if (owner) changed.add(owner.name);
      if (file !== catalogs) continue;
      const usesCatalog = ({ manifest }: Member): boolean =>
        [...rangesIn(manifest).values()].some((range) => range.startsWith("catalog:"));
      for (const { name } of members.filter(usesCatalog)) changed.add(name);
    }
    const before = rangesIn(packageInPlace(root, commit)?.manifest);
    for (const [name, range] of rangesIn(readManifest(root))) if (before.get(name) !== range) changed.add(name);
    return changed;
  }

  /** Whether a package, or anything that it uses, has changed since a commit. */
  has(member: Member, commit: string): boolean {
    const changed = this.changes.get(commit) ?? this.changedSince(commit);
    this.changes.set(commit, changed);
    if (changed === "all" || changed.has(member.name)) return true;
    if (changed.size === 0) return false;
    const uses = (this.cachedUses ??= this.readUses());
    const reached = new Set([member.name]);
    for (const name of reached) for (const used of uses.get(name) ?? []) reached.add(used);
    return [...reached].some((name) => changed.has(name));
  }
}
