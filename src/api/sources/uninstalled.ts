import { existsSync } from "node:fs";
import path from "node:path";
import { TypepactError } from "../../core/errors.js";
import { dependsOn, readManifest } from "../../core/manifest.js";
import { readYamlIfPresent } from "../../core/read-yaml.js";
import { compareText, listFirst } from "../../core/strings.js";
import { PNPM_WORKSPACE } from "../../core/workspace-patterns.js";
import type { Dependent } from "./borrowed.js";
import { fits } from "./dependencies.js";
import { findPackage, isInstalled } from "./folders.js";
import { packagesNamedBy, shippedCode } from "./shipped-code.js";

const MOST_NAMES = 3;

const LOCK_FILES = [
  ["pnpm-lock.yaml", "pnpm"],
  ["yarn.lock", "yarn"],
  ["bun.lock", "bun"],
] as const;

/** The packages that may hold the types for an import. */
function providersOf(name: string): string[] {
  return name === "node" ? ["@types/node"] : [name, `@types/${name.replace(/^@(.+)\//, "$1__")}`];
}

function refusal(fault: string, names: readonly string[], top: string): TypepactError {
  const manager = LOCK_FILES.find(([file]) => existsSync(path.join(top, file)))?.[1] ?? "npm";
  const remedy = existsSync(path.join(top, ".pnp.cjs"))
    ? `Plug'n'Play is not read, so set "nodeLinker: node-modules" in .yarnrc.yml and run "yarn install"`
    : `run "${manager} install"`;
  return new TypepactError(
    `the dependencies are ${fault}: the sources need ${listFirst(names, MOST_NAMES)}; ${remedy}`,
  );
}

/** Whether a package manager may have been told to install something outside its range. */
function isOverridden(top: string, name: string): boolean {
  const { overrides, resolutions, pnpm } = readManifest(top) ?? {};
  const settings = [overrides, resolutions, pnpm, readYamlIfPresent(path.join(top, PNPM_WORKSPACE))?.["overrides"]];
  return JSON.stringify(settings).includes(name);
}

/** The packages behind these imports that an install would bring. */
function declaredAmong(root: string, top: string, needs: Iterable<string>): string[] {
  const manifests = [root, top].map(readManifest);
  return [...new Set([...needs].flatMap(providersOf))]
    .filter((name) => manifests.some((manifest) => dependsOn(manifest, name, ["dependencies", "devDependencies"])))
    .filter((name) => name !== manifests[0]?.["name"])
    .sort(compareText);
}

/**
 * What is inferred from a package that is not there becomes `any`, which would make a wrong report and hide breaks.
 * So the sources must find what an install would give them, unless it is among the `linked`.
 */
export function requireInstalled(
  root: string,
  top: string,
  needs: Iterable<string>,
  linked: ReadonlySet<string>,
): void {
  const missing = declaredAmong(root, top, needs).filter((name) => !linked.has(name) && !findPackage(root, name));
  if (missing.length > 0) throw refusal("not installed", missing, top);
}

/** A package that was not installed anew after its range changed would hide what the upgrade breaks. */
export function requireUpgraded({ root, ranges }: Dependent, top: string, other: Dependent): void {
  const stale = [...ranges].filter(([name, range]) => {
    const found = (other.ranges.get(name) ?? range) === range ? undefined : findPackage(root, name);
    return found !== undefined && isInstalled(found) && !fits(found, [name, range]) && !isOverridden(top, name);
  });
  const needed = new Set(stale.length > 0 ? declaredAmong(root, top, packagesNamedBy(shippedCode(root))) : []);
  const names = stale.flatMap(([name, range]) => (needed.has(name) ? `${name}@${range}` : []));
  if (names.length > 0) throw refusal("out of date", names, top);
}
