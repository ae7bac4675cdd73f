import { mkdtempSync, readdirSync } from "node:fs";
import path from "node:path";
import { rangesIn, readManifest } from "../../core/manifest.js";
import { isAbsence, type NpmContext } from "../../core/npm.js";
import { ancestorsOf, isDirectory, isInside } from "../../core/paths.js";
import { SharedMemo } from "../../core/scratch.js";
import { undecidedPackage, unreadEntry, type UndecidedChange } from "../change.js";
import { installCached } from "./cached-installs.js";
import { findPackage, linkPackage } from "./folders.js";
import { restoreIgnoredFiles } from "./ignored-files.js";
import { packageNameAt } from "./install.js";
import type { Completion } from "./locate.js";
import type { Located } from "./located.js";
import { needsOfCheckout, needsOfPacked } from "./needs.js";
import { lackingIn, type Part, type Workspaces } from "./wanted.js";
import { WorkspaceView } from "./workspace-view.js";

/** By the folder of each part, which the packages of a workspace may share. */
const installs = new SharedMemo<Promise<UndecidedChange[]>>();
const restorations = new SharedMemo<Promise<string[]>>();

function packageNamesIn(modules: string): string[] {
  return (isDirectory(modules) ? readdirSync(modules) : []).flatMap((name) =>
    name.startsWith("@") ? packageNamesIn(path.join(modules, name)).map((inner) => `${name}/${inner}`) : [name],
  );
}

/** A checkout and the siblings that it leads to, which are linked on the way. */
function partsOf({ root, label }: Located, surroundings: string, project: string, workspaces: Workspaces): Part[] {
  const { earlier, current } = workspaces;
  const folders = new Set([root]);
  const parts: Part[] = [];
  for (const folder of folders) {
    const needs = needsOfCheckout(folder, earlier.root);
    for (const [name, sibling] of earlier.siblingsOf(folder, needs)) {
      if (!isInside(surroundings, sibling)) continue;
      // Beside the package, and above all of them for a base of the root's tsconfig.
      for (const holder of [folder, surroundings]) linkPackage(holder, name, sibling);
      needs.delete(name);
      folders.add(sibling);
    }
    parts.push({
      root: folder,
      needs,
      today: folder === root ? project : current.members.get(packageNameAt(folder, label)),
    });
  }
  return parts;
}

/** A tree sees the packages of the workspace's root. pnpm keeps the others beside each package. */
function linkInstalled({ root, today }: Part, workspaceRoot: string): void {
  const holders = today === undefined ? [] : ancestorsOf(today).filter((dir) => !isInside(dir, workspaceRoot));
  for (const holder of holders) {
    for (const name of packageNamesIn(path.join(holder, "node_modules"))) {
      const target = findPackage(holder, name);
      if (target !== undefined) linkPackage(root, name, target);
    }
  }
}

/** Gives what could not be had, each as the rest of a sentence about the version. */
async function install(
  context: NpmContext,
  part: Part,
  surroundings: string,
  workspaces: Workspaces,
): Promise<UndecidedChange[]> {
  const { root, today = workspaces.current.root } = part;
  const { wanted, unfetchable } = lackingIn(part, workspaces);
  const folder = wanted.length > 0 ? mkdtempSync(path.join(surroundings, "fetched-")) : surroundings;
  const failures = await installCached(context, folder, wanted, !workspaces.isPacked);
  for (const [name] of wanted.filter((dependency) => !failures.has(dependency)))
    linkPackage(root, name, path.join(folder, "node_modules", name));
  if (!workspaces.isPacked) linkInstalled(part, workspaces.current.root);
  // A package may import what npm only happens to put beside it.
  for (const name of wanted.length > 0 ? packageNamesIn(path.join(folder, "node_modules")) : []) {
    const target = findPackage(root, name) === undefined ? findPackage(folder, name) : undefined;
    if (target !== undefined) linkPackage(root, name, target);
  }
  const required = rangesIn(readManifest(root), ["dependencies"]);
  const replaced = unfetchable.map(([name]) =>
    undecidedPackage(
      `has ${name} from outside the registry, which is not fetched, so today's is read in its place; review its changes by hand`,
    ),
  );
  const failed = [...failures].flatMap(([[name, range], failure]) => {
    const message = `needs the types of ${name}@${range}, which cannot be fetched: ${failure.reason.replace("NAME", name)}`;
    if (!isAbsence(failure)) return unreadEntry(".", message);
    // It is gone for consumers too. If no other version takes its place, that shows as an import that does not resolve.
    return required.has(name) || findPackage(today, name) !== undefined ? undecidedPackage(message) : [];
  });
  return [...replaced, ...failed];
}

/** See `complete`. */
export async function completeSource(
  context: NpmContext,
  located: Located,
  { generate, other }: Completion,
): Promise<Located> {
  const { root, label, surroundings = path.dirname(root) } = located;
  const { project } = context;
  const isPacked = located.form === "packed";
  const workspaces = {
    isPacked,
    earlier: WorkspaceView.around(root, isPacked),
    current: WorkspaceView.around(project),
  };
  linkPackage(surroundings, packageNameAt(root, label), root);
  const parts = isPacked
    ? [{ root, today: project, needs: needsOfPacked(root), other: other && readManifest(other.root) }]
    : partsOf(located, surroundings, project, workspaces);
  const gaps: UndecidedChange[] = [];
  for (const part of parts)
    gaps.push(...(await installs.get(part.root, () => install(context, part, surroundings, workspaces))));
  const standIns: string[] = [];
  // A package's generators may need what is generated in its siblings.
  for (const { root: folder, today } of parts.toReversed()) {
    if (isPacked || generate === undefined || today === undefined) continue;
    standIns.push(...(await restorations.get(folder, () => restoreIgnoredFiles({ root: folder, today }, generate))));
  }
  return {
    ...located,
    gaps: gaps.map((gap) => ({ ...gap, message: `${label} ${gap.message}` })),
    standIns: new Set(standIns),
  };
}
