import path from "node:path";
import fc from "fast-check";
import semver from "semver";
import { expect, test } from "vitest";
import { requirementDifferences } from "../../src/api/compare/requirements.js";
import { release } from "../../src/index.js";
import { library, released } from "../support/library.js";
import { changesAt, tarball } from "../support/packages.js";
import { folder, write } from "../support/project.js";
import { diff } from "./support.js";

const VALUE = "export declare const size: number;";
const FILES = {
  "index.d.ts": VALUE,
  "index.d.cts": VALUE,
  "index.js": "",
  "index.cjs": "",
  "other.js": "",
  "themes/dusk.css": "",
  "themes/dawn.css": "",
};

const version = (manifest, files = {}) => ({
  "package.json": { name: "pkg", version: "1.0.0", type: "module", ...manifest },
  ...FILES,
  ...files,
});

function changes(before, after, files = {}) {
  const found = diff(version(before), version(after, files));
  return [...found.changes.map(({ id, entry, path }) => `${id} ${entry} ${path}`.trim()), ...found.undecided];
}

const types = "./index.d.ts";
const PLAIN = { exports: { types, default: "./index.js" } };
const DUAL = { exports: { import: "./index.js", require: "./index.cjs" } };
const under = (conditions) => ({ exports: { types, ...conditions, default: "./index.js" } });
const THEMES = { exports: { ".": "./index.js", "./themes/*": "./themes/*" } };

test.each([
  ["dual to one ES module", DUAL, { exports: "./index.js" }, ["commonjs-dropped ."]],
  ["dual to import alone", DUAL, { exports: { import: "./index.js" } }, ["entry-removed ."]],
  [
    "require led to the ES module",
    DUAL,
    { exports: { import: "./index.js", require: "./index.js" } },
    ["commonjs-dropped ."],
  ],
  ["type: module added", { type: undefined, main: "index" }, { main: "index.js" }, ["commonjs-dropped ."]],
  ["CommonJS in a folder of its own", DUAL, { exports: { types, import: "./index.js", require: "./other.js" } }, []],
  ["CommonJS gained", { exports: "./index.js" }, DUAL, []],
  ["null for Node", PLAIN, under({ node: null }), ["entry-removed .", "entry-removed ."]],
  ["null after the match", PLAIN, { exports: { ...PLAIN.exports, node: null } }, []],
  ["null in a list of fallbacks", PLAIN, under({ node: [null, "./index.js"] }), []],
  ["null for every run time", PLAIN, { exports: { types, default: null } }, ["entry-unloadable ."]],
  ["only types left", { exports: { types, import: "./index.js" } }, { exports: { types } }, ["entry-unloadable ."]],
  ["code behind types at last", { exports: { types } }, { exports: { types, import: "./index.js" } }, []],
  ["a file that is not shipped", PLAIN, { exports: { types, default: "./gone.js" } }, ["entry-unloadable ."]],
  ["react-server withdrawn", under({ "react-server": "./other.js" }), PLAIN, ["condition-removed ."]],
  ["browser withdrawn", under({ browser: { import: "./other.js" } }), PLAIN, ["condition-removed ."]],
  ["worker shut out", PLAIN, under({ worker: null }), ["condition-removed ."]],
  ["a condition that had the same build", under({ deno: "./index.js" }), PLAIN, []],
  ["a finer build withdrawn", under({ development: "./other.js", "@pkg/source": "./index.ts" }), PLAIN, []],
  [
    "a build that is now everyone's",
    under({ worker: "./other.js" }),
    { exports: { types, default: "./other.js" } },
    [],
  ],
  ["a condition gained", PLAIN, under({ worker: "./other.js" }), []],
  ["a pattern of assets withdrawn", THEMES, { exports: "./index.js" }, ["asset-removed ./themes/*"]],
  [
    "one of them shut out",
    THEMES,
    { exports: { ...THEMES.exports, "./themes/dusk.css": null } },
    ["asset-removed ./themes/dusk.css"],
  ],
  [
    "the pattern written another way",
    THEMES,
    { exports: { ".": "./index.js", "./themes/*.css": "./themes/*.css" } },
    [],
  ],
  ["exports dropped altogether", THEMES, { main: "index.js" }, []],
  [
    "engines raised",
    { engines: { node: ">=18" } },
    { engines: { node: ">=18.17" } },
    ["engines-narrowed engines node"],
  ],
  ["engines first stated", {}, { engines: { node: ">=20", pnpm: ">=9" } }, ["engines-narrowed engines node"]],
  ["engines lowered or gone", { engines: { node: ">=20", bun: ">=1" } }, { engines: { node: "^18 || >=20" } }, []],
  [
    "a peer's major dropped",
    { peerDependencies: { a: "1 || 2" } },
    { peerDependencies: { a: "^2" } },
    ["peer-range-narrowed peerDependencies a"],
  ],
  ["a peer's range reworded", { peerDependencies: { a: ">=1 <3" } }, { peerDependencies: { a: "^1 || ^2" } }, []],
  [
    "a peer released in step",
    { peerDependencies: { a: "^1.0.0" } },
    { version: "1.1.0", peerDependencies: { a: "^1.1.0" } },
    [],
  ],
])("%s", (_, before, after, expected) => {
  expect(changes(before, after)).toEqual(expected);
});

