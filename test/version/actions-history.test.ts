import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { commit, git } from "../support/git.js";
import { folder } from "../support/project.js";
import { project, stateOf, version } from "./actions-support.js";

const idOf = (dir, ref) => git(dir, "rev-parse", ref);

/** Each commit has a tag to name it by. `left` and `right` have the same height. */
function history() {
  const dir = project({ version: "1.0" });
  commit(dir, {}, "second");
  git(dir, "switch", "--create", "side");
  commit(dir, { side: "" }, "right");
  git(dir, "switch", "main");
  commit(dir, {}, "left");
  commit(dir, { "version.json": { version: "1.1-beta", versionHeightOffset: 10 } }, "offset");
  commit(dir, { "version.json": { version: "2.0.1", pathFilters: ["src"] }, "src/a": "" }, "filtered");
  commit(dir, { other: "" }, "unselected");
  return commit(dir, { "version.json": { version: "3.0-rc.{height}" } }, "prerelease");
}

describe("get-commits", () => {
  const dir = history();

  test.each([
    ["1.0.2", ["second"]],
    ["1.0.3", ["left", "right"]],
    ["1.1.11", ["offset"]],
    ["2.0.1.1", ["filtered", "unselected"]],
    ["3.0", ["prerelease"]],
    ["1.0", []],
    ["1.1.1", []],
  ])("%s is at %j", (wanted, refs) => {
    const { code, stdout } = version(dir, ["get-commits", wanted, "-q"]);
    expect(new Set(stdout.match(/.+/g))).toEqual(new Set(refs.map((ref) => idOf(dir, ref))));
    expect(code).toBe(0);
  });

  test("takes the fourth number in either byte order", () => {
    const id = idOf(dir, "right");
    const bytes = Buffer.from(id, "hex");
    for (const number of [bytes.readUInt16BE(), bytes.readUInt16LE()])
      expect(version(dir, ["get-commits", `1.0.3.${number}`]).stdout).toBe(
        `${id} 1.0.3.${bytes.readUInt16BE()} Change\n`,
      );
  });

  test("a subject cannot pass for a CI command", () => {
    const own = project({ version: "1.0" });
    git(own, "commit", "--allow-empty", "--message", "##vso[task.complete]");
    expect(version(own, ["get-commits", "1.0.2"]).stdout).toContain("#\u200B#vso[");
  });

  test.each([["get-commits", "1.0.2"], ["tag"]])("%s says how to deepen a shallow clone", (...args) => {
    const clone = folder();
    git(clone, "clone", "--depth=1", "--branch=side", pathToFileURL(dir).href, ".");
    const { code, stderr } = version(clone, args);
    expect(stderr).toContain("git fetch");
    expect(code).not.toBe(0);
  });
});

describe("tag", () => {
  const dir = history();

  test.each([
    [[], "v3.0.0-rc.1", "HEAD"],
    [["side"], "v1.0.3", "right"],
    [["1.1.11"], "v1.1.11-beta", "offset"],
  ])("with %j makes %s", (args, name, ref) => {
    expect(version(dir, ["tag", "--what-if", ...args]).stdout).toBe(`${name}\n`);
    expect(git(dir, "tag", "--list", name)).toBe("");
    expect(version(dir, ["tag", ...args]).stdout).toContain(`${name} tag created at ${idOf(dir, ref)}.`);
    expect(idOf(dir, name)).toBe(idOf(dir, ref));
    expect(version(dir, ["tag", ...args])).toMatchObject({ code: 0, stdout: "" });
  });

  test("lists the commits that share a version", () => {
    expect(version(dir, ["tag", "1.0.3"])).toMatchObject({
      code: 1,
      stderr: expect.stringContaining(idOf(dir, "left")),
    });
  });

  test.each([
    ["a tag on another commit", {}, [], 10],
    ["a version that no commit has", {}, ["9.9.9"], 7],
    ["a ref like a flag", {}, ["--", "--all"], 2],
    ["a fixed name", { tagName: "latest" }, [], 25],
    ["a name like a flag", { tagName: "-d{version}" }, [], 25],
    ["a name that git does not take", { tagName: "a b{version}" }, [], 25],
  ])("refuses %s", (_, release, args, code) => {
    const own = project({ version: "1.0", release });
    git(own, "tag", "v1.0.2");
    const before = stateOf(commit(own, {}));
    expect(version(own, ["tag", ...args]).code).toBe(code);
    expect(stateOf(own)).toEqual(before);
  });
});
