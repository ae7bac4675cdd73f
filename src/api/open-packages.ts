import path from "node:path";
import { DeadlinePassed, withWatchedCompiler } from "../compiler/engine.js";
import { Consumer } from "../compiler/package-views/consumer.js";
import { TypepactError } from "../core/errors.js";
import { relativePath } from "../core/paths.js";
import { inStage } from "../core/progress.js";
import { withScratch } from "../core/scratch.js";
import type { SurfaceDiff, UndecidedChange } from "./change.js";
import { diffSurfaces } from "./diff-surfaces.js";
import type { PackageOptions } from "./package-options.js";
import { isInside } from "./sources/folders.js";
import { installForConsumer } from "./sources/install.js";
import { locate } from "./sources/locate.js";
import { labelOf, type Located } from "./sources/located.js";
import { Stager } from "./sources/stage.js";
import { readSurface, type Surface } from "./surface/surface.js";

const DEFAULT_TIMEOUT_SECONDS = 120;

type Open = (index: number, alsoSubpaths?: readonly string[]) => Surface;

/** A file of a fetched version is shown where it would be in the project. */
function shownPath(dir: string, { root, form }: Located, stagedRoot: string, file: string): string {
  const inPackage = path.relative(isInside(stagedRoot, file) ? stagedRoot : root, file);
  return relativePath(dir, path.resolve(form === "directory" ? root : dir, inPackage));
}

function withPackages<Result>(
  sources: readonly string[],
  options: PackageOptions,
  use: (open: Open, located: readonly Located[]) => Result,
): Promise<Result> {
  const { dir, deep, timeoutSeconds = DEFAULT_TIMEOUT_SECONDS } = options;
  if (!(timeoutSeconds > 0))
    throw new TypepactError(`the timeout is ${timeoutSeconds}; give a number of seconds above 0`);
  return withScratch(async (scratch) => {
    const folder = (job: string, index: number): string => path.join(scratch.dir, `${job}-${index + 1}`);
    // All are awaited, even after a failure, so that nothing writes to the scratch directory once it is gone.
    const outcomes = await Promise.allSettled(
      sources.map((source, index) => locate({ project: path.resolve(dir), scratch }, source, folder("source", index))),
    );
    const located = outcomes.map((outcome) => {
      if (outcome.status === "rejected") throw outcome.reason;
      return outcome.value;
    });
    return withWatchedCompiler(scratch, timeoutSeconds, (api) =>
      use((index, alsoSubpaths = []) => {
        const source = located[index];
        if (source === undefined) throw new RangeError(`there is no source ${index}`);
        const { label } = source;
        return inStage(`reading ${label}`, () => {
          const stager = new Stager(api, folder("stage", index), { ...options, other: located[1 - index]?.root });
          const staged = stager.stage(source);
          const installed = {
            ...installForConsumer(staged.root, folder("consumer", index), label),
            ...staged,
            shownPath: (file: string): string => shownPath(dir, source, staged.root, file),
          };
          return readSurface(new Consumer(api, installed), installed, { label, deep, alsoSubpaths });
        });
      }, located),
    );
  });
}

/** The surface can be read only while `use` runs. */
export async function withSurface<Result>(
  source: string,
  options: PackageOptions,
  use: (surface: Surface) => Result,
): Promise<Result> {
  try {
    return await withPackages([source], options, (open) => {
      const surface = open(0);
      return inStage("describing the API", () => use(surface));
    });
  } catch (error) {
    if (!(error instanceof DeadlinePassed)) throw error;
    throw new TypepactError(
      `the types of ${labelOf(source)} are too costly to read: ${error.message}; allow it more time`,
    );
  }
}

function aboutPackage(message: string): UndecidedChange {
  return { entry: ".", path: "", message };
}

export async function diffPackages(
  oldSource: string,
  newSource: string,
  options: PackageOptions,
): Promise<SurfaceDiff> {
  let unproven: SurfaceDiff = { changes: [], undecided: [] };
  try {
    return await withPackages([oldSource, newSource], options, (open, located) => {
      const before = open(0);
      const subpaths = before.entries.map(({ subpath }) => subpath);
      const { changes, undecided } = diffSurfaces(before, open(1, subpaths), (diff) => (unproven = diff));
      const gaps = located.flatMap(({ label, gaps }) => gaps.map((gap) => aboutPackage(`${label} ${gap}`)));
      return { changes, undecided: [...gaps, ...undecided] };
    });
  } catch (error) {
    if (!(error instanceof DeadlinePassed)) throw error;
    const message = `${labelOf(oldSource)} and ${labelOf(newSource)} are too costly to compare: ${error.message}; allow it more time, or review the change by hand`;
    return { changes: unproven.changes, undecided: [aboutPackage(message), ...unproven.undecided] };
  }
}
