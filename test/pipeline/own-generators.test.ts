import { spawn } from "node:child_process";
import path from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { generate } from "../../src/commands/generate.js";
import { MARKER } from "../../src/core/marker.js";
import { repository } from "../support/git.js";
import { exists, folder, read, ROOT, typepact, write } from "../support/project.js";
import { reasonsOf, smallProject, TSCONFIG } from "./support.js";

/** A project whose generator writes the value of an expression to `out.txt`. */
const writing = (expression, { top = "", fields = "", files = {}, settings = {} } = {}) =>
  smallProject({
    "typepact.json": { generators: ["./g.mjs"], ...settings },
    "g.mjs": `import fs, { readFileSync } from "node:fs";
      const at = (name) => new URL(name, import.meta.url);
      ${top}
      export default { name: "g", ${fields} run: (context) => ({ files: [{ path: "out.txt", text: String(${expression}) }] }) };`,
    ...files,
  });
const output = (dir) => read(dir, "out.txt").replace(/.*\n/, "");
const isCached = ({ steps }) => steps.every(({ reason }) => reason === "cached");
const ids = ({ findings }) => findings.map(({ id }) => id);

describe("what a generator reads is an input", () => {
  const orNone = (read) => `(() => { try { return ${read}; } catch { return undefined; } })()`;
  const sync = orNone('readFileSync(at("data/a.txt"), "utf8")');
  test.each([
    ["through its context", 'context.readFile("data/a.txt")', ""],
    ["by URL", 'context.readFile(at("data/a.txt"))', ""],
    ["with node:fs", sync, ""],
    [
      "after asking if it is there",
      'fs.existsSync(at("data/a.txt")) ? fs.readFileSync(at("data/a.txt")) : undefined',
      "",
    ],
    ["inside a step", `context.step("s", 0, () => ${sync} ?? "undefined")`, ""],
    ["through its context inside a step", 'context.step("s", 0, () => String(context.readFile("data/a.txt")))', ""],
    ["as it is loaded", 'context.step("s", 0, () => String(text))', `const text = ${sync};`],
    ["with a promise", "text", 'const text = await fs.promises.readFile(at("data/a.txt")).catch(() => undefined);'],
    ["in a library", orNone('load(at("data/a.txt"))'), 'import load from "./load.cjs";'],
  ])("%s: when it appears, changes and goes", (_, expression, top) => {
    const library = 'const { readFileSync } = require("fs"); module.exports = (file) => readFileSync(file, "utf8");';
    const dir = writing(expression, { top, files: { "load.cjs": library } });
    const run = () => JSON.parse(typepact(["generate", "--trace", "--format", "json"], dir).stdout);
    for (const text of [null, "one", "two", null]) {
      write(dir, { "data/a.txt": text });
      expect(run().findings).toEqual([]);
      expect(output(dir)).toBe(text ?? "undefined");
    }
    expect(isCached(run())).toBe(true);
  });

  test.each([
    ['context.listFiles("data/**/*.txt")', ["", "data/b.txt", "data/b.txt,data/deep/a.txt", "data/deep/a.txt"]],
    [
      orNone('fs.readdirSync(at("data"), { recursive: true }).sort()'),
      ["undefined", "b.txt", "b.txt,deep,deep/a.txt", "deep,deep/a.txt"],
    ],
  ])("a listing by %s", async (expression, expected) => {
    const dir = writing(expression);
    const seen = [];
    for (const files of [{}, { "data/b.txt": "" }, { "data/deep/a.txt": "" }, { "data/b.txt": null }]) {
      await generate({ dir: write(dir, files) });
      seen.push(output(dir).replaceAll("\\", "/"));
    }
    expect(seen).toEqual(expected);
  });

  test("listFiles leaves out what is generated, and readFile gives line feeds", async () => {
    const expression = 'JSON.stringify(context.listFiles("*.txt").map(context.readFile))';
    const dir = writing(expression, { files: { "a.txt": "\uFEFFa\r\nb" } });
    await generate({ dir });
    expect([output(dir), ids(await generate({ dir, check: true }))]).toEqual(['["a\\nb"]', []]);
  });

  test("a step that reads nothing that changed stays cached", async () => {
    const dir = writing('["a", "b"].map((name) => context.step(name, 0, () => context.readFile(name)))', {
      files: { a: "1", b: "1" },
    });
    await generate({ dir });
    expect(reasonsOf(await generate({ dir: write(dir, { b: "2" }) }))).toMatchObject({
      "g/a": "cached",
      "g/b": "modified",
    });
    await generate({ dir: write(dir, { a: "3" }) });
    expect(output(dir)).toBe("3,2");
  });

  test("the project's folder, dependencies and installed versions", async () => {
    const facts = '[context.project.dir, context.project.dependencies, context.project.installedVersion("zod")]';
    const dir = writing(`JSON.stringify(${facts})`);
    const factsAfter = async (files) => (await generate({ dir: write(dir, files) }), JSON.parse(output(dir)));
    expect(await factsAfter({})).toEqual([dir, {}, null]);
    expect(await factsAfter({ "package.json": { devDependencies: { zod: "^4" } } })).toEqual([
      dir,
      { zod: "^4" },
      null,
    ]);
    expect((await factsAfter({ "node_modules/zod/package.json": { version: "4.1.0" } }))[2]).toBe("4.1.0");
  });

  test("--watch follows it", async () => {
    const dir = writing('[context.readFile("data/a.txt"), loaded]', {
      top: 'const loaded = readFileSync(at("b.txt"), "utf8");',
      files: { "b.txt": "1" },
    });
    const child = spawn(process.execPath, [path.join(ROOT, "dist/bin/main.js"), "generate", "--watch"], { cwd: dir });
    onTestFinished(() => void child.kill());
    for (const [files, expected] of [
      [{}, ",1"],
      [{ "data/a.txt": "a" }, "a,1"],
      [{ "b.txt": "2" }, "a,2"],
    ]) {
      write(dir, files);
      await vi.waitFor(() => expect(output(dir)).toBe(expected), { timeout: 30_000, interval: 20 });
    }
  });
});

