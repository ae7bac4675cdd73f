import { createRequire } from "node:module";
import type Picomatch from "picomatch";
import type * as Glob from "tinyglobby";
import type * as Yaml from "yaml";

/** Loaded on demand: most runs have no use for them, and they are slow to load. */
export const loadModule: {
  (name: "yaml"): typeof Yaml;
  (name: "tinyglobby"): typeof Glob;
  (name: "picomatch"): typeof Picomatch;
} = createRequire(import.meta.url);
