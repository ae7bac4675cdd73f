import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll } from "vitest";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

const scratch = fs.realpathSync.native(fs.mkdtempSync(path.join(os.tmpdir(), "typepact-test-")));
afterAll(() => fs.rmSync(scratch, { recursive: true, force: true }));

/** Without the variables of a CI service or of the developer's shell, which could change a result. */
const QUIET_ENV = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => /^(path|home|tmpdir|temp|tmp|systemroot|userprofile)$/i.test(name)),
);

export const STRICT_OPTIONS = {
  strict: true,
  exactOptionalPropertyTypes: true,
  noUncheckedIndexedAccess: true,
  noUnusedLocals: true,
  noUnusedParameters: true,
  verbatimModuleSyntax: true,
  module: "nodenext",
  target: "es2022",
  lib: ["es2022"],
  types: ["node"],
  skipLibCheck: true,
  rootDir: "src",
  outDir: "dist",
};

/** Writes files: an object as JSON, and `null` as a deletion. */
export function write(dir, files) {
  for (const [name, content] of Object.entries(files)) {
    const file = path.join(dir, name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    if (content === null) fs.rmSync(file, { recursive: true, force: true });
    else if (typeof content === "string" || content instanceof Uint8Array) fs.writeFileSync(file, content);
    else fs.writeFileSync(file, `${JSON.stringify(content, undefined, 2)}\n`);
  }
  return dir;
}

export const read = (dir, name) => fs.readFileSync(path.join(dir, name), "utf8");

export const exists = (dir, name) => fs.existsSync(path.join(dir, name));

export const folder = (files = {}) => write(fs.mkdtempSync(path.join(scratch, "case-")), files);

export function linkPackages(dir, names) {
  for (const name of names) {
    const link = path.join(dir, "node_modules", name);
    fs.mkdirSync(path.dirname(link), { recursive: true });
    fs.symlinkSync(path.join(ROOT, "node_modules", name), link, "junction");
  }
  return dir;
}

/** A strict ES module application that does not have typepact among its packages. */
export function application(files = {}) {
  const dir = folder({
    "package.json": { name: "app", version: "1.0.0", type: "module", dependencies: { yaml: "*", "smol-toml": "*" } },
    "tsconfig.json": { compilerOptions: STRICT_OPTIONS, include: ["src"] },
    ...files,
  });
  return linkPackages(dir, ["yaml", "smol-toml", "@types/node"]);
}

export function run(program, args, cwd, env = {}) {
  const { TYPEPACT_CACHE_DIR } = process.env;
  const options = {
    cwd,
    env: { ...QUIET_ENV, TYPEPACT_CACHE_DIR, ...env },
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  } as const;
  const { status, stdout, stderr } = spawnSync(program, args, options);
  return { code: status, stdout, stderr, text: stdout + stderr };
}

export const node = (args, cwd, env = {}) => run(process.execPath, args, cwd, env);

/** Runs the built command line. */
export const typepact = (args, cwd, env = {}) => node([path.join(ROOT, "dist/bin/main.js"), ...args], cwd, env);

export const tsc = (cwd) => node([path.join(ROOT, "node_modules/typescript/bin/tsc"), "--pretty", "false"], cwd);
