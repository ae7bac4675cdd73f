import { chmodSync } from "node:fs";
import { build, type Plugin } from "rolldown";

// With nothing to do, a command spends most of its time loading code: a millisecond for each file, and as much for
// each 25 kB. So the two commands that must be quick get one chunk each, and the rest is loaded on demand.
const CHUNKS = [
  { name: "program", test: /src[\\/](cli[\\/](program|errors)|core[\\/]write)\.ts$/, priority: 2 },
  { name: "generate", test: /generate-run\.ts$/, priority: 1 },
  { name: "version", test: /version-queries\.ts$/, priority: 1 },
];

const SHIM = "\0required:";
const REQUIRED = /^(node:(?!module$)|(commander|jsonc-parser|semver|yaml)$)/;
/** Loaded at the first call, as most JSON needs no more than `JSON.parse`. */
const JSONC_FUNCTIONS = ["applyEdits", "modify", "printParseErrorCode", "visit"];

/** To import a built-in or CommonJS module, Node first lists its exports, which costs as much again as requiring it. */
const requireInsteadOfImport: Plugin = {
  name: "require-instead-of-import",
  resolveId(name, _, { isEntry }) {
    if (REQUIRED.test(name)) return { id: SHIM + name, moduleSideEffects: false };
    return isEntry || /^[.\0]/.test(name) ? undefined : { id: name, external: true };
  },
  load(id) {
    if (!id.startsWith(SHIM)) return undefined;
    const name = id.slice(SHIM.length);
    const required = `process.getBuiltinModule("module").createRequire(import.meta.url)(${JSON.stringify(name)})`;
    return name === "jsonc-parser"
      ? JSONC_FUNCTIONS.map((key) => `export const ${key} = (...args) => ${required}.${key}(...args);`).join("\n")
      : `module.exports = ${required};`;
  },
};

await build({
  input: "src/cli/main.ts",
  platform: "node",
  plugins: [requireInsteadOfImport],
  preserveEntrySignatures: false,
  output: { dir: "dist/cli", format: "esm", codeSplitting: { groups: CHUNKS }, comments: false },
});
chmodSync("dist/cli/main.js", 0o755);
