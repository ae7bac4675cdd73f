import { expect, test } from "vitest";
import { folder, run, typepact } from "../support/project.js";

test("--all gives no version to a private package that never had one", () => {
  const dir = folder({
    "package.json": { private: true, workspaces: ["packages/*"] },
    "packages/app/package.json": { name: "app", private: true, version: "1.0.0" },
    "packages/example/package.json": { name: "example", private: true, version: "0.0.0" },
  });
  const git = (...args) => run("git", ["-c", "user.name=A", "-c", "user.email=a@example.com", ...args], dir);
  git("init", "--initial-branch=main");
  git("add", ".");
  git("commit", "-m", "feat: start");
  const { stdout } = typepact(["release", "--all", "--write", "--format", "json"], dir);
  expect(JSON.parse(stdout).packages).toMatchObject([{ dir: "packages/app", next: "1.0.0" }]);
});
