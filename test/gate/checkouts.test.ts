import path from "node:path";
import { describe, expect, test } from "vitest";
import { apiCoverage, apiDiff, apiReport, check, generate } from "../../src/index.js";
import { commit, repository } from "../support/git.js";
import { installed, KEEP, KEEP_AND_DROP, library, released, TSCONFIG } from "../support/library.js";
import { changesAt, exportsAt, tarball } from "../support/packages.js";
import { folder, write } from "../support/project.js";

const withOptions = (options) => ({
  "tsconfig.json": { ...TSCONFIG, compilerOptions: { ...TSCONFIG.compilerOptions, ...options } },
});

async function reportOf(files) {
  const { files: reports, findings } = await apiReport({ dir: folder(files), check: true });
  const doubts = findings.filter(({ id }) => id !== "api-report-stale").map(({ message }) => message);
  return { text: reports.map(({ text }) => text).join(""), doubts };
}

async function summaryAt(dir) {
  const { changes, undecided } = await apiDiff({ dir });
  return [...changes.map(({ id, path }) => `${id} ${path}`), ...undecided.map(({ message }) => message)];
}

describe("a type that is inferred from a global", () => {
  const HOST = "declare const host: { count(): number };";
  const SOURCE = { "src/index.ts": "export const count = () => host.count();" };
  const automatic = { ...withOptions({ types: undefined }), ...installed("@types/host", "1.0.0", HOST) };

  test.each([
    ["a package in types", {}, { ...withOptions({ types: ["kit"] }), ...installed("kit", "1.0.0", HOST) }],
    [
      "a subpath in types",
      {},
      {
        ...withOptions({ types: ["kit/client"] }),
        ...installed("kit", "1.0.0", ""),
        "node_modules/kit/client.d.ts": HOST,
      },
    ],
    ["a file in types", {}, { ...withOptions({ types: ["./globals"] }), "globals.d.ts": HOST }],
    [
      "typeRoots",
      {},
      { ...withOptions({ types: undefined, typeRoots: ["typings"] }), "typings/host/index.d.ts": HOST },
    ],
    ["@types under TypeScript 5", { devDependencies: { typescript: "^5.4.0" } }, automatic],
    [
      "the same by a catalog",
      { devDependencies: { typescript: "catalog:" } },
      { ...automatic, "pnpm-workspace.yaml": "catalog:\n  typescript: ~5.9.0" },
    ],
    [
      "the same by what is installed",
      { devDependencies: { typescript: "latest" } },
      { ...automatic, ...installed("typescript", "5.9.0", "") },
    ],
    ["a declaration file of the project", {}, { "src/globals.d.ts": HOST }],
    [
      "a package that only another file imports",
      {},
      { "src/setup.ts": 'import "kit";', ...installed("kit", "1.0.0", HOST) },
    ],
  ])("is found through %s", async (_, manifest, files) => {
    expect(await reportOf(library({ manifest, files: { ...SOURCE, ...files } }))).toEqual({
      text: expect.stringContaining("count: () => number"),
      doubts: [],
    });
  });

  test("is not found in @types under TypeScript 6, and that is said", async () => {
    const manifest = { devDependencies: { typescript: "^6.0.0" } };
    const { doubts } = await reportOf(library({ manifest, files: { ...SOURCE, ...automatic } }));
    expect(doubts).toEqual([expect.stringMatching(/^count is read as any.*src\/index\.ts/)]);
  });

  test("needs the packages of types to be installed", async () => {
    const files = library({
      manifest: { devDependencies: { kit: "1" } },
      files: { ...SOURCE, ...withOptions({ types: ["kit/client"] }) },
    });
    await expect(reportOf(files)).rejects.toThrow("the sources need kit");
    expect((await reportOf({ ...files, "src/index.ts": KEEP })).doubts).toEqual([]);
  });
});

