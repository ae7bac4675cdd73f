import path from "node:path";
import { describe, expect, test } from "vitest";
import { getVersion, setPackageVersion } from "../../src/index.js";
import { commit, git, repository } from "../support/git.js";
import { exists, folder, read, typepact, write } from "../support/project.js";

const PUBLIC = { publicReleaseRefSpec: ["^refs/heads/main$"] };
const versioned = (files = {}) => commit(repository({ "version.json": { version: "1.2", ...PUBLIC }, ...files }), {});
const version = (args, dir, env = {}) => typepact(["version", ...args], dir, env);

describe("get-version", () => {
  const dir = versioned();
  const id = (name) => git(dir, "rev-parse", name).slice(0, 10);

  test("plain version prints nbgv's five lines", () => {
    const revision = Math.min(parseInt(id("HEAD").slice(0, 4), 16), 65534);
    expect(version([], dir).stdout.split("\n")).toEqual([
      `Version:                      1.2.2.${revision}`,
      "AssemblyVersion:              1.2.0.0",
      `AssemblyInformationalVersion: 1.2.2+${id("HEAD")}`,
      "NuGetPackageVersion:          1.2.2",
      "NpmPackageVersion:            1.2.2",
      "",
    ]);
  });

  test.each([
    [["-v", "semver2"], {}, "1.2.2"],
    [["get-version", "HEAD~", "-v", "SemVer2"], {}, "1.2.1"],
    [["-v", "SemVer2", "--public-release=false"], {}, "1.2.2-gID"],
    [["-v", "SemVer2"], { PublicRelease: "False" }, "1.2.2-gID"],
    [["-v", "SemVer2", "--public-release", "HEAD~"], { PublicRelease: "false" }, "1.2.1"],
    [["-v", "SemVer2", "--metadata", "a", "b"], {}, "1.2.2+a.b"],
    [["-v", "PublicRelease"], {}, "True"],
    [["-v", "PrereleaseVersion"], {}, ""],
  ])("%j with %j gives %s", (args, env, expected) => {
    expect(version(args, dir, env).stdout).toBe(`${expected.replace("ID", id("HEAD"))}\n`);
  });

  test.each([
    [["-f", "xml"], 6, "use text or json"],
    [["-f", "json", "-v", "Version"], 6, "leave out"],
    [["-v", "Nope"], 12, "NpmPackageVersion"],
    [["get-version", "nope"], 8, "names no commit"],
    [["get-version", "--", "--output=x"], 8, "names no commit"],
    [["get-versoin"], 8, "get-version"],
    [["--nope"], 1, "unknown option"],
    [["-p", folder()], 1, "not in a git repository"],
  ])("%j exits with %i", (args, code, hint) => {
    expect(version(args, dir)).toMatchObject({ code, stdout: "", stderr: expect.stringContaining(hint) });
  });

  test("an edit is pointed out on stderr", () => {
    const edited = write(versioned(), { "version.json": { version: "2.0" } });
    const { stdout, stderr } = version(["-v", "SimpleVersion"], edited);
    expect([stdout, stderr]).toEqual(["2.0.0\n", expect.stringContaining("commit the change")]);
  });

  test("the library gives the same fields", async () => {
    expect(await getVersion(dir)).toMatchObject({ simpleVersion: "1.2.2", versionHeight: 2 });
    expect(await getVersion(dir, { commit: "HEAD~", publicRelease: true })).toMatchObject({ semVer2: "1.2.1" });
  });
});

function workspace() {
  const member = (name, declared) => ({
    [`packages/${name}/package.json`]: { name, version: "0.0.0" },
    [`packages/${name}/version.json`]: { version: declared, pathFilters: ["."], ...PUBLIC },
  });
  const dir = repository({
    "package.json": { workspaces: ["packages/*"] },
    ...member("a", "1.0"),
    ...member("b", "2.0"),
  });
  commit(dir, { "packages/a/x.ts": "1" });
  return commit(dir, { "README.md": "1", "packages/demo/package.json": { name: "demo" } });
}

test("--all answers for each package", () => {
  const dir = workspace();
  expect(version(["--all"], dir).stdout).toMatch(
    /^packages\/a {5}1\.0\.2\npackages\/b {5}2\.0\.1\npackages\/demo {2}0/,
  );
  expect(JSON.parse(version(["--all", "-f", "json"], dir).stdout).packages[1]).toMatchObject({
    dir: "packages/b",
    name: "b",
    VersionHeight: 1,
  });
});

