import { describe, expect, test } from "vitest";
import { apiDiff, check, generate } from "../../src/index.js";
import { commit, repository } from "../support/git.js";
import { installed, KEEP, library, released } from "../support/library.js";
import { exportsAt } from "../support/packages.js";
import { folder } from "../support/project.js";
import { reportOf, summaryAt, withOptions } from "./support.js";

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

  test("is undecided for a global type of the checkout itself, once that changes", async () => {
    const files = { "src/index.ts": "export declare const host: Host;", "src/globals.d.ts": "interface Host { a: 1 }" };
    const dir = released(library({ files }));
    expect(await summaryAt(dir)).toEqual([]);
    expect(await summaryAt(commit(dir, { "src/globals.d.ts": "interface Host {}" }))).toEqual([
      expect.stringContaining("global type Host"),
    ]);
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
