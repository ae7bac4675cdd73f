import { commit, repository } from "./git.js";
import { typepact } from "./project.js";

export const TSCONFIG = {
  compilerOptions: { strict: true, module: "nodenext", rootDir: "src", outDir: "dist", types: [] },
  include: ["src"],
};

export const KEEP = "export function keep(): void {}";
export const KEEP_AND_DROP = `${KEEP} export function drop(): void {}`;

/** The files of an unbuilt library, below `folder`. */
export function library({ manifest = {}, files = {}, folder = "" } = {}) {
  const exports = { ".": { types: "./dist/index.d.ts", default: "./dist/index.js" } };
  const all = {
    "package.json": { name: "lib", version: "1.0.0", type: "module", exports, ...manifest },
    "tsconfig.json": TSCONFIG,
    "src/index.ts": KEEP_AND_DROP,
    ...files,
  };
  return Object.fromEntries(Object.entries(all).map(([name, content]) => [folder + name, content]));
}

/** A package as an install leaves it. */
export const installed = (name, version, types, folder = "") => ({
  [`${folder}node_modules/${name}/package.json`]: { name, version, types: "index.d.ts" },
  [`${folder}node_modules/${name}/index.d.ts`]: types,
});

/** A repository with the release `v1.0.0`, and a commit after it. */
export const released = (before, after = {}) =>
  commit(repository({ ".gitignore": "node_modules\ndist\n", ...before }, "v1.0.0"), after);

/** Runs the command line, and adds what it printed as JSON. */
export function typepactJson(args, dir, env = {}) {
  const result = typepact([...args, "--format", "json"], dir, env);
  return { ...result, json: result.stdout === "" ? undefined : JSON.parse(result.stdout) };
}
