import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { withCompiler } from "../compiler/engine.js";
import { Consumer } from "../compiler/surface/consumer.js";
import type { SurfaceDiff } from "./change.js";
import { diffSurfaces } from "./diff-surfaces.js";
import { installForConsumer } from "./sources/install.js";
import { readSurface, type Surface } from "./surface/surface.js";

export interface PackageOptions {
  /** The project, which sources are relative to. */
  readonly dir: string;
  readonly tsconfig: string;
  readonly deep: boolean;
}

type Open = (source: string, alsoSubpaths?: readonly string[]) => Surface;

function withPackages<Result>({ dir, deep }: PackageOptions, use: (open: Open) => Result): Result {
  const scratch = realpathSync.native(mkdtempSync(path.join(tmpdir(), "typepact-")));
  let count = 0;
  try {
    return withCompiler(scratch, (api) =>
      use((source, alsoSubpaths = []) => {
        const installed = installForConsumer(
          path.resolve(dir, source),
          path.join(scratch, `consumer-${++count}`),
          source,
        );
        return readSurface(new Consumer(api, installed), installed, { label: source, deep, alsoSubpaths });
      }),
    );
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

/** The surface can be read only while `use` runs. */
export async function withSurface<Result>(
  source: string,
  options: PackageOptions,
  use: (surface: Surface) => Result,
): Promise<Result> {
  return withPackages(options, (open) => use(open(source)));
}

export async function diffPackages(
  oldSource: string,
  newSource: string,
  options: PackageOptions,
): Promise<SurfaceDiff> {
  return withPackages(options, (open) => {
    const before = open(oldSource);
    return diffSurfaces(
      before,
      open(
        newSource,
        before.entries.map(({ subpath }) => subpath),
      ),
    );
  });
}
