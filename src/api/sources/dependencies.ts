import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import path from "node:path";
import semver from "semver";
import { readManifest } from "../../core/manifest.js";
import { isAbsence, isPackageName, runNpm, type NpmContext, type NpmFailure } from "../../core/npm.js";
import { textOrUndefined } from "../../core/read.js";
import { isRegistryRange } from "./registry.js";

export type Dependency = readonly [name: string, range: string];

const INSTALL = ["install", "--no-package-lock", "--no-bin-links", "--legacy-peer-deps", "--omit=optional", "--force"];

/** The range of a dependency that comes from a registry, perhaps under another name. */
export function registryRange([name, written]: Dependency): string | undefined {
  const [, real = name, range = written] = /^npm:(@?[^@]+)@(.+)$/.exec(written) ?? [];
  return isPackageName(name) && isPackageName(real) && isRegistryRange(range) ? range : undefined;
}

/** Whether the package in a folder will do for a dependency. */
export function fits(folder: string, dependency: Dependency): boolean {
  const range = registryRange(dependency) ?? "*";
  // Node's types are the consumer's choice, and both versions should be read with the same.
  if (dependency[0] === "@types/node" || semver.validRange(range) === null) return true;
  const version = textOrUndefined(readManifest(folder)?.["version"]) ?? "0.0.0";
  return semver.satisfies(version, range, { includePrerelease: true });
}

/** Installs dependencies in `folder`, from npm's registry or else from another. Tells why some could not be had. */
export async function installAll(
  context: NpmContext,
  folder: string,
  wanted: readonly Dependency[],
  otherRegistry: readonly string[],
): Promise<Map<Dependency, NpmFailure>> {
  const install = async (dependencies: readonly Dependency[]): Promise<NpmFailure | undefined> => {
    mkdirSync(folder, { recursive: true });
    writeFileSync(
      path.join(folder, "package.json"),
      JSON.stringify({ dependencies: Object.fromEntries(dependencies) }),
    );
    const first = await runNpm(context, folder, INSTALL);
    const isElsewhere = first.failure !== undefined && isAbsence(first.failure) && otherRegistry.length > 0;
    const { failure } = isElsewhere ? await runNpm(context, folder, [...INSTALL, ...otherRegistry]) : first;
    const isThere = dependencies.every(([name]) => existsSync(path.join(folder, "node_modules", name, "package.json")));
    return failure ?? (isThere ? undefined : { kind: "other", reason: "npm installed nothing; check its settings" });
  };
  const failure = wanted.length > 0 ? await install(wanted) : undefined;
  if (failure === undefined) return new Map();
  if (failure.kind === "unreachable" || wanted.length === 1) return new Map(wanted.map((one) => [one, failure]));
  // npm installs all or nothing, so one that is gone would cost the others.
  const installed: Dependency[] = [];
  const failures = new Map<Dependency, NpmFailure>();
  for (const dependency of wanted) {
    const own = await install([...installed, dependency]);
    if (own === undefined) installed.push(dependency);
    else failures.set(dependency, own);
  }
  return failures;
}
