import { readdirSync } from "node:fs";
import path from "node:path";
import semver from "semver";
import { TypepactError } from "../../core/errors.js";
import { readManifest } from "../../core/manifest.js";
import { isAbsence, isPackageName, runNpm, type NpmContext, type NpmResult } from "../../core/npm.js";
import { objectOrEmpty, textOrUndefined } from "../../core/read.js";

const PUBLIC_REGISTRY = /\/\/registry\.(npmjs\.(org|com)|yarnpkg\.com)(\/|$)/;

/** A version, range or dist-tag, and so nothing that npm would take for a path, an address or a repository. */
export function isRegistryRange(range: string): boolean {
  return !/\.(tgz|tar|tar\.gz)$/i.test(range) && (semver.validRange(range) !== null || /^\w[\w.-]*$/.test(range));
}

/** The flags that make npm ask the registry of the project's `publishConfig`; none if it has none. */
export function publishRegistry(project: string): string[] {
  const { name, publishConfig } = readManifest(project) ?? {};
  const scope = /^@[\w.~-]+(?=\/)/.exec(textOrUndefined(name) ?? "")?.[0];
  const settings = objectOrEmpty(publishConfig);
  const address = textOrUndefined(settings[`${scope}:registry`] ?? settings["registry"]) ?? "";
  if (!/^https?:\/\/\S+$/.test(address)) return [];
  return [`--registry=${address}`, ...(scope === undefined ? [] : [`--${scope}:registry=${address}`])];
}

/** The project's own package is looked for where it is published. */
export function registryFlagsFor(project: string, name: string): string[] {
  return readManifest(project)?.["name"] === name ? publishRegistry(project) : [];
}

/** Runs npm about one package. */
export async function askRegistry(
  context: NpmContext,
  folder: string,
  name: string,
  command: readonly string[],
  operands: readonly string[],
): Promise<NpmResult> {
  const own = registryFlagsFor(context.project, name);
  const ask = (flags: readonly string[]): Promise<NpmResult> =>
    runNpm(context, folder, [...command, ...flags], operands);
  // Where a mirror of the public registry is set, it may be the only way there.
  const viaSettings = own.some((flag) => PUBLIC_REGISTRY.test(flag)) ? await ask([]) : undefined;
  return viaSettings && !(viaSettings.failure && isAbsence(viaSettings.failure)) ? viaSettings : ask(own);
}

/** Takes `name`, or `name@range`, apart. */
export function parseSpec(spec: string): { readonly name: string; readonly range: string } {
  const [, name = "", range = "latest"] = /^(@?[^@]*)(?:@(.+))?$/.exec(spec) ?? [];
  if (!isPackageName(name) || /\.(tgz|tar|tar\.gz)$/i.test(name) || !isRegistryRange(range)) {
    throw new TypepactError(
      `npm:${spec} does not name a version of a package; write npm:name@1.2.3, or give a range or a dist-tag after the @`,
    );
  }
  return { name, range };
}

/** Downloads `name`, or `name@range`, into an empty folder, and gives the tarball's path. */
export async function download(context: NpmContext, spec: string, folder: string): Promise<string> {
  const { name, range } = parseSpec(spec);
  const { failure } = await askRegistry(
    context,
    folder,
    name,
    ["pack", `--pack-destination=${folder}`],
    [`${name}@${range}`],
  );
  const tarball = readdirSync(folder).find((file) => file.endsWith(".tgz"));
  if (failure === undefined && tarball !== undefined) return path.join(folder, tarball);
  const reason = failure?.reason.replace("NAME", name) ?? "npm wrote no tarball; check its settings";
  throw new TypepactError(`npm:${spec} cannot be fetched: ${reason}`);
}
