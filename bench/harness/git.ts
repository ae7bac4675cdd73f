import { run } from "./command.js";

export function git(dir: string, ...args: readonly string[]): string {
  const identity = ["-c", "user.name=Bench", "-c", "user.email=bench@example.com"];
  const unsigned = ["-c", "commit.gpgsign=false", "-c", "tag.gpgsign=false"];
  return run({ program: "git", args: [...identity, ...unsigned, ...args], cwd: dir }).stdout;
}

/** Commits all that is there, in a new repository if there is none, and tags the commit. */
export function commitAll(dir: string, message: string, tags: readonly string[] = []): void {
  git(dir, "init", "--quiet", "--initial-branch=main");
  git(dir, "add", "--all");
  git(dir, "commit", "--quiet", "--message", message);
  for (const tag of tags) git(dir, "tag", tag);
}
