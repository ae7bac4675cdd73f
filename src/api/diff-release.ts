import { offersApi, readManifest } from "../core/manifest.js";
import { withScratch } from "../core/scratch.js";
import type { SurfaceDiff } from "./change.js";
import { binDifferences } from "./compare/bins.js";
import { requirementDifferences } from "./compare/requirements.js";
import { harmlessChange } from "./conclude.js";
import { diffPackages } from "./open-packages.js";
import type { PackageOptions } from "./package-options.js";
import { locate } from "./sources/locate.js";
import { asPublished } from "./sources/staged-manifest.js";
import { binsOf } from "./surface/offer.js";
import { NO_USAGE } from "./surface/usage.js";

/**
 * How the working tree differs from a release, for whoever uses the package; nothing for an application. A package of
 * commands alone is held to its manifest, for which nothing is installed or compiled.
 */
export async function diffWithRelease(old: string, options: PackageOptions): Promise<SurfaceDiff | undefined> {
  const { dir } = options;
  if (offersApi(dir)) return diffPackages(old, ".", options);
  const current = readManifest(dir);
  if (current === undefined || current["private"]) return undefined;
  return withScratch(async (scratch) => {
    const { root } = await locate({ project: dir, scratch }, old);
    if (offersApi(root)) return diffPackages(old, ".", options);
    const [before, after] = [asPublished(readManifest(root) ?? {}), asPublished(current)];
    if (binsOf(before).length === 0) return undefined;
    const differences = [...binDifferences(before, after), ...requirementDifferences(before, after)];
    return { changes: differences.map((difference) => harmlessChange(difference, () => NO_USAGE)), undecided: [] };
  });
}