test("what cannot be tracked is caught by --check and by check, and mended by --force", () => {
  const dir = writing('context.step("s", 0, () => process.env.STAGE)');
  typepact(["generate"], dir, { STAGE: "one" });
  const run = (...args) => typepact(args, dir, { STAGE: "two" });
  expect(run("generate").stderr).toContain("up to date");
  for (const command of [["generate", "--check"], ["check"]])
    expect(run(...command)).toMatchObject({ code: 1, text: expect.stringContaining("run: typepact generate --force") });
  expect(run("generate", "--force").stdout).toBe("updated out.txt\n");
  expect(run("generate", "--check").code).toBe(0);
});

describe("options", () => {
  const withOptions = (generatorOptions, fields = 'defaults: { out: "a", count: 1, any: null },') =>
    writing("JSON.stringify(context.options)", { fields, settings: { generatorOptions } });

  test("lie over the defaults; without defaults they come as they are written", async () => {
    const given = { "a:b": { Count: "5", count: [null, {}] } };
    const dirs = [withOptions({ g: { count: 2, any: [1] } }), withOptions({ g: given }, "")];
    for (const dir of dirs) expect(ids(await generate({ dir }))).toEqual([]);
    expect(dirs.map((dir) => JSON.parse(output(dir)))).toEqual([{ out: "a", count: 2, any: [1] }, given]);
  });

  test.each([
    [{ g: { cuont: 2 } }, "settings-invalid", /generatorOptions:g:cuont is not an option .*did you mean count\?/],
    [{ g: { other: 2 } }, "settings-invalid", /its options are out, count and any/],
    [{ g: { count: "2" } }, "settings-invalid", /generatorOptions:g:count is "2"; it must be a number/],
    [{ "./g.mjs": {} }, "generator-options-unused", /no generator's name/],
  ])("%j is reported", async (options, id, message) => {
    const { findings } = await generate({ dir: withOptions(options) });
    expect(findings).toMatchObject([{ id, message: expect.stringMatching(message), place: { file: "typepact.json" } }]);
  });
});

describe("a generator whose tag nothing has", () => {
  const UNION = { "src/a.ts": '/** @union */ export type A = { kind: "a" } | { kind: "b" };' };

  test("is named with its tag, also when others generate and when the cache holds", () => {
    const dir = writing("1", { fields: 'tag: "sheet",' });
    expect(typepact(["generate"], dir).stderr).toMatch(/^Nothing to generate: .* @options, @union or @sheet\.\n$/);
    write(dir, UNION);
    for (const args of [["generate"], ["generate"], ["generate", "--check"]])
      expect(typepact(args, dir)).toMatchObject({ code: 0, stderr: expect.stringMatching(/g did not run.*@sheet/) });
  });

  test("is not named in a workspace where one package has the tag", () => {
    const packageOf = (name, text) => ({
      [`${name}/package.json`]: { name },
      [`${name}/tsconfig.json`]: TSCONFIG,
      [`${name}/a.ts`]: text,
    });
    const root = writing("1", {
      fields: 'tag: "sheet",',
      files: {
        "package.json": { workspaces: ["a", "b"] },
        ...packageOf("a", "/** @sheet */ export type A = 1;"),
        ...packageOf("b", "export {};"),
      },
    });
    expect(typepact(["generate", "--all"], root)).toMatchObject({ code: 0, stderr: "" });
  });

  test("runs if it asks to", async () => {
    const dir = writing("context.declarations.length", { fields: 'tag: "sheet", runsAlways: true,' });
    expect((await generate({ dir })).generators).toEqual([{ name: "g", tag: "sheet", isIdle: false }]);
    expect(output(dir)).toBe("0");
  });
});

describe("without a cache, files whose source is gone", () => {
  const PATHS = ["db/a.sql", ".github/a.yml", "tools/a.ts", "src/a.d.ts", "src/a-id.ts", "a.json", "lib/pack/a.py"];
  const FILES = {
    "package.json": { name: "app", type: "module" },
    "tsconfig.json": { ...TSCONFIG, include: ["src"] },
    "typepact.json": { generators: ["./g.mjs"] },
    "g.mjs": `export default { name: "g", tag: "table", run: () => ({ files: ${JSON.stringify(PATHS.map((path) => ({ path, text: "{}" })))} }) };`,
    "lib/pack/package.json": { name: "pack" },
    "src/a.ts": "/** @table */ export interface A {}",
  };

  test.each([
    ["the type", folder, { "src/a.ts": "export {};" }],
    ["the type, in a repository", repository, { "src/a.ts": "export {};" }],
    ["the generator", folder, { "typepact.json": null, "g.mjs": null }],
  ])("are found anywhere when %s has gone, and copies are kept", async (_, create, change) => {
    const dir = create(FILES);
    await generate({ dir });
    const copies = { "backup/db/a.sql": read(dir, "db/a.sql"), "db/b.sql": read(dir, "db/a.sql") };
    write(dir, { ...copies, ...change, node_modules: null });
    const { findings } = await generate({ dir, check: true });
    expect(findings.map(({ place }) => place.file)).toEqual(PATHS.toSorted());
    await generate({ dir });
    expect([...PATHS, ...Object.keys(copies)].filter((file) => exists(dir, file))).toEqual(Object.keys(copies));
  });

  test("include a document that settings have moved since", async () => {
    const dir = smallProject({
      "src/o.ts": "/** @options db */ export interface Db { port: number }",
      "typepact.json": { config: { docs: "manual/keys.md" } },
    });
    await generate({ dir });
    await generate({ dir: write(dir, { "typepact.json": null, node_modules: null }) });
    expect(exists(dir, "manual/keys.md")).toBe(false);
  });
});

test("a file with the marker of an earlier release is not stale", async () => {
  const dir = writing("1", { files: { "out.txt": `# ${MARKER}\n1` } });
  expect(await generate({ dir, check: true })).toMatchObject({ files: [{ action: "keep" }], findings: [] });
});