describe("what is read as any for lack of a type", () => {
  test.each([
    "export const value = missing();",
    "export const value = { inner: [missing] };",
    "export async function value() { return missing; }",
    "export function value(input = missing): void {}",
    "export class value { get size() { return missing; } }",
    "export const { value } = missing;",
    "const hidden = missing; export type value = typeof hidden;",
    "export default missing();",
  ])("is undecided: %s", async (source) => {
    expect(await summaryAt(released(library({ files: { "src/index.ts": source } })))).toEqual([
      expect.stringContaining("is read as any"),
      expect.stringContaining("is read as any"),
    ]);
  });

  test.each([
    'export const value = JSON.parse("1");',
    "export function value(): number { return missing; }",
    "export const value: any = missing;",
    'export { keep } from "./other.js";',
  ])("is not: %s", async (source) => {
    const files = { "src/index.ts": source, "src/other.ts": `${KEEP} export const unreached = missing;` };
    expect(await summaryAt(released(library({ files })))).toEqual([]);
  });

  test("is no change of type", async () => {
    const dir = released(library({ files: { "src/index.ts": "export const value = missing;" } }), {
      "src/index.ts": "export const value = 1;",
    });
    expect(await summaryAt(dir)).toEqual([expect.stringContaining("is read as any")]);
  });

  test("does not come of a package's imports of its own build", async () => {
    const files = {
      "src/index.ts": 'import { one } from "#parts/one"; export const value = one;',
      "src/parts/one.ts": "export const one = [1];",
    };
    const manifest = { imports: { "#parts/*": "./dist/parts/*.js" } };
    expect(await reportOf(library({ manifest, files }))).toEqual({
      text: expect.stringContaining("value: number[]"),
      doubts: [],
    });
  });
});

describe("JavaScript with JSDoc", () => {
  const RUN = "/** @param {number} times */\nexport function run(times) {}";
  const options = { checkJs: true, module: "nodenext", declaration: true, emitDeclarationOnly: true };

  test.each([
    [
      "jsconfig.json",
      { exports: { types: "./types/index.d.ts", default: "./src/index.js" } },
      { "jsconfig.json": { compilerOptions: { ...options, outDir: "types" }, include: ["src"] } },
    ],
    [
      "declarations from another tool",
      { exports: { types: "./bundle.d.ts", default: "./src/index.js" } },
      { "jsconfig.json": {} },
    ],
    [
      "an entry written by hand, past stale declarations beside the sources",
      { exports: "./index.js" },
      {
        ".gitignore": "",
        "tsconfig.json": { compilerOptions: options, include: ["**/*.js", "index.d.ts"] },
        "index.js": "",
        "index.d.ts": 'export * from "./src/index.js";',
        "src/index.d.ts": "export declare const stale: 1;",
      },
    ],
  ])("is read with %s", async (_, manifest, files) => {
    const { text } = await reportOf({
      "package.json": { name: "lib", type: "module", ...manifest },
      "src/index.js": RUN,
      ...files,
    });
    expect(text).toContain("run(times: number)");
  });

  test.each([
    [undefined, ["other"]],
    [{ build: "dts-buddy -m lib:./src/index.js -m lib/other:./src/public.d.ts" }, ["Extra", "other"]],
  ])("whose entries share one declaration file has a source for each: %j", async (scripts, names) => {
    const entry = (script) => ({ types: "./types/index.d.ts", default: script });
    const dir = folder({
      "package.json": {
        name: "lib",
        scripts,
        exports: { ".": entry("./src/index.js"), "./other": entry("./src/other.js") },
      },
      "jsconfig.json": {},
      "src/index.js": RUN,
      "src/other.js": "export const other = 1;",
      "src/public.d.ts": 'export * from "./other.js"; export type Extra = 1;',
    });
    expect(await exportsAt(dir)).toEqual({ ".": ["run"], "./other": names });
  });

  test("has no API where jsconfig.json only serves the editor", async () => {
    const files = { "package.json": { name: "lib", main: "index.js" }, "jsconfig.json": {}, "index.js": RUN };
    await expect(reportOf(files)).rejects.toThrow("has no types");
  });
});