describe("explain", () => {
  test("gives each commit's reason", () => {
    const dir = workspace();
    const explanation = JSON.parse(version(["explain", "-p", "packages/a", "--format", "json"], dir).stdout);
    expect(explanation).toMatchObject({ start: git(dir, "rev-parse", "HEAD~2"), reason: "it is the first commit" });
    expect(explanation.commits.map(({ height, counted, reason }) => [height, counted, reason])).toEqual([
      [2, false, "changes nothing that the path filters select"],
      [2, true, "changes packages/a/x.ts"],
      [1, true, "changes packages/a/package.json and 1 more"],
    ]);
  });

  test("follows the heaviest path to where the version changed, and keeps messages inert", () => {
    const dir = commit(versioned(), { "version.json": { version: "1.3" } });
    const start = git(dir, "rev-parse", "HEAD").slice(0, 10);
    git(dir, "checkout", "-qb", "side");
    commit(commit(dir, { a: "1" }), { a: "2" });
    git(dir, "checkout", "-q", "main");
    commit(dir, { b: "1" });
    git(dir, "merge", "-qm", "##vso[task.complete]", "side");
    const { stdout } = version(["explain"], dir);
    expect(stdout).toContain(`The count began at ${start}: the version before it was 1.2.`);
    expect(stdout).toContain(`  3  ${git(dir, "rev-parse", "side").slice(0, 10)}  Change`);
    expect(stdout).toContain("Commits on other paths: 1.");
    expect(stdout).not.toContain("##vso[");
  });
});

describe("stamp", () => {
  test.each([
    ['{\r\n\t"name": "x",\r\n\t"version":   "0.0.0"\r\n}', '{\r\n\t"name": "x",\r\n\t"version":   "1.2.2"\r\n}'],
    ['\uFEFF{"version":"0.0.0-placeholder"}\n', '\uFEFF{"version":"1.2.2"}\n'],
    ['{\n    "name": "x"\n}\n', '{\n    "name": "x",\n    "version": "1.2.2"\n}\n'],
  ])("keeps the layout of %j, and --reset undoes it", (before, after) => {
    const dir = versioned({ "package.json": before });
    expect(version(["stamp"], dir)).toMatchObject({ code: 0, stdout: "1.2.2\n" });
    expect(read(dir, "package.json")).toBe(after);
    version(["stamp", "--reset"], dir);
    expect(read(dir, "package.json")).toBe(before);
  });

  test("writes a module when settings ask, but never over the user's file", async () => {
    const dir = versioned({ "package.json": {}, "typepact.json": { version: { module: true } } });
    write(dir, { "src/version.gen.ts": "mine" });
    expect(version(["stamp"], dir)).toMatchObject({ code: 2, stderr: expect.stringContaining("no typepact marker") });
    expect(git(dir, "diff")).toBe("");
    version(["stamp"], write(dir, { "src/version.gen.ts": null }));
    expect({ ...(await import(path.join(dir, "src/version.gen.ts"))) }).toEqual({
      version: "1.2.2",
      commit: git(dir, "rev-parse", "HEAD"),
      commitDate: new Date(git(dir, "log", "-1", "--format=%cI")).toISOString().replace(".000Z", "+00:00"),
    });
  });

  test("refuses where no version is declared", () => {
    const dir = repository({ "package.json": { version: "3.0.0" } });
    expect(version(["stamp"], dir)).toMatchObject({ code: 2, stderr: expect.stringContaining("version install") });
    expect(git(dir, "diff")).toBe("");
  });

  test("--all stamps the packages that have a version", () => {
    const dir = workspace();
    expect(version(["stamp", "--all"], dir).stdout).toBe("packages/a  1.0.2\npackages/b  2.0.1\n");
    expect(git(dir, "diff", "--name-only")).toBe("packages/a/package.json\npackages/b/package.json");
    version(["stamp", "--all", "--reset"], dir);
    expect(git(dir, "diff")).toBe("");
  });

  test("the library stamps a built package with its source's version", async () => {
    const built = folder({ "package.json": { name: "x" } });
    const { npmPackageVersion } = await setPackageVersion(built, versioned());
    expect(npmPackageVersion).toMatch(/^1\.2\.2/);
    expect(JSON.parse(read(built, "package.json")).version).toBe(npmPackageVersion);
    expect(exists(built, "src")).toBe(false);
  });
});
