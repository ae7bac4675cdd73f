import { existsSync, readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import path from "node:path";
import { TypepactError } from "../../core/errors.js";
import { dependsOn, readManifest } from "../../core/manifest.js";
import { compareText } from "../../core/strings.js";
import { findWorkspaceRoot } from "../../core/workspace.js";
import { findPackage } from "./folders.js";
import { packagesNamedIn } from "./specifiers.js";

const MOST_NAMES = 3;

const LOCK_FILES = [
  ["pnpm-lock.yaml", "pnpm"],
  ["yarn.lock", "yarn"],
  ["bun.lock", "bun"],
] as const;

/** The packages that may hold the types for an import. */
function providersOf(name: string): string[] {
  if (isBuiltin(name) || name.startsWith("node:")) return ["@types/node"];
  return [name, `@types/${name.replace(/^@(.+)\//, "$1__")}`];
}

/**
 * What is inferred from a package that is not there becomes `any`, which would make a wrong report and hide breaks.
 * So the sources must find what an install would give them, unless it is among the `linked`.
 */
export function requireInstalled(root: string, sources: Iterable<string>, linked: ReadonlySet<string>): void {
  const top = findWorkspaceRoot(root) ?? root;
  const manifests = [root, top].map(readManifest);
  const named = new Set([...sources].flatMap((file) => packagesNamedIn(readFileSync(file, "utf8"))));
  const missing = [...new Set([...named].flatMap(providersOf))]
    .filter((name) => manifests.some((manifest) => dependsOn(manifest, name, ["dependencies", "devDependencies"])))
    .filter((name) => !linked.has(name) && name !== manifests[0]?.["name"] && findPackage(root, name) === undefined)
    .sort(compareText);
  if (missing.length === 0) return;
  const more = missing.length > MOST_NAMES ? ` and ${missing.length - MOST_NAMES} more` : "";
  const manager = LOCK_FILES.find(([file]) => existsSync(path.join(top, file)))?.[1] ?? "npm";
  const remedy = existsSync(path.join(top, ".pnp.cjs"))
    ? `Plug'n'Play is not read, so set "nodeLinker: node-modules" in .yarnrc.yml and run "yarn install"`
    : `run "${manager} install"`;
  throw new TypepactError(
    `the dependencies are not installed: the sources need ${missing.slice(0, MOST_NAMES).join(", ")}${more}; ${remedy}`,
  );
}
