import path from "node:path";
import { DeadlinePassed, withWatchedCompiler } from "../compiler/engine.js";
import { NothingToCompare, TypepactError } from "../core/errors.js";
import { inStage } from "../core/progress.js";
import { withScratch } from "../core/scratch.js";
import { undecidedPackage, unreadEntry, type SurfaceDiff, type UndecidedChange } from "./change.js";
import { diffSurfaces } from "./diff-surfaces.js";
import { undecidedImports } from "./gaps/missing-modules.js";
import { gapsOf, type Reading } from "./gaps/reading.js";
import type { PackageOptions } from "./package-options.js";
import { PackageReader } from "./read-package.js";
import type { UsageCode } from "./real-code/usage.js";
import { complete, locate } from "./sources/locate.js";
import { labelOf } from "./sources/located.js";
import { hasTypes, type Surface } from "./surface/surface.js";

const DEFAULT_TIMEOUT_SECONDS = 120;

/** A package gives its users no types, as an application does not. */
export class NoTypes extends NothingToCompare {
  constructor(label: string) {
    super(
      `${label} has no types: no entry of its package.json leads to a declaration file; give it "types" or "exports", or name its @types package`,
    );
  }
}

/** All are awaited, even after a failure, so that nothing writes to the scratch directory once it is gone. */
async function allOf<Result>(work: readonly Promise<Result>[]): Promise<Result[]> {
  return (await Promise.allSettled(work)).map((outcome) => {
    if (outcome.status === "rejected") throw outcome.reason;
    return outcome.value;
  });
}

function withPackages<Result>(
  sources: readonly string[],
  options: PackageOptions,
  use: (readers: readonly PackageReader[]) => Result,
): Promise<Result> {
  const { dir, generate, timeoutSeconds = DEFAULT_TIMEOUT_SECONDS } = options;
  if (!(timeoutSeconds > 0))
    throw new TypepactError(`the timeout is ${timeoutSeconds}; give a number of seconds above 0`);
  return withScratch(async (scratch) => {
    const context = { project: path.resolve(dir), scratch };
    const found = await allOf(sources.map((source) => locate(context, source)));
    const located = await allOf(
      found.map((one, index) => complete(context, one, { generate, other: found[1 - index] })),
    );
    return withWatchedCompiler(scratch, timeoutSeconds, (api) =>
      use(located.map((source) => new PackageReader(api, source, scratch, options))),
    );
  });
}

function readerAt(readers: readonly PackageReader[], index: number): PackageReader {
  const reader = readers[index];
  if (reader === undefined) throw new RangeError(`there is no source ${index}`);
  return reader;
}

/** A package whose types were not found is not one that has none. */
function lacksTypes({ surface, untraced }: Reading): boolean {
  return !hasTypes(surface) && untraced.length === 0;
}

/** The surface can be read only while `use` runs. It also gets what could not be read. */
export async function withSurface<Result>(
  source: string,
  options: PackageOptions,
  use: (surface: Surface, gaps: readonly UndecidedChange[]) => Result,
): Promise<Result> {
  try {
    return await withPackages([source], options, (readers) => {
      const reading = readerAt(readers, 0).read();
      const { surface, untraced } = reading;
      if (lacksTypes(reading)) throw new NoTypes(surface.label);
      if (!hasTypes(surface)) throw new TypepactError(untraced.map(({ message }) => message).join("\n"));
      const gaps = [...gapsOf(reading), ...undecidedImports([reading])];
      return inStage("describing the API", () => use(surface, gaps));
    });
  } catch (error) {
    if (!(error instanceof DeadlinePassed)) throw error;
    throw new TypepactError(
      `the types of ${labelOf(source)} are too costly to read: ${error.message}; allow it more time`,
    );
  }
}

export interface PackageDiff extends SurfaceDiff {
  /** Set when neither version has types, so that only their manifests were compared. */
  readonly noTypes?: NoTypes;
}

export async function diffPackages(
  oldSource: string,
  newSource: string,
  options: PackageOptions,
  usage?: UsageCode,
): Promise<PackageDiff> {
  let unproven: SurfaceDiff | undefined;
  try {
    return await withPackages([oldSource, newSource], options, (readers) => {
      const [oldReader, newReader] = [readerAt(readers, 0), readerAt(readers, 1)];
      const old = oldReader.read(newReader);
      const current = newReader.read(oldReader, old.surface);
      const diff = diffSurfaces(old, current, { usage, keep: (sofar) => (unproven = sofar) });
      if (!lacksTypes(old) || !lacksTypes(current)) return diff;
      const noTypes = new NoTypes(current.surface.label);
      return {
        ...diff,
        undecided: [undecidedPackage(`the API is not compared, as ${noTypes.message}`), ...diff.undecided],
        noTypes,
      };
    });
  } catch (error) {
    if (!(error instanceof DeadlinePassed)) throw error;
    const remedy = "allow it more time with the setting api.timeout";
    if (unproven === undefined) {
      const message = `${labelOf(oldSource)} and ${labelOf(newSource)} are too costly to compare: ${error.message}; ${remedy}`;
      return { changes: [], undecided: [unreadEntry(".", message)] };
    }
    // Only a witness makes some changes breaks, so whether there is one is not known while those are open,
    // nor whether the usage breaks.
    const message = `no witnesses were compiled: ${error.message}; ${remedy}`;
    const gap = unproven.undecided.length > 0 || usage ? unreadEntry(".", message) : undecidedPackage(message);
    return { changes: unproven.changes, undecided: [gap, ...unproven.undecided] };
  }
}
