import { mkdtempSync } from "node:fs";
import path from "node:path";
import { NothingToCompare } from "../../core/errors.js";
import type { NpmContext } from "../../core/npm.js";
import { discardFolder, SharedMemo } from "../../core/scratch.js";
import { seeingPackagesOf } from "./folders.js";
import { findRevision, writeTree, type Revision } from "./git-tree.js";
import type { Located } from "./located.js";
import { packageAtCommit } from "./package-at-commit.js";
import { unpackPublished } from "./published.js";
import { unpack } from "./tarball.js";
import { WorkspaceView } from "./workspace-view.js";

/** Where a commit was written. */
interface Tree {
  readonly holder: string;
  readonly surroundings: string;
  readonly names: readonly string[];
}

/** The packages of a workspace are often released from one commit. */
const trees = new SharedMemo<Tree>();

/** Where each has a commit of its own, keeping them all could fill the disk. */
const MOST_TREES = 4;

function treeOf({ project, scratch }: NpmContext, revision: Revision): Tree {
  const { root } = WorkspaceView.around(project);
  const key = `${revision.commit} ${root}`;
  const tree = trees.get(key, () => {
    const holder = scratch.keptFolder();
    const surroundings = seeingPackagesOf(root, holder);
    return { holder, surroundings, names: writeTree(revision, path.join(surroundings, "package")) };
  });
  // The one that was used last stands last.
  const { values } = trees;
  values.delete(key);
  values.set(key, tree);
  for (const [oldest, { holder }] of [...values].slice(0, -MOST_TREES)) {
    values.delete(oldest);
    discardFolder(holder);
  }
  return tree;
}

function fetchRef(context: NpmContext, label: string): Located {
  const revision = findRevision(context.project, label.slice("git:".length));
  const folder = packageAtCommit(context.project, revision.commit)?.folder;
  if (folder === undefined)
    throw new NothingToCompare(`${label} has no package.json of this package; name a commit that has the package`);
  const { surroundings, names } = treeOf(context, revision);
  const fileNames = names.filter((name) => name.startsWith(folder)).map((name) => name.slice(folder.length));
  return {
    label,
    root: path.resolve(surroundings, "package", folder),
    form: "checkout",
    surroundings,
    fileNames,
    gaps: [],
  };
}

async function fetchPacked(context: NpmContext, label: string): Promise<Located> {
  const surroundings = seeingPackagesOf(context.project, mkdtempSync(path.join(context.scratch.dir, "packed-")));
  const root = path.join(surroundings, "package");
  const packedFiles = label.startsWith("npm:")
    ? await unpackPublished(context, label, root)
    : await unpack(path.resolve(context.project, label), root, label);
  return { label, root, form: "packed", surroundings, fileNames: [...packedFiles.keys()], packedFiles, gaps: [] };
}

/** Brings the files of a git ref, a tarball or a published version into the scratch directory. */
export async function fetchSource(context: NpmContext, source: string): Promise<Located> {
  return source.startsWith("git:") ? fetchRef(context, source) : fetchPacked(context, source);
}
