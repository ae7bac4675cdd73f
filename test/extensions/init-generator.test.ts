import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import {
  application,
  exists,
  folder,
  node,
  read,
  ROOT,
  STRICT_OPTIONS,
  tsc,
  typepact,
  write,
} from "../support/project.js";

test("the scaffold generates, compiles and passes its own test; a second run changes nothing", () => {
  const dir = application({
    "tsconfig.json": { compilerOptions: { ...STRICT_OPTIONS, rootDir: ".", noEmit: true } },
    "src/user.ts": "/** @sql-table */\nexport interface User { id: number }\n",
  });
  expect(typepact(["init", "generator", "sql-table"], dir).code).toBe(0);
  expect(typepact(["generate"], dir)).toMatchObject({ code: 0, stdout: "created src/user.sql-table.gen.ts\n" });
  expect(read(dir, "src/user.sql-table.gen.ts")).toContain('UserSqlTable = ["id"]');

  fs.symlinkSync(ROOT, path.join(dir, "node_modules/typepact"), "junction");
  expect(tsc(dir)).toMatchObject({ code: 0, text: "" });
  expect(node(["--test", "--test-reporter=tap", "generators/sql-table.test.mjs"], dir)).toMatchObject({
    code: 0,
    text: expect.stringContaining("# pass 2"),
  });
  expect(typepact(["init", "generator", "sql-table"], dir)).toMatchObject({ code: 0, stdout: "" });
});

test("the user's files and comments are kept, and the project's module format and test runner are followed", () => {
  const dir = folder({
    "package.json": { devDependencies: { vitest: "*" } },
    "typepact.json": '{\n  "generators": [\n    // ours\n    "pack"\n  ]\n}\n',
    "generators/mine.mts": "// mine",
  });
  for (const name of [[], ["mine"]]) expect(typepact(["init", "generator", ...name], dir).code).toBe(0);
  expect(read(dir, "typepact.json")).toMatch(
    /\/\/ ours\s+"pack",\s+".\/generators\/fields.mts",\s+".\/generators\/mine.mts"/,
  );
  expect(read(dir, "generators/fields.test.mjs")).toContain('from "vitest"');
  expect([read(dir, "generators/mine.mts"), exists(dir, "generators/mine.test.mjs")]).toEqual(["// mine", false]);
});

test("a build that would take in the generator is pointed out", () => {
  const isAdvised = (tsconfig) =>
    typepact(["init", "generator"], folder({ "tsconfig.json": tsconfig })).stdout.includes('to "exclude"');
  expect([{}, { include: ["src"] }, { exclude: ["generators/**"] }].map(isAdvised)).toEqual([true, false, false]);
});

test("a package keeps the generators of its workspace", () => {
  const root = folder({ "package.json": { workspaces: ["a"] }, "a/package.json": { type: "module" }, "g.ts": "" });
  typepact(["-C", "a", "init", "generator"], write(root, { "typepact.json": { generators: ["./g.ts", "pack"] } }));
  expect(JSON.parse(read(root, "a/typepact.json")).generators).toEqual(["../g.ts", "pack", "./generators/fields.ts"]);
});

describe("--package", () => {
  const init = (dir) => typepact(["init", "generator", "sql-table", "--package"], dir);

  test("builds, passes its own test, and serves a project under its name", () => {
    const app = application({ "src/user.ts": "/** @sql-table */\nexport interface User { id: number }\n" });
    const dir = path.join(app, "typepact-generator-sql-table");
    expect(init(app).code).toBe(0);
    fs.symlinkSync(ROOT, path.join(app, "node_modules/typepact"), "junction");
    expect(tsc(dir)).toMatchObject({ code: 0, text: "" });
    expect(node(["--test", "--test-reporter=tap", "test/sql-table.test.js"], dir).text).toContain("# pass 2");

    fs.symlinkSync(dir, path.join(app, "node_modules/typepact-generator-sql-table"), "junction");
    write(app, { "typepact.json": { generators: ["typepact-generator-sql-table"] } });
    expect(typepact(["generate"], app).stdout).toBe("created src/user.sql-table.gen.ts\n");
    expect([init(app), init(dir)]).toMatchObject([
      { code: 0, stdout: "" },
      { code: 0, stdout: "" },
    ]);
  });

  test("fills a new repository in place and keeps its files, but not a folder that holds something else", () => {
    const dir = folder({ "README.md": "mine", ".gitattributes": "" });
    expect(init(dir).code).toBe(0);
    expect([read(dir, "README.md"), exists(dir, "src/index.ts")]).toEqual(["mine", true]);
    const taken = folder({ "typepact-generator-sql-table/notes.txt": "" });
    expect(init(taken)).toMatchObject({ code: 2, stderr: expect.stringContaining("is there already") });
  });
});

test.each([
  ["../up", /lower-case words with hyphens/],
  ["union", /built-in generator/],
])("the name %s is refused", (name, message) => {
  const dir = folder();
  expect(typepact(["init", "generator", name], dir)).toMatchObject({ code: 2, stderr: expect.stringMatching(message) });
  expect(fs.readdirSync(dir)).toEqual([]);
});