describe("an entry that a bundler renames", () => {
  const manifest = { exports: { "./server": { types: "./dist/server.d.ts", default: "./dist/server.js" } } };
  const SOURCE = { "src/adapters/http.ts": "export const serve = 1;" };
  const at = (files, more = {}) =>
    exportsAt(folder(library({ manifest: { ...manifest, ...more }, files: { ...SOURCE, ...files } })));

  test.each([
    ["tsup.config.ts", 'export default defineConfig({ entry: { server: "src/adapters/http.ts" } });'],
    [
      "tsdown.config.ts",
      'const entry = { "server": `./src/adapters/http.ts` } as const; export default () => [{ entry }];',
    ],
    ["build.config.ts", 'export default { entries: ["src/index", { input: "src/adapters/http", name: "server" }] };'],
    [
      "vite.config.mts",
      'export default { build: { lib: { entry: resolve(__dirname, "src", "adapters/http.ts"), fileName: "server" } } };',
    ],
    ["rollup.config.js", 'export default { input: "src/adapters/http.ts", output: [{ file: "dist/server.js" }] };'],
  ])("is traced by %s, which is not run", async (name, text) => {
    expect(await at({ [name]: `throw new Error();\n${text}` })).toEqual({ "./server": ["serve"] });
  });

  test("is traced by package.json, and wins over a file of its name", async () => {
    const tsup = { entry: { server: "src/adapters/http.ts" } };
    expect(await at({ "src/server.ts": "export const other = 1;" }, { tsup })).toEqual({ "./server": ["serve"] });
  });

  test("is mapped in settings, in each version by its own", async () => {
    const mapped = (source) => ({ "typepact.json": { api: { entries: { "./server": source } } } });
    const before = library({ manifest, files: { "src/a.ts": KEEP_AND_DROP, ...mapped("src/a.ts") } });
    expect(await summaryAt(released(before, { "src/a.ts": null, "src/b.ts": KEEP, ...mapped("src/b.ts") }))).toEqual([
      "export-removed drop",
    ]);
    const unmapped = library({ manifest, files: { "src/a.ts": KEEP_AND_DROP } });
    expect(await summaryAt(released(unmapped, { "src/a.ts": KEEP, ...mapped("src/a.ts") }))).toEqual([
      "export-removed drop",
    ]);
    expect(await summaryAt(released(before, mapped("src/typo.ts")))).toEqual([
      expect.stringContaining("names src/typo.ts, which is not there"),
    ]);
  });

  test("is not traced by its name where settings name a file that is not there", async () => {
    const dir = released(library(), { "typepact.json": { api: { entries: { ".": "src/typo.ts" } } } });
    expect(await summaryAt(dir)).toEqual([expect.stringContaining("names src/typo.ts, which is not there")]);
  });

  test("is traced in a part with a src and a dist of its own", async () => {
    const exports = { "./utils": { types: "./utils/dist/index.d.ts" } };
    expect(await at({ "utils/src/index.tsx": KEEP }, { exports })).toEqual({ "./utils": ["keep"] });
  });

  test("is mapped by a pattern", async () => {
    const dir = folder(
      library({ manifest: { exports: { "./tools/*": "./dist/t-*.js" } }, files: { "src/kit/saw/main.ts": KEEP } }),
    );
    expect(await exportsAt(dir, ".", { entries: { "./tools/*": "src/kit/*/main.ts" } })).toEqual({
      "./tools/saw": ["keep"],
    });
  });

  test("is not taken for new or gone while it cannot be traced", async () => {
    const built = tarball({
      "package.json": { name: "lib", type: "module", ...manifest },
      "dist/server.d.ts": "export {};",
      "dist/server.js": "",
    });
    const dir = folder({ ...library({ manifest, files: SOURCE }), "old.tgz": built });
    expect(await changesAt(dir, "old.tgz", ".")).toEqual([expect.stringContaining('"./server" is not read')]);
  });

  test("is no concern where it is a script written by hand, or an asset", async () => {
    const exports = {
      ".": "./dist/index.js",
      "./register": "./register.js",
      "./style.css": "./dist/style.css",
      "./themes/*": "./dist/themes/*",
    };
    expect(await summaryAt(released(library({ manifest: { exports }, files: { "register.js": "" } })))).toEqual([]);
  });
});

