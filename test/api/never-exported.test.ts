import { randomBytes } from "node:crypto";
import { buildSync } from "esbuild";
import { describe, expect, test } from "vitest";
import { withSurface } from "../../src/api/open-packages.js";
import { locate } from "../../src/api/sources/locate.js";
import { SCRIPT_LIMITS } from "../../src/api/sources/package-files.js";
import { withScratch } from "../../src/core/scratch.js";
import { repository } from "../support/git.js";
import { released } from "../support/library.js";
import { changesAt, optionsAt, tarball } from "../support/packages.js";
import { folder, read, tsc } from "../support/project.js";
import { diff, filesOf } from "./support.js";

const JOB = "declare class Job { id: 1 } export declare function start(): Job;";
const [OLD, NEW] = [`${JOB} export { Job };`, `${JOB} export type { Job };`];
const START = "export function start() {}";
const BREAK = ["export-value-removed Job"];

const manifest = (more) => ({ "package.json": { ...filesOf("")["package.json"], ...more } });

/** Both versions have the same files besides their declarations. */
const changes = (files, before = OLD, after = NEW) =>
  diff({ ...files, "index.d.ts": before }, { ...files, "index.d.ts": after }).changes.map(({ path }) => path);

const withScripts = (scripts) => (typeof scripts === "string" ? { "index.js": scripts } : scripts);

function compiledByEsbuild(contents, minify = false) {
  return buildSync({ stdin: { contents }, minify, format: "cjs", platform: "node", write: false }).outputFiles[0].text;
}

function compiledByTsc(source, other) {
  const dir = folder({
    "tsconfig.json": { compilerOptions: { module: "commonjs", types: [] } },
    "index.ts": source,
    "other.ts": other,
  });
  expect(tsc(dir).text).toBe("");
  return { "index.js": read(dir, "index.js"), "other.js": read(dir, "other.js") };
}

describe("a value that the JavaScript never had is no loss", () => {
  test.each([
    START,
    "class Job {} export const start = () => new Job();",
    "class Job {} export { Job as Task }; export default Job;",
    "export default class Job {}",
    "export const { Job: start } = all;",
    'export * as other from "dep"; export { start } from "dep";',
    "export {};",
    { "index.js": 'export * from "./a/b.js";', "a/b.js": `export * from "../index.js"; ${START}` },
    "exports.start = 1;",
    'module.exports.start = 1; exports["stop"] = 2;',
    'Object.defineProperty(exports, "start", { get() {} });',
    'class Job {} module.exports = { start, "stop": () => new Job() };',
    { "index.js": 'module.exports = require("./lib");', "lib/index.js": "exports.start = 1;" },
    { "index.js": 'module.exports = { ...require("./a") };', "a.js": "exports.start = 1;" },
    { ...manifest({ main: "lib/main" }), "lib/main.js": START, "index.js": "export class Job {}" },
  ])("%j", (scripts) => expect(changes(withScripts(scripts))).toEqual([]));
});

describe("a value that it has is a loss", () => {
  test.each([
    "export class Job {}",
    "export function Job() {}",
    "export let a, Job;",
    "export const { a: [, { Job = 1 }] } = all;",
    "export const { ...Job } = all;",
    'const a = 1; export { a as "Job" };',
    'export * as Job from "dep";',
    { "index.js": 'export * from "./a.js";', "a.js": 'export { Job } from "dep";' },
    "exports.start = exports.Job = void 0;",
    "function later() { exports.Job ??= 1; }",
    'Object.defineProperty(module.exports, "Job", {});',
    "module.exports = { Job };",
    "module.exports = { get Job() {} };",
    { "index.js": 'module.exports = require("./a"); require("./a").Job = 1;', "a.js": "exports.start = 1;" },
    { ...manifest({ module: "esm.js" }), "index.js": "exports.start = 1;", "esm.js": "export class Job {}" },
    { ...manifest({ browser: { "./index.js": "./web.js" } }), "index.js": START, "web.js": "export class Job {}" },
    ...["require", "browser", "react-native"].map((condition) => ({
      ...manifest({ exports: { types: "./index.d.ts", [condition]: "./other.js", default: "./index.js" } }),
      "index.js": START,
      "other.js": "exports.Job = 1;",
    })),
    {
      ...manifest({ exports: { ".": "./index.js", "./full": { types: "./index.d.ts", default: "./full.js" } } }),
      "index.js": START,
      "full.js": "export class Job {}",
    },
  ])("%j", (scripts) => expect(changes(withScripts(scripts))).toEqual(["Job"]));
});

