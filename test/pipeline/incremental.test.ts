import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { exists, folder, read, ROOT, typepact, write } from "../support/project.js";
import { filesIn, generateOnce, reasonsOf, smallProject, TSCONFIG } from "./support.js";

const options = (member, above = "") => `${above}\n/** @options app */\nexport interface App { ${member} }\n`;
const PROJECT = { "src/options.ts": options("port: number"), "src/other.ts": "export const a = 1;" };
const distinctReasons = (result) => [...new Set(Object.values(reasonsOf(result)))];

function start(args, cwd) {
  const child = spawn(process.execPath, [path.join(ROOT, "dist/bin/main.js"), ...args], { cwd });
  const run = { child, output: "" };
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (run.output += chunk));
  onTestFinished(() => void child.kill());
  return run;
}

describe("the cache", () => {
  test("with nothing changed that a type rests on, the compiler is not started", async () => {
    const dir = smallProject(PROJECT);
    expect(distinctReasons(await generateOnce(dir))).toEqual(["new"]);
    const edits = [{}, PROJECT, { "src/other.ts": "export const a = 2;" }, { "README.md": "x" }];
    for (const files of edits) {
      const extend = () => expect.unreachable("the generators were loaded");
      expect(distinctReasons(await generateOnce(write(dir, files), { extend }))).toEqual(["cached"]);
    }
    await generateOnce(write(dir, { ".env.example": null }));
    expect(exists(dir, ".env.example")).toBe(true);
  });

  test("an edit to a function body reruns no emit step", async () => {
    const dir = smallProject({ "src/options.ts": options("port: number", "function f() {}") });
    await generateOnce(dir);
    write(dir, { "src/options.ts": options("port: number", "function f() {\n  return 1;\n}") });
    const { "project/declarations": reading, "config/model": model, ...emits } = reasonsOf(await generateOnce(dir));
    expect([reading, model, ...new Set(Object.values(emits))]).toEqual(["unchanged", "unchanged", "cached"]);
  });

  test("an edit that keeps size and modification time is seen", async () => {
    const dir = smallProject(PROJECT);
    const file = path.join(dir, "src/options.ts");
    fs.utimesSync(file, 1, 1);
    await generateOnce(dir);
    await generateOnce(dir);
    write(dir, { "src/options.ts": options("post: number") });
    fs.utimesSync(file, 1, 1);
    await generateOnce(dir);
    expect(read(dir, ".env.example")).toContain("POST");
  });

  test("a cache with other text in it, or one that cannot be written, changes no result", async () => {
    const dir = smallProject(PROJECT);
    await generateOnce(dir);
    const before = filesIn(dir);
    for (const name of ["run", "steps"].map((entry) => `node_modules/.cache/typepact/${entry}`))
      write(dir, { [name]: read(dir, name).replaceAll("PORT", "PART") });
    expect(await generateOnce(dir)).toMatchObject({ findings: [] });
    write(dir, { node_modules: null });
    await generateOnce(write(dir, { "node_modules/.cache": "a file" }));
    expect(filesIn(dir)).toEqual(before);
  });

  test("--trace prints each step, and --check leaves no cache", () => {
    const dir = smallProject(PROJECT);
    expect(typepact(["generate", "--check", "--trace"], dir).stdout).toMatch(/^new +config\/loader$/m);
    expect(exists(dir, "node_modules")).toBe(false);
    typepact(["generate"], dir);
    write(dir, { "typepact.json": { config: { schema: false } } });
    const { steps } = JSON.parse(typepact(["generate", "--trace", "--format", "json"], dir).stdout);
    expect(reasonsOf({ steps })).toMatchObject({ "config/schema": "removed", "config/loader": "cached" });
  });
});

describe("types that import generated files", () => {
  test("the first run resolves them, in a chain and in a circle", async () => {
    const dir = smallProject({
      "src/a.ts": 'import type { B } from "./b.gen.js";\n/** @dump */ export interface A { b?: B; own: "deepest" }',
      "src/b.ts": 'import type { A } from "./a.gen.js";\n/** @dump */ export interface B { a?: A }',
      "src/c.ts": 'import type { AList } from "./a.gen.js";\n/** @dump */ export interface C { list: AList }',
      "src/d.ts": 'import type { CList } from "./c.gen.js";\n/** @dump */ export interface D { list: CList }',
    });
    expect((await generateOnce(dir)).findings).toEqual([]);
    expect(read(dir, "src/d.gen.ts")).toContain("deepest");
    expect(distinctReasons(await generateOnce(dir))).toEqual(["cached"]);
  });

  test("a tsconfig that names only an entry point covers what that imports", async () => {
    const dir = smallProject({
      ...PROJECT,
      "tsconfig.json": { ...TSCONFIG, files: ["src/main.ts"] },
      "src/main.ts": 'import "./config.gen.js";\nimport "./options.js";',
    });
    await generateOnce(dir);
    expect(read(dir, ".env.example")).toContain("APP__PORT");
  });
});