test("api.exclude leaves entries, exports and members out of the diff, the report and coverage", async () => {
  const exports = { ".": "./dist/index.js", "./lab/*": "./dist/lab/*.js", "./lost": { types: "./dist/lost.d.ts" } };
  const index = (more) =>
    `/** Kept. @undocumented */ export class Client { get(): void {} ${more && "unstable_peek(): void {} raw = 1;"} } ${more}`;
  const files = {
    "typepact.json": { api: { exclude: ["./lab/*", "./lost", "unstable_*", "Client.raw"] } },
    "src/index.ts": index("export const unstable_two = 2;"),
    "src/lab/deep/one.ts": KEEP,
  };
  const dir = released(library({ manifest: { exports }, files }));
  const reports = (await apiReport({ dir, check: true })).files;
  expect(reports).toMatchObject([{ path: "api/index.api.md", text: expect.not.stringContaining("unstable_two") }]);
  expect(await apiCoverage({ dir })).toMatchObject({ total: 0, findings: [] });
  write(dir, { "src/index.ts": index(""), "src/lab": null });
  expect(await summaryAt(dir)).toEqual([]);
});

describe("a checkout equals its own tarball", () => {
  const built = (manifest, names, text = "export declare function keep(): void;") =>
    tarball({
      "package.json": { name: "lib", type: "module", ...manifest },
      ...Object.fromEntries(names.map((name) => [name, name.endsWith("ts") ? text : ""])),
    });
  const compare = async (manifest, tgz, files) => {
    const dir = folder({ ...library({ manifest, files: { "src/index.ts": KEEP, ...files } }), "old.tgz": tgz });
    return { forth: await changesAt(dir, "old.tgz", "."), back: await changesAt(dir, ".", "old.tgz") };
  };
  const NOTHING = { forth: [], back: [] };
  const both = (stem) => [`${stem}.d.ts`, `${stem}.js`, `${stem}.d.cts`, `${stem}.cjs`];
  const DUAL = { import: "./dist/index.js", require: "./dist/index.cjs" };
  const LOCALES = { exports: { ".": DUAL, "./locales/*": "./dist/locales/*" } };
  const locales = built(LOCALES, [...both("dist/index"), ...both("dist/locales/en")]);

  test("with a pattern that consumers add the extension to", async () => {
    expect(await compare(LOCALES, locales, { "src/locales/en.ts": KEEP })).toEqual(NOTHING);
    const { forth } = await compare(LOCALES, locales, { "src/locales/en.ts": "export {};" });
    expect(forth).toEqual(["export-removed keep", "export-removed keep"]);
  });

  test("with such a pattern, and only .mjs files", async () => {
    const manifest = { exports: { ".": "./dist/index.mjs", "./locales/*": "./dist/locales/*" } };
    const tgz = built(manifest, ["dist/index.d.mts", "dist/index.mjs", "dist/locales/en.d.mts", "dist/locales/en.mjs"]);
    expect(await compare(manifest, tgz, { "src/locales/en.ts": KEEP })).toEqual(NOTHING);
  });

  test("but not once it has dropped a format", async () => {
    const manifest = { exports: { ...LOCALES.exports, ".": "./dist/index.js" } };
    const { forth } = await compare(manifest, locales, { "src/locales/en.ts": KEEP });
    expect(forth).toEqual(["commonjs-dropped ", "entry-removed "]);
  });

  test("with a pattern, an ambient source, and an empty file for old compilers", async () => {
    const manifest = { exports: { "./*": { types: "./dist/*.d.ts", default: "./dist/*.js" } } };
    const tgz = tarball({
      "package.json": { name: "lib", type: "module", ...manifest },
      "dist/index.d.ts": "export declare function keep(): void;",
      "dist/index.js": "",
      "dist/too-old.d.ts": "",
    });
    expect(await compare(manifest, tgz, { "src/env.d.ts": "declare const MODE: string;" })).toEqual(NOTHING);
  });

  test("with copies for old compilers", async () => {
    const manifest = { exports: { "./*": "./*.js" }, typesVersions: { "<4": { "*": ["ts3/*"] } } };
    expect(await compare(manifest, built(manifest, ["index.d.ts", "index.js", "ts3/index.d.ts"]), {})).toEqual(NOTHING);
  });

  test("whose bundler gives require the default export itself", async () => {
    const tgz = tarball({
      "package.json": { name: "lib", type: "module", exports: DUAL },
      "dist/index.d.ts": "export default function run(): void;",
      "dist/index.d.cts": "declare function run(): void; export = run;",
    });
    expect(await compare({ exports: DUAL }, tgz, { "src/index.ts": "export default function run(): void {}" })).toEqual(
      NOTHING,
    );
  });

  test("whose bundler has named a default export", async () => {
    const tgz = built(
      { exports: "./dist/index.js" },
      ["dist/index.d.ts"],
      "declare class Box { private secret; size: number } export declare function open(): Box; export {};",
    );
    const files = {
      "src/index.ts": 'import Box from "./box.js"; export function open(): Box { return new Box(); }',
      "src/box.ts": "export default class Box { size = 1; private secret = 1; }",
    };
    expect(await compare({ exports: "./dist/index.js" }, tgz, files)).toEqual(NOTHING);
  });
});