describe("so is one that it may have", () => {
  test.each([
    {},
    "",
    "globalThis.start = 1;",
    `${START} export * from "dep";`,
    `${START} export * from "./missing.js";`,
    `${START} export * from "../outside.js";`,
    `${START} export opaque type ) A;`,
    'const all = {}; export { all as "module.exports" };',
    "exports.start = 1; exports[name] = 1;",
    "exports.start = 1; Object.assign(exports, all);",
    "exports.start = 1; Object.defineProperty(exports, name, {});",
    'const all = Object.defineProperty(exports, "start", {}); fill(all);',
    "exports.start = 1; const all = exports; fill(all);",
    "exports.start = 1; fill({ exports });",
    "exports.start = 1; fill(module);",
    "exports.start = 1; fill(this);",
    "exports.start = 1; fill(arguments);",
    "exports.start = 1; eval(code);",
    "exports.start = fill; exports.start();",
    "exports.__proto__ = all;",
    'exports.start = 1; require("./plugins");',
    "module.exports = all;",
    "module.exports = function start() {};",
    "module.exports = { start, ...all };",
    "module.exports = { [name]: 1 };",
    "module.exports = { start() { fill(this); } };",
    "fill(module.exports = { start });",
    'module.exports = require("dep");',
    { "index.js": 'module.exports = require("./a");', "a.json": "{}", "a/index.js": "exports.start = 1;" },
    "(function (fill) { typeof exports === 'object' ? fill(exports) : 0; })(function (exports) { exports.start = 1; });",
  ])("%j", (scripts) => expect(changes(withScripts(scripts))).toEqual(["Job"]));
});

test.each([
  ["", "", []],
  ["export class Job {}", "", ["Job"]],
  ["", "export class Job {}", ["Job"]],
])("compiled CommonJS with %j, which passes on %j", (own, passedOn, expected) => {
  const [index, other] = [`${START} export * from "./other.js"; ${own}`, `export const a = 1; ${passedOn}`];
  expect(changes(compiledByTsc(index, other))).toEqual(expected);
  expect(changes({ "index.js": compiledByEsbuild(index), "other.js": compiledByEsbuild(other) })).toEqual(expected);
});

test.each([
  [START, "", []],
  [`${START} export class Job {}`, "", ["Job"]],
  [`${START} export * from "dep";`, "", ["Job"]],
  [START, "module.exports = module.exports.default;", ["Job"]],
])("minified CommonJS of %j, followed by %j", (source, footer, expected) => {
  expect(changes({ "index.js": compiledByEsbuild(source, true) + footer })).toEqual(expected);
});

test.each([
  ["export declare const gone: 1;", []],
  ["export declare function gone(): void;", []],
  ["export declare namespace gone { const a: 1; }", []],
  ["export default function gone(): void;", []],
  ["export declare class gone {}", ["gone"]],
  ["export interface gone {}", ["gone"]],
  ["export declare const enum gone { A }", ["gone"]],
  ["export declare namespace gone { const a: 1; namespace inner { type A = 1; } }", ["gone"]],
  ["declare const gone: 1; export type { gone };", ["gone"]],
  ["declare global { const gone: 1; }", ["gone"]],
])("removing %s changes %j", (removed, expected) => {
  const kept = "export declare function start(): void;";
  expect(changes({ "index.js": START }, `${kept} ${removed}`, kept)).toEqual(expected);
});

