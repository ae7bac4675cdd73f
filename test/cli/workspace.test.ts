import { expect, test } from "vitest";
import { TSCONFIG } from "../pipeline/support.js";
import { commit, repository } from "../support/git.js";
import { exists, folder, typepact, write } from "../support/project.js";

const PACKAGES = {
  "package.json": { private: true, workspaces: ["packages/*"] },
  "packages/lib/package.json": { name: "lib", version: "1.0.0", types: "index.d.ts" },
  "packages/lib/index.d.ts": "/** One. */ export declare const a: 1;\nexport declare const b: 2;",
  "packages/app/package.json": { name: "app", private: true, main: "dist/main.js" },
  "packages/app/tsconfig.json": TSCONFIG,
  "packages/app/options.ts": "/** @options db */ export interface Db { /** @formerly db:name */ host: string }",
  "packages/app/config/default.json": { db: { name: "x" } },
  "packages/site/package.json": { name: "site", private: true },
};

const packagesOf = (args, dir) => JSON.parse(typepact([...args, "--all", "--format", "json"], dir).stdout).packages;

test.each([
  [["api", "coverage"], { dir: "packages/lib", total: 2, documented: 1 }],
  [["api", "report"], { dir: "packages/lib", files: [{ action: "create" }] }],
  [["config", "explain"], { dir: "packages/app", values: [{ key: "db:host" }] }],
  [["config", "migrate"], { dir: "packages/app", files: [{ path: "config/default.json" }] }],
  [["generate"], { dir: "packages/app" }],
])("%j covers the packages that it applies to", (args, expected) => {
  expect(packagesOf(args, folder(PACKAGES))).toMatchObject([expected]);
});

test("findings are placed from the root, and one package that cannot run does not stop the rest", () => {
  const dir = folder({ ...PACKAGES, "packages/a/package.json": {}, "packages/a/typepact.json": "{" });
  expect(typepact(["config", "check", "--all"], dir).stdout).toContain("packages/app/config/default.json:3:5: warning");
  expect(typepact(["generate", "--all"], dir)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("packages/a:"),
  });
  expect(exists(dir, "packages/app/config.gen.ts")).toBe(true);
});

test("a diff fails if any package's does", () => {
  const dir = commit(repository(PACKAGES, "lib@1.0.0"), {});
  write(dir, { "packages/lib/index.d.ts": "export declare const a: 1;" });
  expect(typepact(["api", "diff", "--all", "--fail-on", "major", "--format", "markdown"], dir)).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(/^# `packages\/lib`\n\n## API changes[^]*`b` was removed/),
  });
});

test("each package's result is printed before the next begins", () => {
  const dir = folder({
    ...PACKAGES,
    "packages/zone/package.json": { name: "zone" },
    "packages/zone/tsconfig.json": TSCONFIG,
    "packages/zone/index.ts": "export {};",
    "packages/zone/typepact.json": { generators: ["./stop.mjs"] },
    "packages/zone/stop.mjs": 'process.kill(process.pid, "SIGKILL");',
  });
  expect(typepact(["check", "--all"], dir).stdout).toMatch(
    /^packages\/app\nfailed +generated-files[^]*config\.gen\.ts: error/,
  );
});

test("a library at the root is one of the packages", () => {
  const root = { "package.json": { ...PACKAGES["package.json"], types: "index.d.ts" }, "index.d.ts": "export {};" };
  expect(packagesOf(["api", "coverage"], folder({ ...PACKAGES, ...root }))).toMatchObject([
    { dir: "." },
    { dir: "packages/lib" },
  ]);
});