describe("files whose source is gone", () => {
  test.each([true, false])("are reported and removed (cache: %s), but copies are kept", (hasCache) => {
    const dir = smallProject(PROJECT);
    typepact(["generate"], dir);
    const copies = {
      ".env": read(dir, ".env.example"),
      "dist/config.gen.d.ts": read(dir, "src/config.gen.ts").split("\n")[0],
      "src/mine.gen.ts": "export {};",
      "tools/package.json": '{ "name": "tools" }',
      "tools/config.gen.ts": read(dir, "src/config.gen.ts"),
    };
    write(dir, { ...copies, "src/options.ts": null, ...(hasCache ? {} : { node_modules: null }) });
    expect(typepact(["generate", "--check"], dir)).toMatchObject({
      code: 1,
      stdout: expect.stringContaining("no source"),
    });
    expect(typepact(["generate"], dir).stdout).toContain("removed src/config.gen.ts");
    expect(Object.keys(filesIn(dir)).sort()).toEqual(
      [...Object.keys(copies), "package.json", "src/other.ts", "tsconfig.json"].sort(),
    );
  });

  test("stay while a generator has an error", async () => {
    const dir = smallProject(PROJECT);
    await generateOnce(dir);
    const { findings } = await generateOnce(write(dir, { "src/options.ts": options("port: Missing") }));
    expect(findings.map(({ id }) => id)).toEqual(["type-unresolved"]);
    expect(exists(dir, "src/config.gen.ts")).toBe(true);
  });
});

test("runs at once, and what a killed run had staged, leave only whole files", async () => {
  const [dir, alone] = [smallProject(PROJECT), smallProject(PROJECT)];
  const { pid: deadPid } = spawnSync(process.execPath, ["-e", "0"]);
  write(dir, { [`src/.config.gen.ts.${deadPid}.typepact-tmp`]: "half" });
  const endings = await Promise.all([1, 2, 3].map(() => once(start(["generate"], dir).child, "close")));
  expect(endings.map(([code]) => code)).toEqual([0, 0, 0]);
  typepact(["generate"], alone);
  expect(filesIn(dir)).toEqual(filesIn(alone));
  expect(typepact(["generate", "--check"], dir).code).toBe(0);
});

test("--all generates a package after those that it depends on, and passes over plain ones", () => {
  const dir = folder({
    "package.json": { workspaces: ["packages/*"] },
    "packages/app/package.json": { name: "app", type: "module", dependencies: { lib: "*" } },
    "packages/app/tsconfig.json": { compilerOptions: { ...TSCONFIG.compilerOptions, lib: ["es2022"] } },
    "packages/app/src/options.ts": options("lib: Config", 'import type { Config } from "../../lib/src/config.gen.js";'),
    "packages/lib/package.json": { name: "lib", type: "module" },
    "packages/lib/tsconfig.json": TSCONFIG,
    "packages/lib/src/options.ts": options("port: number"),
    "packages/site/package.json": { name: "site" },
  });
  expect(typepact(["generate", "--all"], dir)).toMatchObject({ code: 0, stderr: "" });
  expect(read(dir, "packages/app/.env.example")).toContain("APP__LIB__APP__PORT");
  expect(typepact(["generate", "--all", "--check"], dir).code).toBe(0);
});

test("--watch follows edits, and survives errors of every kind", async () => {
  const dir = smallProject(PROJECT);
  const run = start(["generate", "--watch"], dir);
  const until = (check) => vi.waitFor(check, { timeout: 30_000, interval: 20 });
  const steps = [
    [{}, "APP__PORT"],
    [{ "src/options.ts": options("host: string") }, "APP__HOST"],
    [{ "src/options.ts": options("host: (") }, /source-syntax-invalid/],
    [{ "src/options.ts": options("name: Name", 'import type { Name } from "dep";') }, /cannot be imported/],
    [
      { "node_modules/dep/package.json": { types: "a.d.ts" }, "node_modules/dep/a.d.ts": "export type Name = string;" },
      "APP__NAME",
    ],
    [{ "typepact.json": '{ "config": { "envPrefix": 1' }, /typepact\.json:/],
    [{ "typepact.json": { config: { envPrefix: "X_" } } }, "X_APP__NAME"],
    [{ "tsconfig.json": null }, /there is no tsconfig/],
    [
      { "tsconfig.json": TSCONFIG, "src/new/db.ts": "/** @options db */ export interface Db { url: string }" },
      "X_DB__URL",
    ],
    [{ ".env.example": null }, "X_DB__URL"],
  ];
  for (const [files, expected] of steps) {
    write(dir, files);
    await until(() => expect(typeof expected === "string" ? read(dir, ".env.example") : run.output).toMatch(expected));
  }
  expect(run.output).not.toMatch(/\n\s+at |fault in typepact/);
});