test("a build into the package's own folder is not taken for declarations written by hand", async () => {
  const files = { ...withOptions({ outDir: "." }), ".gitignore": "", "index.d.ts": "export declare const stale: 1;" };
  expect(await exportsAt(folder(library({ manifest: { exports: "./index.js" }, files })))).toEqual({
    ".": ["drop", "keep"],
  });
});

test("an outDir that an installed base has is not the package's", async () => {
  const files = {
    "node_modules/kit/base.json": { compilerOptions: { outDir: "PLACEHOLDER" } },
    "tsconfig.json": { extends: "./node_modules/kit/base.json", include: ["src"] },
  };
  expect(await exportsAt(folder(library({ files })))).toEqual({ ".": ["drop", "keep"] });
});

test("an entry for a condition that is not read is undecided", async () => {
  const exports = { ".": "./dist/index.js", "./native": { "react-native": "./dist/native.js" } };
  const { doubts } = await reportOf(library({ manifest: { exports }, files: { "src/native.ts": KEEP } }));
  expect(doubts).toEqual([expect.stringContaining('"./native" is not read')]);
});

test("a file that a sibling does not offer is taken in", async () => {
  const files = {
    ...withOptions({ rootDir: undefined, paths: { "app/*": ["../app/src/*.ts"] } }),
    "src/index.ts": 'export * from "app/size";',
  };
  const app = { "app/package.json": { name: "app", private: true }, "app/src/size.ts": "export const size = 1;" };
  const dir = folder({ "package.json": { workspaces: ["*"] }, ...app, ...library({ folder: "lib/", files }) });
  expect(await exportsAt(path.join(dir, "lib"))).toEqual({ ".": ["size"] });
});

describe("a file that git ignores", () => {
  const step = (cases) => ({
    "src/step.ts": `/** @union */\nexport type Step = { kind: "walk" } | { kind: "rest" }${cases};`,
  });

  test("is generated again from the old types", async () => {
    const files = {
      ".gitignore": "*.gen.ts\nnode_modules",
      "src/index.ts": 'export * from "./step.gen.js";',
      ...step(' | { kind: "run" }'),
    };
    const dir = repository(library({ files }), "v1.0.0");
    await generate({ dir });
    expect((await check({ dir })).findings).toEqual([]);
    await generate({ dir: commit(dir, step("")) });
    expect(await apiDiff({ dir })).toMatchObject({ bump: "major", undecided: [] });
  });

  test("is borrowed if another tool made it, and that is said where the API has it", async () => {
    const made = {
      ".gitignore": "made/",
      "src/made/client.ts": "export const client = 1;",
      "src/made/size.ts": "export const size = 1;",
    };
    const source =
      'export * from "./made/client.js"; import { size } from "./made/size.js"; export const double: number = size;';
    expect(await summaryAt(released(library({ files: { ...made, "src/index.ts": source } })))).toEqual([
      expect.stringMatching(/^client comes from src\/made\/client\.ts, which git ignores/),
    ]);
  });

  test("is not borrowed if it is the build", async () => {
    const files = {
      ...withOptions({ outDir: "." }),
      ".gitignore": "/index.*",
      "index.d.ts": "export declare function keep(): void;",
    };
    expect(
      await summaryAt(released(library({ manifest: { exports: "./index.js" }, files }), { "src/index.ts": KEEP })),
    ).toEqual(["export-removed drop"]);
  });
});
