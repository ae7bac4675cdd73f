import { describe, expect, test } from "vitest";
import { withMember, withoutMember } from "../../src/version/actions/json-members.js";
import { git, repository } from "../support/git.js";
import { exists, folder, read, write } from "../support/project.js";
import { project, stateOf, version } from "./actions-support.js";

describe("editing a member", () => {
  test.each([
    ['{"version":"1.0"}', '{"version":"2.0"}'],
    ["{ Version /* a */ : '1.0', }", "{ Version /* a */ : '2.0', }"],
    ['{"a":{"version":"1"},"version":null}', '{"a":{"version":"1"},"version":"2.0"}'],
    ['{"u":"//\\"}", // "version": "0"\n"version":"1"}', '{"u":"//\\"}", // "version": "0"\n"version":"2.0"}'],
    ['{\r\n\t"a": [1, 2]\r\n}', '{\r\n\t"version": "2.0",\r\n\t"a": [1, 2]\r\n}'],
    ["{}", '{"version": "2.0"}'],
  ])("sets the version in %j", (text, expected) => {
    expect(withMember(text, "version", "2.0")).toBe(expected);
  });

  test.each([
    ['{\n  "a": 1,\n  "x": 2\n}', '{\n  "a": 1\n}'],
    ['{\r\n  "X": 2,\r\n  "a": 1\r\n}', '{\r\n  "a": 1\r\n}'],
    ['{\n  "a": 1, // why\n  x: 2\n}', '{\n  "a": 1 // why\n}'],
    ['{ "x": 1, "a": { "x": 2 }, "x": 3 }', '{ "a": { "x": 2 } }'],
  ])("removes x from %j", (text, expected) => {
    expect(withoutMember(text, "x")).toBe(expected);
  });
});

describe("set-version", () => {
  test.each([
    ["version.json", '\uFEFF{\r\n\t// é\r\n\t"version": "1.0"\r\n}', '\uFEFF{\r\n\t// é\r\n\t"version": "2.1-rc"\r\n}'],
    ["version.txt", "1.0\r\nbeta\r\n", "2.1\r\n-rc\r\n"],
  ])("edits and stages the %s that declares the version", (name, text, expected) => {
    const dir = repository({ [name]: text, "a/version.json": { inherit: true } });
    expect(version(dir, ["set-version", "v2.1-rc", "-p", "a"])).toMatchObject({ code: 0, stdout: "" });
    expect(read(dir, name)).toBe(expected);
    expect(git(dir, "status", "--porcelain")).toBe(`M  ${name}`);
  });

  test.each([
    [[], "version.json"],
    [["-p", "a"], "a/version.json"],
  ])("with %j, creates %s", (args, name) => {
    const dir = repository({ "a/index.js": "" });
    version(dir, ["set-version", "2.0", ...args]);
    expect(JSON.parse(git(dir, "show", `:${name}`)).version).toBe("2.0");
  });

  test("needs a repository only to find the root", () => {
    const dir = folder();
    expect(version(dir, ["set-version", "2.0"]).code).toBe(1);
    expect(version(dir, ["set-version", "2.0", "-p", "."]).code).toBe(0);
    expect(version(dir, ["set-version", "3.0"]).code).toBe(0);
    expect(JSON.parse(read(dir, "version.json")).version).toBe("3.0");
  });

  test.each([
    ["a bad version", {}, "01.2", 2],
    ["a file that does not parse", { "version.json": "{ oops" }, "2.0", 1],
    ["a locked index", { ".git/index.lock": "" }, "2.0", 24],
  ])("refuses %s, and leaves all as it was", (_, files, wanted, code) => {
    const dir = write(project({ version: "1.0" }), files);
    const before = stateOf(dir);
    expect(version(dir, ["set-version", wanted]).code).toBe(code);
    expect(stateOf(dir)).toEqual(before);
  });
});

// Elsewhere the file system is likely to find the file under either name.
test.runIf(process.platform === "linux")("a version file in another letter case is pointed out", () => {
  expect(version(repository({ "version.JSON": '{ "version": "1.2" }' }), ["-v", "SimpleVersion"])).toMatchObject({
    stdout: "0.0.0\n",
    stderr: expect.stringContaining("version.JSON is ignored, as nbgv ignores it; rename it to version.json"),
  });
});

describe("install", () => {
  test("writes and stages version.json, with the default branch as a public one", () => {
    const dir = repository({ "a/index.js": "" });
    git(dir, "branch", "--move", "trunk.x");
    expect(version(`${dir}/a`, ["install"]).code).toBe(0);
    expect(JSON.parse(git(dir, "show", ":version.json"))).toMatchObject({
      version: "1.0-beta",
      publicReleaseRefSpec: ["^refs/heads/trunk\\.x$", "^refs/heads/v\\d+(?:\\.\\d+)?$"],
      cloudBuild: { buildNumber: { enabled: true } },
    });
  });

  test.each([
    [[], "3.0"],
    [["-v", "4.0"], "4.0"],
  ])("with %j, an existing file has version %s", (args, expected) => {
    const dir = project({ version: "3.0" });
    expect(version(dir, ["install", ...args]).code).toBe(0);
    expect(JSON.parse(read(dir, "version.json"))).toEqual({ version: expected });
  });

  test.each([
    ["3.2.1", [], "set-version 3.3"],
    ["1.0.5", [], "set-version 1.1"],
    ["1.0.0", [], undefined],
    ["3.2.1", ["-v", "3.3"], undefined],
    ["not a version", [], undefined],
  ])("a package at %s, with %j, is advised %s", (current, args, advice) => {
    const { code, stderr } = version(repository({ "package.json": { version: current } }), ["install", ...args]);
    expect([code, /set-version [\d.]+/.exec(stderr)?.[0]]).toEqual([0, advice]);
  });

  test("is suggested where there is no version file", () => {
    const { stdout, stderr } = version(repository({ "index.js": "" }), ["-v", "SimpleVersion"]);
    expect([stdout, stderr]).toEqual(["0.0.0\n", expect.stringContaining("typepact version install")]);
  });

  test("needs a repository", () => {
    const dir = folder();
    expect(version(dir, ["install"]).code).toBe(1);
    expect(exists(dir, "version.json")).toBe(false);
  });
});
