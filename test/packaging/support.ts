import fs from "node:fs";
import path from "node:path";
import { expect } from "vitest";
import { folder, ROOT, run } from "../support/project.js";

export function expectSuccess(result) {
  expect(result.code, result.text).toBe(0);
  return result;
}

/** npm keeps the developer's variables, which may name a mirror, a proxy or certificates. */
export function npm(args, cwd) {
  const env = {
    ...process.env,
    npm_config_prefer_offline: "true",
    npm_config_audit: "false",
    npm_config_fund: "false",
    npm_config_update_notifier: "false",
  };
  // On Windows `npm` is a batch file, which only a shell can start.
  const script = process.env.npm_execpath;
  return script?.endsWith("npm-cli.js")
    ? run(process.execPath, [script, ...args], cwd, env)
    : run("npm", args, cwd, env);
}

/** Copies parts of the working tree, so that nothing is built or written where other tests read. */
export function copyOfRepository(names, isWanted = (_file) => true) {
  const dir = folder();
  for (const name of names)
    fs.cpSync(path.join(ROOT, name), path.join(dir, name), { recursive: true, filter: isWanted });
  return dir;
}
