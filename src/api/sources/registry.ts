import { readdirSync } from "node:fs";
import path from "node:path";
import semver from "semver";
import { TypepactError } from "../../core/errors.js";
import { isPackageName, runNpm, type NpmContext } from "../../core/npm.js";

/** A version, range or dist-tag, and so nothing that npm would take for a path, an address or a repository. */
export function isRegistryRange(range: string): boolean {
  return !/\.(tgz|tar|tar\.gz)$/i.test(range) && (semver.validRange(range) !== null || /^\w[\w.-]*$/.test(range));
}

/** Downloads `name`, or `name@range`, into an empty folder, and gives the tarball's path. */
export async function download(context: NpmContext, spec: string, folder: string): Promise<string> {
  const [, name = "", range = "latest"] = /^(@?[^@]*)(?:@(.+))?$/.exec(spec) ?? [];
  if (!isPackageName(name) || /\.(tgz|tar|tar\.gz)$/i.test(name) || !isRegistryRange(range)) {
    throw new TypepactError(
      `npm:${spec} does not name a version of a package; write npm:name@1.2.3, or give a range or a dist-tag after the @`,
    );
  }
  const { failure } = await runNpm(context, folder, ["pack", `--pack-destination=${folder}`], [`${name}@${range}`]);
  const tarball = readdirSync(folder).find((file) => file.endsWith(".tgz"));
  if (failure === undefined && tarball !== undefined) return path.join(folder, tarball);
  const reason = failure?.reason.replace("NAME", name) ?? "npm wrote no tarball; check its settings";
  throw new TypepactError(`npm:${spec} cannot be fetched: ${reason}`);
}
