import { describe, expect, test } from "vitest";
import { git, repository } from "../support/git.js";
import { exists, folder, read, typepact, write } from "../support/project.js";
import { idsOf, save } from "./support.js";

const TSCONFIG = { compilerOptions: { strict: true, module: "nodenext", rootDir: "src", outDir: "dist", types: [] } };
const SETTINGS = { config: { loader: false, docs: false, schema: false, envExample: false } };
const LIBRARY = { name: "shop", version: "1.0.0", private: true, type: "module", exports: "./dist/index.js" };
const options = (members) => `/** @options db */\nexport interface Db {\n${members}\n}\n`;
const fn = (name) => `export function ${name}(): void {}\n`;

const project = (manifest, more = {}) =>
  repository({
    "package.json": manifest,
    "tsconfig.json": TSCONFIG,
    "typepact.json": SETTINGS,
    "src/index.ts": fn("open"),
    "src/options.ts": options("host: string;\nport?: number;"),
    ...more,
  });

function json(dir, ...args) {
  const { code, stdout, stderr } = typepact([...args, "--format", "json"], dir);
  return { code, ...(stdout === "" ? { stderr } : JSON.parse(stdout)) };
}

describe("a library with options", { sequential: true }, () => {
  const dir = project(LIBRARY);

  function ship(version) {
    expect(json(dir, "release", "--write")).toMatchObject({ code: 0, next: version });
    save(dir, `chore: release ${version}`);
    git(dir, "tag", `v${version}`);
    expect(JSON.parse(read(dir, "package.json")).version).toBe(version);
  }

  test("the first release is the declared version", () => {
    expect(json(dir, "release")).toMatchObject({ current: null, next: "1.0.0" });
    expect(exists(dir, "CHANGELOG.md")).toBe(false);
    ship("1.0.0");
    expect(json(dir, "release", "--write")).toMatchObject({ next: "1.0.0", bump: "none", written: [] });
  });

  test("an addition is minor, and a second run changes nothing", () => {
    save(dir, "Add close", { "src/index.ts": fn("open") + fn("close") });
    expect(json(dir, "check")).toMatchObject({ code: 1, findings: [{ id: "version-too-small" }] });
    expect(json(dir, "release", "--write")).toMatchObject({
      current: "1.0.0",
      next: "1.1.0",
      bump: "minor",
      reasons: [{ source: "api", id: "export-added", path: "close" }, { source: "commits" }],
      written: ["package.json", "CHANGELOG.md"],
    });
    expect(json(dir, "release", "--write")).toMatchObject({ next: "1.1.0", written: [] });
    expect(json(dir, "check")).toMatchObject({ code: 0, findings: [] });
    ship("1.1.0");
  });

  test("a renamed key is minor", () => {
    save(dir, "Rename", { "src/options.ts": options("/** @formerly db:host */\naddress: string;\nport?: number;") });
    ship("1.2.0");
    expect(read(dir, "CHANGELOG.md")).toContain(
      "## 1.2.0\n\n### Renamed keys\n\n- `config`: `db:host` is now db:address",
    );
  });

  test("a removed key is major, unless it is suppressed", () => {
    save(dir, "Drop", { "src/options.ts": options("/** @formerly db:host */\naddress: string;") });
    expect(typepact(["config", "diff", "--suppress"], dir).code).toBe(0);
    expect(json(dir, "release")).toMatchObject({ next: "1.2.1", notes: expect.stringContaining("db:port") });
    write(dir, { "typepact.suppressions.json": null });
    ship("2.0.0");
  });

  test("a removed export is major, and the notes have its witness", () => {
    save(dir, "Drop open", { "src/index.ts": fn("close") });
    ship("3.0.0");
    expect(read(dir, "CHANGELOG.md")).toMatch(
      /^# Changelog\n\n## 3\.0\.0\n\n### Breaking[^#]*import \{ open \} from "shop"/,
    );
  });

  test("a fix is a patch", () => {
    save(dir, "fix: close twice", { "src/index.ts": fn("close").replace("{}", "{ return; }") });
    expect(json(dir, "check").code).toBe(0);
    ship("3.0.1");
    expect(read(dir, "CHANGELOG.md").match(/^## .*/gm)).toEqual(
      ["3.0.1", "3.0.0", "2.0.0", "1.2.0", "1.1.0", "1.0.0"].map((v) => `## ${v}`),
    );
  });

  test("a reverted bump is refused", () => {
    git(dir, "revert", "--no-edit", "HEAD");
    for (const result of [json(dir, "check"), json(dir, "release", "--write")])
      expect([result.code, idsOf(result)]).toEqual([1, ["version-goes-backwards"]]);
    expect(git(dir, "status", "--porcelain")).toBe("");
  });
});

test("an application has options and no exports, and other branches get a prerelease", () => {
  const dir = project({ name: "app", private: true, main: "dist/index.js", version: "0.0.0-development" });
  git(dir, "tag", "v0.4.2");
  save(dir, "Demand a user", {
    "src/index.ts": "export {};",
    "src/options.ts": options("host: string;\nport?: number;\nuser: string;"),
  });
  expect(json(dir, "release")).toMatchObject({
    next: "0.5.0",
    bump: "major",
    reasons: [{ id: "options-key-required" }, {}],
  });
  expect(json(dir, "check").code).toBe(0);
  git(dir, "checkout", "--quiet", "-b", "fix/café_1");
  expect(json(dir, "release").next).toBe("0.5.0-fix-cafe-1.1");
});

test("version.json is raised in place, and the notes name the height of the release commit", () => {
  const declared = '{\n  // Ours.\n  "version": "1.4",\n  "versionHeightOffset": 10\n}\n';
  const dir = project({ ...LIBRARY, version: "0.0.0-placeholder" }, { "version.json": declared });
  git(dir, "tag", "v1.4.11");
  save(dir, "fix: a leak");
  expect(json(dir, "release", "--write")).toMatchObject({ next: "1.4.13", written: ["CHANGELOG.md"] });
  save(dir, "feat: more");
  expect(idsOf(json(dir, "check"))).toEqual(["version-too-small"]);
  for (let run = 0; run < 2; run++) expect(json(dir, "release", "--write").next).toBe("1.5.1");
  expect(read(dir, "version.json")).toBe('{\n  // Ours.\n  "version": "1.5"\n}\n');
  expect(read(dir, "CHANGELOG.md").match(/^## .*/gm)).toEqual(["## 1.5.1"]);
  expect(json(dir, "check").code).toBe(0);
});

test("each package of a workspace has its own tags and commits", () => {
  const member = (name) => ({ [`packages/${name}/package.json`]: { name, version: "1.0.0", private: true } });
  const dir = repository(
    { "package.json": { workspaces: ["packages/*"] }, ...member("a"), ...member("b") },
    "a@1.0.0",
    "b@1.0.0",
  );
  save(dir, "feat(a): more", { "packages/a/notes.txt": "" });
  expect(json(dir, "release", "--all").packages).toMatchObject([
    { dir: "packages/a", next: "1.1.0" },
    { dir: "packages/b", bump: "none" },
  ]);
  expect(json(dir, "check", "--all").findings).toMatchObject([{ place: { file: "packages/a/package.json" } }]);
});

test("--since takes a ref or a directory", () => {
  const dir = project(LIBRARY);
  const old = folder();
  git(old, "clone", "--quiet", dir, ".");
  save(dir, "More", { "src/index.ts": fn("open") + fn("close") });
  for (const since of ["git:HEAD~1", old])
    expect(json(dir, "release", "--since", since)).toMatchObject({ current: "1.0.0", next: "1.1.0" });
});

test("what cannot be released says why", () => {
  const empty = folder({ "package.json": LIBRARY });
  const stderrOf = (dir, ...args) => {
    const result = json(dir, "release", ...args);
    expect(result.code).toBe(2);
    return result.stderr;
  };
  expect(stderrOf(empty)).toContain("no git repository");
  git(empty, "init", "--quiet");
  expect(stderrOf(empty)).toContain("no commits");
  const dir = repository({ "package.json": { name: "a", private: true, version: "1.0.0" } }, "v1.0.0");
  save(dir, "fix: it");
  expect(stderrOf(dir, "--since", "git:--output=x")).toContain("git:--output=x");
  const shallow = folder();
  git(shallow, "clone", "--quiet", "--depth=1", `file://${dir}`, ".");
  expect(stderrOf(shallow)).toContain("git fetch --unshallow");
  expect(json(shallow, "check")).toMatchObject({ code: 0, findings: [{ id: "version-undecided" }] });
  expect(stderrOf(write(dir, { "package.json": { version: "one" } }))).toMatch(/package\.json.*"one"/);
});

test("a commit message that looks like a CI command stays text", () => {
  const dir = repository({ "package.json": { name: "a", private: true, version: "1.0.0" } }, "v1.0.0");
  save(dir, "feat: ##vso[task.setvariable variable=x]y <script> `a<b`");
  const { stdout } = typepact(["release", "--write"], dir);
  expect(stdout).toContain("task.setvariable");
  expect(stdout).not.toContain("##vso[");
  expect(read(dir, "CHANGELOG.md")).toContain("&lt;script> `a<b`");
});
