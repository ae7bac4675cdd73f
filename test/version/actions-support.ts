import fs from "node:fs";
import path from "node:path";
import { repository } from "../support/git.js";
import { run, typepact, write } from "../support/project.js";

/** Without the developer's own git settings, which could supply an identity or hooks. */
const OWN_CONFIG = { GIT_CONFIG_NOSYSTEM: "1", GIT_CONFIG_GLOBAL: "absent" };

export const version = (dir, args, env = {}) => typepact(["version", ...args], dir, { ...OWN_CONFIG, ...env });

/** A repository with one commit, in which the command line can commit too. */
export function project(settings, files = {}) {
  const dir = repository({ "version.json": settings, ...files });
  fs.appendFileSync(path.join(dir, ".git/config"), "[user]\n\tname = Test\n\temail = test@example.com\n");
  return dir;
}

export function hook(dir, name, script) {
  write(dir, { [`.git/hooks/${name}`]: `#!/bin/sh\n${script}\n` });
  fs.chmodSync(path.join(dir, ".git/hooks", name), 0o755);
}

/** All that a refused command must leave alone. */
export function stateOf(dir) {
  const ask = (...args) => run("git", args, dir, { GIT_OPTIONAL_LOCKS: "0" }).stdout;
  const names = ask("ls-files", "--cached", "--others").split("\n").filter(Boolean);
  return {
    head: fs.readFileSync(path.join(dir, ".git/HEAD"), "utf8"),
    isMerging: fs.existsSync(path.join(dir, ".git/MERGE_HEAD")),
    refs: ask("for-each-ref"),
    index: ask("ls-files", "--stage"),
    files: names.map((name) => [name, fs.readFileSync(path.join(dir, name), "latin1")]),
  };
}
