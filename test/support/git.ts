import { folder, run, write } from "./project.js";

export function git(dir, ...args) {
  const identity = ["-c", "user.name=Test", "-c", "user.email=test@example.com", "-c", "commit.gpgsign=false"];
  const { code, stdout, stderr } = run("git", [...identity, ...args], dir, { GIT_CONFIG_NOSYSTEM: "1" });
  if (code !== 0) throw new Error(`git ${args.join(" ")}: ${stderr}`);
  return stdout.trim();
}

/** Writes files, commits everything, and tags the commit. */
export function commit(dir, files, ...tags) {
  git(write(dir, files), "add", "--all");
  git(dir, "commit", "--quiet", "--allow-empty", "--message", "Change");
  for (const tag of tags) git(dir, "tag", tag);
  return dir;
}

export function repository(files, ...tags) {
  const dir = folder();
  git(dir, "init", "--quiet", "--initial-branch=main");
  return commit(dir, files, ...tags);
}
