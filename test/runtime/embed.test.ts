import { expect, test } from "vitest";
import { embeddedModules } from "../../scripts/embed/assemble.js";
import { renderRuntime } from "../../src/config/generators/runtime-file.js";
import { folder } from "./support.js";

test("a runtime has the modules behind its names, and no other", () => {
  const dir = folder({
    "index.ts": 'export { a } from "./a.js";\nexport { c } from "./c.js";\n',
    "a.ts": 'import { b } from "./b.js";\nexport const a = b;\nexport type A = 1;\n',
    "b.ts": "export const b = 1;\n",
    "c.ts": "export const c = 2;\n",
  });
  const text = renderRuntime({ values: ["a"], types: ["A"] }, embeddedModules(dir, ["index.ts"]));
  expect(text.match(/const \w/g)).toEqual(["const b", "const a"]);
});

test("the core names neither the process nor a module of Node", () => {
  const text = renderRuntime({ values: ["load", "explain"], types: [] });
  expect(text).toContain("function load");
  expect(text.replace(/\/\*[^]*?\*\/|\/\/ .*/g, "")).not.toMatch(/\bprocess\b|node:|\bBuffer\b|\brequire\b/);
});

test.each([
  ["a shared name", 'import { b } from "./b.js";\nconst same = b;\n', /b.ts and a.ts share the top-level name same/],
  ["a renamed import", 'import { b as c } from "./b.js";\n', /without renaming/],
  ["a package", 'import { parse } from "semver";\n', /not every application has/],
])("embedding refuses %s", (_, source, message) => {
  const dir = folder({
    "index.ts": 'export { a } from "./a.js";\n',
    "a.ts": `${source}export const a = 1;\n`,
    "b.ts": "const same = 1;\nexport const b = same;\n",
  });
  expect(() => embeddedModules(dir, ["index.ts"])).toThrow(message);
});
