import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { beforeEach, vi } from "vitest";
import { openProject, requireCommit } from "../../src/version/git/repository.js";
import { computeVersion } from "../../src/version/version-reader.js";
import { folder } from "../support/project.js";

// The engine runs in this process, so its git would read the developer's settings.
beforeEach(() => {
  vi.stubEnv("GIT_CONFIG_NOSYSTEM", "1");
  vi.stubEnv("GIT_CONFIG_GLOBAL", "absent");
  // Otherwise glibc shrinks its heap after each object that fast-import writes, which takes most of the time.
  vi.stubEnv("MALLOC_TRIM_THRESHOLD_", "10000000");
  return () => vi.unstubAllEnvs();
});

/** Text, an object as JSON, `null` as a deletion, or an entry with a mode of its own. */
export type Files = Record<string, string | object | null>;

export class Entry {
  constructor(
    readonly mode: string,
    readonly text: string,
  ) {}
}

export class Commit {
  /** `parents` are positions in the history. `files` are laid over the tree of the first. */
  constructor(
    readonly parents: readonly number[],
    readonly files: Files,
    readonly time = 1_600_000_000,
  ) {}
}

export const on = (parents: number[], files: Files = {}) => new Commit(parents, files);

const data = (text: string) => `data ${Buffer.byteLength(text)}\n${text}\n`;

function change([name, content]: [string, Files[string]]) {
  const quoted = JSON.stringify(name);
  if (content === null) return `D ${quoted}\n`;
  if (content instanceof Entry) return `M ${content.mode} inline ${quoted}\n${data(content.text)}`;
  return `M 100644 inline ${quoted}\n${data(typeof content === "string" ? content : JSON.stringify(content))}`;
}

/** A repository with the last commit checked out on main. Plain files make a commit on top of the one before. */
export function history(commits: readonly (Files | Commit)[], name = "repository") {
  const stream = commits.map((given, index) => {
    const { parents, files, time } = given instanceof Commit ? given : on(index > 0 ? [index - 1] : [], given);
    return [
      `reset refs/heads/main\ncommit refs/heads/main\nmark :${index + 1}\n`,
      `committer Test <test@example.com> ${time} +0000\n${data(`Commit ${index}`)}`,
      ...parents.map((parent, place) => `${place === 0 ? "from" : "merge"} :${parent + 1}\n`),
      ...Object.entries(files).map(change),
    ].join("");
  });
  const questions = commits.map((_, index) => `get-mark :${index + 1}\n`);
  const dir = path.join(folder(), name);
  execFileSync("git", ["init", "--quiet", "--template=", "--initial-branch=main", dir]);
  const git = (args: string[], input = "") => execFileSync("git", args, { cwd: dir, input, encoding: "utf8" });
  fs.appendFileSync(path.join(dir, ".git/config"), "[core]\nignorecase = false\n");
  const ids = git(
    ["-c", "core.fsync=none", "-c", "fastimport.unpackLimit=0", "fast-import", "--quiet"],
    [...stream, ...questions].join(""),
  );
  git(["reset", "--quiet", "--hard"]);
  return { dir, ids: ids.trim().split("\n") };
}

export async function versionOf(dir: string, project = "", ref = "HEAD") {
  const opened = openProject(path.join(dir, project));
  const target = { project: opened, commit: requireCommit(opened.repository, ref) };
  const { info, warnings } = await computeVersion(target, { env: {} });
  return { ...info, warnings };
}

/** A `version.json` at the root. */
export const declare = (version: string, settings: object = {}): Files => ({
  "version.json": { version, ...settings },
});
