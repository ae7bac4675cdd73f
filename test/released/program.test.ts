import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { folder, linkPackages, node, ROOT, tsc, typepact } from "../support/project.js";

// The program was written against the release at commit 5649851, so a failure is never mended by editing it.
// It asserts what it gets from the library, a generator, the loader, a union and that union's stored JSON.
const PROGRAM = path.join(ROOT, "test/fixtures/released-program");

test("a program written against the release still compiles and runs", () => {
  const compilerOptions = {
    module: "nodenext",
    target: "es2022",
    strict: true,
    types: ["node"],
    skipLibCheck: true,
    rootDir: "src",
    outDir: "dist",
  };
  const dir = folder({
    "package.json": { name: "app", private: true, type: "module", dependencies: { yaml: "*" } },
    "tsconfig.json": { compilerOptions, include: ["src"] },
    "typepact.json": { generators: ["./generators/names.ts"] },
    ".env": "PGPASSWORD=ab#cd\n",
    ".env.production": "DB__HOST=never-read\n",
  });
  fs.cpSync(PROGRAM, dir, { recursive: true });
  linkPackages(dir, ["@types/node", "yaml"]);
  fs.symlinkSync(ROOT, path.join(dir, "node_modules/typepact"), "junction");

  for (const step of [() => typepact(["generate"], dir), () => tsc(dir), () => node(["dist/main.js"], dir)]) {
    const { code, text } = step();
    expect(code, text).toBe(0);
  }
});
