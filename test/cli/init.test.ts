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
