import { execFileSync } from "node:child_process";
import { renameSync, symlinkSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { embedRuntime } from "../../scripts/embed/assemble.js";
import { folder } from "./support.js";

const root = path.join(import.meta.dirname, "../..");
const runtime = await embedRuntime(path.join(root, "src/runtime/embedded.ts"));

const main = `import { load, type Frozen } from "./runtime.js";
declare const console: { log(text: string): void };
export const config: Frozen<{ a: number }> = load({ root: { type: "object", entry: { type: "number" } }, files: ["c.*"] });
console.log(JSON.stringify(config));`;
const compilerOptions = {
  module: "nodenext",
  target: "es2020",
  lib: ["es2020"],
  types: [],
  strict: true,
  declaration: true,
};

test.each(["module", "commonjs"])("the embedded runtime compiles and runs as %s", (type) => {
  const dir = folder({
    "package.json": { type },
    "tsconfig.json": { compilerOptions },
    "runtime.ts": runtime,
    "main.ts": main,
    "c.json": { a: 1 },
    "more.yaml": "b: 2",
  });
  const run = (...args) => execFileSync(process.execPath, args, { cwd: dir, env: {}, encoding: "utf8", stdio: "pipe" });
  run(path.join(root, "node_modules/typescript/bin/tsc"));
  expect(run("main.js")).toBe('{"a":1}\n');

  renameSync(path.join(dir, "more.yaml"), path.join(dir, "c.yaml"));
  expect(() => run("main.js")).toThrow("npm install yaml");
  symlinkSync(path.join(root, "node_modules"), path.join(dir, "node_modules"), "junction");
  expect(run("main.js")).toBe('{"a":1,"b":2}\n');
});

test.each([
  ["a shared name", 'import { b } from "./b.js";\nconst same = b;\n', /b.ts and a.ts share the top-level name same/],
  ["a renamed import", 'import { b as c } from "./b.js";\n', /without renaming/],
  ["a package", 'import { parse } from "semver";\n', /do not have/],
])("embedding refuses %s", async (_, source, message) => {
  const dir = folder({
    "index.ts": 'export { a } from "./a.js";\n',
    "a.ts": `${source}export const a = 1;\n`,
    "b.ts": "const same = 1;\nexport const b = same;\n",
  });
  await expect(embedRuntime(path.join(dir, "index.ts"))).rejects.toThrow(message);
});
