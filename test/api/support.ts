import path from "node:path";
import { afterAll } from "vitest";
import { diffSurfaces } from "../../src/api/diff-surfaces.js";
import { readSurface } from "../../src/api/surface/surface.js";
import { startCompiler } from "../../src/compiler/engine.js";
import { Consumer } from "../../src/compiler/package-views/consumer.js";
import { folder, write } from "../support/project.js";

// One compiler serves a whole file of cases, and so parses the standard library once.
const api = startCompiler(folder());
afterAll(() => api.close());

const MANIFEST = { name: "pkg", version: "1.0.0", type: "module", types: "index.d.ts" };

/** The files of a package; text alone is its `index.d.ts`. */
export const filesOf = (example) => ({
  "package.json": MANIFEST,
  ...(typeof example === "string" ? { "index.d.ts": example } : example),
});

export function open(example, alsoSubpaths: string[] = [], skipsCopies = true) {
  const consumer = folder({ "package.json": { type: "module" } });
  const installed = { name: "pkg", root: write(path.join(consumer, "node_modules/pkg"), filesOf(example)), consumer };
  const surface = readSurface(new Consumer(api, installed), installed, {
    label: "pkg",
    deep: false,
    alsoSubpaths,
    skipsCopies,
  });
  return { surface, isProject: false, unfetched: [], untraced: [], doubts: [], linked: new Set(), ambientFiles: [] };
}

export function diff(before, after) {
  const old = open(before);
  return diffSurfaces(
    old,
    open(
      after,
      old.surface.entries.map(({ subpath }) => subpath),
    ),
  );
}