test.each([
  ["a const enum", START, "declare const enum A { B } export { A };", "declare const enum A { B } export type { A };"],
  ["a member", START, "export declare namespace A { const a: 1, b: 1; }", "export declare namespace A { const a: 1; }"],
  ["the default of CommonJS", "exports.a = 1;", "export default function a(): void;", "export {};"],
  [
    "a property of the default export",
    "export default { a: 1, b: 1 };",
    "declare namespace all { const a: 1, b: 1; } export = all;",
    "declare namespace all { const a: 1; } export = all;",
  ],
])("%s needs no export of its name", (_, script, before, after) => {
  expect(changes({ "index.js": script }, before, after)).toHaveLength(1);
});

test("only the old version's JavaScript counts", () => {
  const paths = (was, is) =>
    diff({ "index.d.ts": OLD, "index.js": was }, { "index.d.ts": NEW, "index.js": is }).changes.map(({ path }) => path);
  expect(paths("export class Job {}", START)).toEqual(["Job"]);
  expect(paths(START, "export class Job {}")).toEqual([]);
});

describe("each kind of source", () => {
  const version = (types, more = {}) => ({ ...filesOf(types), "index.js": START, ...more });
  const packed = (more) =>
    changesAt(folder({ "a.tgz": tarball(version(OLD, more)), "b.tgz": tarball(version(NEW, more)) }), "a.tgz", "b.tgz");
  const committed = (more) => changesAt(released(version(OLD, more), version(NEW, more)), "git:v1.0.0", ".");
  const unpacked = (more) => changesAt(folder(), folder(version(OLD, more)), folder(version(NEW, more)));

  test.each([packed, committed, unpacked])("has its scripts read, up to a size (%#)", async (compare) => {
    expect(await compare({})).toEqual([]);
    expect(await compare({ "index.js": START.padEnd(SCRIPT_LIMITS.eachBytes + 1) })).toEqual(BREAK);
  });

  test("but a checkout's build may be stale", async () => {
    const built = { ...manifest({ main: "build/index.js" }), "build/index.js": START };
    expect(await committed(built)).toEqual(BREAK);
    expect(await packed(built)).toEqual([]);
  });

  test("and so may a script whose types are emitted", async () => {
    const at = (exported) => ({
      ...manifest({ types: undefined, main: "index.js" }),
      "tsconfig.json": {
        compilerOptions: { module: "nodenext", types: [], rootDir: "src", outDir: "." },
        files: ["src/index.ts"],
      },
      "src/index.ts": `class Job {} ${exported} { Job };`,
      "index.js": START,
    });
    expect(await changesAt(released(at("export"), at("export type")), "git:v1.0.0", ".")).toEqual(BREAK);
  });

  test("and a tarball's scripts are held only up to a total", async () => {
    const count = SCRIPT_LIMITS.packedBytes / SCRIPT_LIMITS.eachBytes + 1;
    const names = Array.from({ length: count }, (_, index) => `${index}.js`);
    // Text that is all the same would be refused, for packing too well.
    const text = randomBytes(2 ** 14)
      .toString("hex")
      .padEnd(SCRIPT_LIMITS.eachBytes);
    const scripts = Object.fromEntries(names.map((name) => [name, text]));
    const dir = folder({ "a.tgz": tarball({ ...filesOf(OLD), ...scripts }) });
    const held = await withSurface("a.tgz", optionsAt(dir), ({ offer }) =>
      names.filter((name) => offer.readScript(name)),
    );
    expect(held).toEqual(names.slice(0, -1));
  });

  test.each(["README.md", "readme.md", "Readme.markdown", "README.mdx"])("has its %s on disk", async (name) => {
    const files = version(OLD, { [name]: "# pkg" });
    const project = repository({ ...files, "a.tgz": tarball(files) });
    for (const source of ["a.tgz", "git:HEAD"]) {
      const text = await withScratch(async (scratch) => read((await locate({ project, scratch }, source)).root, name));
      expect(text).toBe("# pkg");
    }
  });
});
