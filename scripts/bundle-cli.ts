import { chmodSync, readFileSync } from "node:fs";
import { build, type CodeSplittingGroup, type Plugin } from "rolldown";

// With nothing to do, a command spends most of its time loading code: milliseconds for each file, and one for each
// 25 kB. So what `generate` needs is one chunk, as are the parser and `version`, and the rest is loaded on demand.
const CHUNKS: CodeSplittingGroup[] = [
  // All that the entry imports. The entry stays out, as it awaits chunks that import this one.
  { name: "start", tags: ["$initial"], test: (id) => !/src[\\/]cli[\\/]main\.ts$/.test(id), priority: 3 },
  { name: "program", test: /src[\\/]cli[\\/]program\.ts$/, priority: 2 },
  { name: "version", test: /version-queries\.ts$/, priority: 1 },
];

/** Nearly every run needs it. */
const BUNDLED = "commander";
const SHIM = "\0required:";
const REQUIRED = /^(node:|(jsonc-parser|semver|yaml)$)/;

/** Modules that many runs never call, with the functions that the bundle uses. They are loaded at the first call. */
const DEFERRED: Readonly<Record<string, readonly string[]>> = {
  "jsonc-parser": ["applyEdits", "findNodeAtLocation", "modify", "parseTree"],
  "node:child_process": ["spawn", "spawnSync"],
  "node:crypto": ["createHash", "randomUUID"],
};

/** To import a built-in or CommonJS module, Node first lists its exports, which costs as much again as requiring it. */
const requireInsteadOfImport: Plugin = {
  name: "require-instead-of-import",
  resolveId(name, _, { isEntry }) {
    if (REQUIRED.test(name)) return { id: SHIM + name, moduleSideEffects: false };
    return isEntry || name === BUNDLED || /^[.\0]/.test(name) ? undefined : { id: name, external: true };
  },
  load(id) {
    if (!id.startsWith(SHIM)) return undefined;
    const name = id.slice(SHIM.length);
    const required = name.startsWith("node:")
      ? `process.getBuiltinModule("${name}")`
      : `process.getBuiltinModule("module").createRequire(import.meta.url)("${name}")`;
    const functions = DEFERRED[name]?.map((key) => `export const ${key} = (...args) => ${required}.${key}(...args);`);
    return functions?.join("\n") ?? `module.exports = ${required};`;
  },
};

const notice = `/*! Includes ${BUNDLED}.\n\n${readFileSync(`node_modules/${BUNDLED}/LICENSE`, "utf8")}*/`;

await build({
  input: "src/cli/main.ts",
  platform: "node",
  plugins: [requireInsteadOfImport],
  preserveEntrySignatures: false,
  output: {
    dir: "dist/bin",
    format: "esm",
    codeSplitting: { groups: CHUNKS },
    comments: false,
    polyfillRequire: false,
    postBanner: ({ name }) => (name === "program" ? notice : ""),
  },
});
chmodSync("dist/bin/main.js", 0o755);
