import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import path from "node:path";
import semver from "semver";
import { rangesIn, readManifest, RUNTIME_DEPENDENCY_FIELDS } from "../../core/manifest.js";
import { isPackageName, runNpm, type NpmContext, type NpmFailure } from "../../core/npm.js";
import { textOrUndefined } from "../../core/read.js";
import { filesIn, findPackage } from "./folders.js";
import { isRegistryRange } from "./registry.js";
import { siblingsOf } from "./siblings.js";
import { packagesNamedIn } from "./specifiers.js";

type Dependency = readonly [name: string, range: string];

const INSTALL = ["install", "--no-package-lock", "--no-bin-links", "--legacy-peer-deps", "--omit=optional", "--force"];

function namedPackages(root: string, isCheckout: boolean): Set<string> {
  const names = new Set<string>();
  for (const file of filesIn(root).filter((name) => /\.([cm]?ts|tsx)$/.test(name))) {
    const text = readFileSync(file, "utf8");
    for (const name of packagesNamedIn(text))
      names.add(isBuiltin(name) || name.startsWith("node:") ? "node" : name).add(name);
    if (!isCheckout && /\bNodeJS\.|[:|<] ?Buffer\b/.test(text)) names.add("node");
  }
  return names;
}

/** Only what the types import is fetched: most dependencies have no part in them. */
function dependenciesOfTypes(root: string, isCheckout: boolean): Dependency[] {
  const manifest = readManifest(root);
  const runtime = rangesIn(manifest, RUNTIME_DEPENDENCY_FIELDS);
  const all = rangesIn(manifest);
  if (all.size === 0) return [];
  const named = namedPackages(root, isCheckout);
  return [...all].filter(([name]) => {
    if (!name.startsWith("@types/")) return runtime.has(name) ? named.has(name) : isCheckout && /tsconfig/.test(name);
    const subject = name.slice("@types/".length).replace(/^(.+)__/, "@$1/");
    return runtime.has(name) || (named.has(subject) && (subject === "node" || runtime.has(subject) || !isCheckout));
  });
}

/** The range of a dependency that comes from a registry, perhaps under another name. */
function registryRange([name, written]: Dependency): string | undefined {
  const [, real = name, range = written] = /^npm:(@?[^@]+)@(.+)$/.exec(written) ?? [];
  return isPackageName(name) && isPackageName(real) && isRegistryRange(range) ? range : undefined;
}

function isMissing(root: string, dependency: Dependency): boolean {
  const range = registryRange(dependency);
  if (range === undefined) return false;
  const found = findPackage(root, dependency[0]);
  if (found === undefined) return true;
  // Node's types are the consumer's choice, and both versions should be read with the same.
  if (dependency[0] === "@types/node" || semver.validRange(range) === null) return false;
  const version = textOrUndefined(readManifest(found)?.["version"]) ?? "";
  return !semver.satisfies(version, range, { includePrerelease: true });
}

async function install(
  context: NpmContext,
  folder: string,
  wanted: readonly Dependency[],
): Promise<NpmFailure | undefined> {
  mkdirSync(folder, { recursive: true });
  writeFileSync(path.join(folder, "package.json"), JSON.stringify({ dependencies: Object.fromEntries(wanted) }));
  return (await runNpm(context, folder, INSTALL)).failure;
}

/**
 * Installs in `folder`, which is above `root`, what the package's types need and cannot find in a fitting version.
 * Gives a sentence for each dependency that could not be had; a peer is the consumer's affair.
 */
export async function fetchDependencies(
  context: NpmContext,
  { root, folder, isCheckout }: { readonly root: string; readonly folder: string; readonly isCheckout: boolean },
): Promise<string[]> {
  // A package of the same repository is never looked for in a registry, where its name may be another's.
  const siblings = isCheckout ? siblingsOf(root) : undefined;
  const wanted = dependenciesOfTypes(root, isCheckout).filter(
    (dependency) => !siblings?.has(dependency[0]) && isMissing(root, dependency),
  );
  const failure = wanted.length > 0 ? await install(context, folder, wanted) : undefined;
  if (failure === undefined) return [];
  const required = rangesIn(readManifest(root), ["dependencies"]);
  const installed: Dependency[] = [];
  const gaps: string[] = [];
  // npm installs all or nothing, so one that is gone would cost the others.
  for (const dependency of wanted) {
    const isHopeless = failure.kind === "unreachable" || wanted.length === 1;
    const own = isHopeless ? failure : await install(context, folder, [...installed, dependency]);
    const [name, range] = dependency;
    if (own === undefined) installed.push(dependency);
    else if (required.has(name))
      gaps.push(`needs the types of ${name}@${range}, which cannot be fetched: ${own.reason.replace("NAME", name)}`);
  }
  return gaps;
}
