import { existsSync, readdirSync } from "node:fs";
import path from "node:path";
import { TypepactError } from "../../core/errors.js";
import type { NpmContext } from "../../core/npm.js";
import { isDirectory } from "../../core/paths.js";
import { fetchDependencies } from "./dependencies.js";
import { findPackage, isInside, linkPackage, seeingPackagesOf } from "./folders.js";
import { findRevision, writeTree } from "./git-tree.js";
import { packageNameAt } from "./install.js";
import type { Located } from "./located.js";
import { download } from "./registry.js";
import { siblingsOf } from "./siblings.js";
import { unpack } from "./tarball.js";

/** Nested, so that a lookup from `content` tries links, then fetched dependencies, then the project's packages. */
function nestedFolders(project: string, holder: string): Record<"dependencies" | "links" | "content", string> {
  const dependencies = seeingPackagesOf(project, holder);
  return { dependencies, links: path.join(dependencies, "_"), content: path.join(dependencies, "_/package") };
}

function packageNamesIn(modules: string): string[] {
  return (isDirectory(modules) ? readdirSync(modules) : []).flatMap((name) =>
    name.startsWith("@") ? packageNamesIn(path.join(modules, name)).map((inner) => `${name}/${inner}`) : [name],
  );
}

async function fetchRef(context: NpmContext, label: string, holder: string): Promise<Located> {
  const revision = findRevision(context.project, label.slice("git:".length));
  const { dependencies, links, content } = nestedFolders(context.project, holder);
  writeTree(revision, content);
  const root = path.resolve(content, revision.prefix);
  if (!existsSync(path.join(root, "package.json")))
    throw new TypepactError(`${label} has no ${revision.prefix}package.json; name a commit that has the package`);
  const siblings = new Map([...siblingsOf(root)].filter(([, folder]) => isInside(content, folder)));
  linkPackage(links, packageNameAt(root, label), root);
  for (const [name, folder] of siblings) {
    linkPackage(links, name, folder);
    if (isInside(folder, root)) continue;
    // pnpm keeps a package's dependencies beside it, not at the top.
    const today = path.join(revision.top, path.relative(content, folder));
    for (const dependency of packageNamesIn(path.join(today, "node_modules"))) {
      const target = siblings.has(dependency) ? undefined : findPackage(today, dependency);
      if (target !== undefined) linkPackage(folder, dependency, target);
    }
  }
  const gaps = await fetchDependencies(context, { root, folder: dependencies, isCheckout: true });
  return { label, root, form: "checkout", gaps };
}

async function fetchPacked(context: NpmContext, label: string, holder: string): Promise<Located> {
  const tarball = label.startsWith("npm:")
    ? await download(context, label.slice("npm:".length), `${holder}-download`)
    : path.resolve(context.project, label);
  const { dependencies, links, content: root } = nestedFolders(context.project, holder);
  await unpack(tarball, root, label);
  linkPackage(links, packageNameAt(root, label), root);
  const gaps = await fetchDependencies(context, { root, folder: dependencies, isCheckout: false });
  return { label, root, form: "packed", gaps };
}

/** Brings a git ref, a tarball or a published version into `holder`, with the types of its dependencies. */
export function fetchSource(context: NpmContext, source: string, holder: string): Promise<Located> {
  return source.startsWith("git:") ? fetchRef(context, source, holder) : fetchPacked(context, source, holder);
}
