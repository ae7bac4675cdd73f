import { expect, test } from "vitest";
import { git, repository } from "../support/git.js";
import { typepact, write } from "../support/project.js";

test.each([
  [[], ["packages/app"]],
  [["v0.9.0"], ["packages/app"]],
  [["example@0.9.0"], ["packages/app", "packages/example"]],
])("with the tags %j, --all releases %j", (tags, released) => {
  const files = {
    "package.json": { private: true, workspaces: ["packages/*"] },
    "packages/app/package.json": { name: "app", private: true, version: "1.0.0" },
    "packages/example/package.json": { name: "example", private: true, version: "0.0.0" },
  };
  const { stdout } = typepact(["release", "--all", "--format", "json"], repository(files, ...tags));
  expect(JSON.parse(stdout).packages.map(({ dir }) => dir)).toEqual(released);
});

test("a bump that counts lower before 1.0 says so", () => {
  const dir = repository({ "package.json": { name: "app", private: true, version: "0.3.0" } }, "v0.3.0");
  git(write(dir, { "index.js": "" }), "add", "index.js");
  git(dir, "commit", "--message", "feat: start up");
  expect(typepact(["release"], dir).stdout).toContain(
    "0.3.0 -> 0.3.1 (minor, which counts one place lower before 1.0)",
  );
});