test("an asset that is gone is a break, by a pattern or by name", () => {
  expect(changes(THEMES, THEMES, { "themes/dusk.css": null })).toEqual(["asset-removed ./themes/dusk.css"]);
  const named = { exports: { ".": "./index.js", "./dusk.css": "./themes/dusk.css" } };
  expect(changes(named, named, { "themes/dusk.css": null })).toEqual(["asset-removed ./dusk.css"]);
  expect(changes(named, { exports: "./index.js" })).toEqual(["entry-removed ./dusk.css"]);
});

test("an entry of types alone needs no code", () => {
  const files = { "index.d.ts": "export type Size = number;" };
  expect(diff(version(PLAIN, files), version({ exports: { types } }, files)).changes).toEqual([]);
});

test("a checkout lacks the assets that its build makes, and has lost those that git had", async () => {
  const exports = { ".": "./dist/index.js", "./themes/*": "./themes/*", "./icons/*": "./dist/icons/*" };
  const dir = released(library({ manifest: { exports }, files: { "themes/dusk.css": "", "themes/dawn.css": "" } }), {
    "themes/dusk.css": null,
  });
  const packed = {
    "package.json": { name: "lib", type: "module", exports },
    "dist/icons/sun.svg": "",
    "themes/dusk.css": "",
    "themes/dawn.css": "",
  };
  const old = `${folder({ "old.tgz": tarball({ ...packed, "dist/index.d.ts": "export declare function keep(): void; export declare function drop(): void;" }) })}/old.tgz`;
  expect([await changesAt(dir, "git:v1.0.0", "."), await changesAt(dir, old, ".")]).toEqual([
    ["asset-removed "],
    ["asset-removed "],
  ]);
});

test("a package without types is still held to its manifest, and one that loses them has a break", async () => {
  const plain = (node) => ({
    "package.json": { name: "lib", version: "1.0.0", main: "index.js", engines: { node } },
    "index.js": "",
  });
  expect(await release({ dir: released(plain(">=18"), plain(">=22")) })).toMatchObject({ bump: "major" });
  const dir = released({ ...plain(">=18"), "index.d.ts": VALUE }, { "index.d.ts": null });
  expect((await release({ dir })).reasons[0]).toMatchObject({ id: "entry-removed" });
});

test("a peer's range in a catalog is that of the catalog", async () => {
  const catalog = (range) => ({ "pnpm-workspace.yaml": `catalog:\n  host: ${range}` });
  const dir = released(
    library({ manifest: { peerDependencies: { host: "catalog:" } }, files: catalog("^1 || ^2") }),
    catalog("^2"),
  );
  expect(await changesAt(dir, "git:v1.0.0", ".")).toEqual(["peer-range-narrowed host"]);
  write(dir, { "pnpm-workspace.yaml": "catalog:\r  other: ^2\r" });
  expect(await changesAt(dir, "git:v1.0.0", ".")).toEqual([expect.stringContaining("no such catalog has it")]);
});

test("a range is narrowed exactly when it loses a release", () => {
  const number = fc.integer({ min: 0, max: 2 });
  const bound = fc
    .tuple(fc.constantFrom("^", "~", ">=", ">", "<", "<=", ""), fc.array(number, { minLength: 1, maxLength: 3 }))
    .map(([sign, parts]) => sign + parts.join("."));
  const range = fc
    .array(fc.array(bound, { minLength: 1, maxLength: 2 }), { minLength: 1, maxLength: 2 })
    .map((sets) => sets.map((set) => set.join(" ")).join(" || "));
  const digits = [0, 1, 2, 3, 4];
  const releases = digits.flatMap((major) =>
    digits.flatMap((minor) => digits.map((patch) => `${major}.${minor}.${patch}`)),
  );
  fc.assert(
    fc.property(range, range, (before, after) => {
      const isLost = releases.some((one) => semver.satisfies(one, before) && !semver.satisfies(one, after));
      expect(requirementDifferences({ engines: { node: before } }, { engines: { node: after } })).toHaveLength(
        Number(isLost),
      );
    }),
    { seed: 1, numRuns: 300 },
  );
});

test("a script is missed in a checkout only if git had it", async () => {
  const byHand = (script) => ({
    "package.json": { name: "lib", exports: { types, default: script } },
    "index.d.ts": VALUE,
  });
  expect(
    await changesAt(released({ ...byHand("./index.js"), "index.js": "" }, { "index.js": null }), "git:v1.0.0", "."),
  ).toEqual(["entry-unloadable "]);
  const old = path.join(
    folder({ "old.tgz": tarball({ ...byHand("./dist/index.js"), "dist/index.js": "" }) }),
    "old.tgz",
  );
  expect(await changesAt(released(byHand("./dist/index.js")), old, ".")).toEqual([]);
});

test("a package of commands alone is held to its manifest, as is one that has withdrawn its whole API", async () => {
  const tool = (manifest) => ({ "package.json": { name: "tool", version: "1.0.0", ...manifest } });
  const idsOf = async (dir) => (await release({ dir })).reasons.flatMap(({ id }) => id ?? []);
  const commands = released(
    tool({ bin: { a: "a.js", b: "b.js" } }),
    tool({ bin: { a: "a.js" }, engines: { node: ">=22" } }),
  );
  expect(await idsOf(commands)).toEqual(["bin-removed", "engines-narrowed"]);
  expect(await idsOf(released({ ...tool({ types: "api.d.ts" }), "api.d.ts": VALUE }, tool({})))).toEqual([
    "entry-removed",
  ]);
});
