import path from "node:path";
import { expect, test } from "vitest";
import { application, exists, folder, read, tsc, typepact } from "../support/project.js";

test("a new project gets scripts and a starter that generates and compiles; a second run changes nothing", () => {
  const dir = application({
    "package.json": '{\r\n\t"type": "module",\r\n\t"scripts": {\r\n\t\t"generate": "prisma generate"\r\n\t}\r\n}\r\n',
  });
  expect(typepact(["init"], dir).code).toBe(0);
  expect(read(dir, "package.json")).toContain(
    '\t\t"generate": "prisma generate",\r\n\t\t"typepact:generate": "typepact generate",\r\n',
  );
  expect(typepact(["generate"], dir).code).toBe(0);
  expect(tsc(dir)).toMatchObject({ code: 0, text: "" });
  expect(typepact(["init"], dir)).toMatchObject({ code: 0, stdout: "" });
});

test("the starter goes beside the sources and overwrites nothing", () => {
  const dir = folder({ "package.json": {}, "tsconfig.json": {}, "lib/options.ts": "export const mine = 1;" });
  typepact(["init"], dir);
  expect([read(dir, "lib/options.ts"), exists(dir, "lib/config.options.ts")]).toEqual(["export const mine = 1;", true]);
});

test("a formatter is told to pass over the generated files, once", () => {
  const manifest = { devDependencies: { prettier: "*" } };
  const dir = folder({
    "package.json": manifest,
    "tsconfig.json": {},
    ".prettierignore": "dist\r\nconfig.schema.json",
  });
  typepact(["init"], dir);
  expect(read(dir, ".prettierignore")).toBe("dist\r\nconfig.schema.json\r\n*.gen.*\r\ndocs/configuration.md\r\n");
  expect(typepact(["init"], dir)).toMatchObject({ code: 0, stdout: "" });
});

test.each([
  ["^2.1.0", "biome.json", "{}", 0, "includes"],
  ["catalog:", "biome.jsonc", '{\n\t// mine\n\t"overrides": [{ "includes": ["a"] }]\n}', 1, "includes"],
  ["1.9.4", "biome.json", "{}", 0, "include"],
])("Biome %s gets an override in %s, once", (range, file, settings, index, key) => {
  const manifest = { devDependencies: { "@biomejs/biome": range } };
  const dir = folder({ "package.json": manifest, "tsconfig.json": {}, [file]: settings });
  typepact(["init"], dir);
  const { overrides } = JSON.parse(read(dir, file).replace("// mine", ""));
  expect(overrides.slice(index)).toMatchObject([
    { [key]: ["**/*.gen.*", "docs/configuration.md", "config.schema.json"], formatter: { enabled: false } },
  ]);
  expect(read(dir, file).includes("// mine")).toBe(index === 1);
  expect(typepact(["init"], dir)).toMatchObject({ code: 0, stdout: "" });
});

test("without a tsconfig nothing is changed", () => {
  const dir = folder({ "package.json": "{}" });
  expect([typepact(["init"], dir).code, read(dir, "package.json")]).toEqual([2, "{}"]);
});

test("a first options type comes with the usual .env files", () => {
  const dir = application({ "typepact.json": '{\n  "generators": [] // mine\n}\n' });
  typepact(["init"], dir);
  expect(read(dir, "typepact.json")).toBe(
    '{\n  "generators": [], // mine\n  "config": {\n    "dotenv": [".env", ".env.{environment}", ".env.local", ".env.{environment}.local"]\n  }\n}\n',
  );
});

test.each([
  ["has options", { "app/src/a.ts": "/** @options a */ export interface A { b: string }" }],
  ["sets dotenv, even to the default", { "app/typepact.json": { config: { dotenv: true } } }],
  ["sets an empty list", { "app/typepact.json": { config: { dotenv: [] } } }],
  ["has it set by its workspace", { "typepact.json": { config: { dotenv: [".env.shared"] } } }],
])("a project that %s reads no more .env files", (_, files) => {
  const root = folder({
    "package.json": { workspaces: ["app"] },
    "app/package.json": { name: "app" },
    "app/tsconfig.json": {},
    ...files,
  });
  const { code, stdout } = typepact(["init"], path.join(root, "app"));
  expect([code, stdout.includes("typepact.json")]).toEqual([0, false]);
});

const VERBATIM = { compilerOptions: { module: "nodenext", verbatimModuleSyntax: true, types: [] } };

test.each([{}, { type: "commonjs" }])("a project of %j without code becomes an ES module, and compiles", (manifest) => {
  const dir = folder({ "package.json": manifest, "tsconfig.json": VERBATIM });
  expect(typepact(["init"], dir).stdout).toContain('set "type" to "module"');
  expect(typepact(["generate"], dir)).toMatchObject({ code: 0, stderr: "" });
  expect(tsc(dir)).toMatchObject({ code: 0, text: "" });
});

test.each([
  ["code of its own", { "tools/.run.js": "" }, 'set "type": "module" in package.json'],
  [
    "a base in a package",
    { "a.ts": "", "tsconfig.json": { extends: ["base"] }, "node_modules/base/tsconfig.json": VERBATIM },
    'set "type": "module" in package.json',
  ],
  [
    "CommonJS in its tsconfig",
    { "tsconfig.json": { extends: "./base", compilerOptions: { module: "CommonJS" } }, "base.json": VERBATIM },
    'set "module" to an ES format in tsconfig.json',
  ],
])("a project with %s keeps its module type, and is told what to change", (_, files, remedy) => {
  const dir = folder({ "package.json": {}, "tsconfig.json": VERBATIM, ...files });
  for (const command of ["init", "generate", "generate"])
    expect(typepact([command], dir)).toMatchObject({ code: 0, stderr: expect.stringContaining(remedy) });
  expect(read(dir, "package.json")).not.toContain('"type"');
});

test("a CommonJS project that compiles is left alone", () => {
  const dir = folder({ "package.json": {}, "tsconfig.json": { compilerOptions: { module: "nodenext" } } });
  expect(typepact(["init"], dir).text + typepact(["generate"], dir).text).not.toContain("module");
});
