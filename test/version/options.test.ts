import { describe, expect, test } from "vitest";
import { write } from "../support/project.js";
import { declare, history, versionOf, type Files } from "./history-support.js";

const json = (text: string): Files => ({ "version.json": text });
const child = (settings: object): Files => ({ "pkg/version.json": { inherit: true, ...settings } });
const offset = (version: string, versionHeightOffset: number, versionHeightOffsetAppliesTo?: string) =>
  declare(version, { versionHeightOffset, versionHeightOffsetAppliesTo });

/** The version of `pkg` in the second commit with these files, so at height 2. */
const second = (files: Files) => versionOf(history([files, {}]).dir, "pkg");

describe("committed settings", () => {
  test.each<[string, Files, string]>([
    ["the deepest file wins", { ...declare("1.0"), "pkg/version.json": { version: "2.3" } }, "2.3.2"],
    ["a child inherits the version", { ...declare("1.2-beta"), ...child({}) }, "1.2.2-beta"],
    ["the base may omit the version", { ...json('{"versionHeightOffset":5}'), ...child({ version: "3.0" }) }, "3.0.7"],
    ["a child's scalar replaces", { ...offset("1.0", 10), ...child({ versionHeightOffset: 20 }) }, "1.0.22"],
    ["a child adds a prerelease", { ...declare("1.0"), ...child({ prerelease: "rc" }) }, "1.0.2-rc"],
    ["a child removes a prerelease", { ...declare("1.0-rc"), ...child({ prerelease: "" }) }, "1.0.2"],
    ["the offset's old name", declare("1.0", { buildNumberOffset: 7 }), "1.0.9"],
    ["a negative offset", offset("1.0", -2), "1.0.0"],
    ["an offset for this version", offset("1.0", 10, "1.0-beta"), "1.0.12"],
    ["an offset for another version", offset("1.1", 10, "1.0"), "1.1.2"],
    ["an offset in the prerelease", offset("1.2.3-rc.{height}", 10), "1.2.3-rc.12"],
    ["a BOM, comments and a trailing comma", json('\uFEFF// a\n{ /* b */ "version": "v1.2", }'), "1.2.2"],
    ["bare keys in any case and single quotes", json("{ VERSION: '1.2' }"), "1.2.2"],
    ["a quoted number", json('{ "version": "1.2", "versionHeightOffset": "3" }'), "1.2.5"],
    ["null and unknown keys", declare("1.2", { pathFilters: null, other: [1] }), "1.2.2"],
    ["version.txt with a prerelease", { "version.txt": "1.2\r\nbeta\r\n" }, "1.2.2-beta"],
  ])("%s", async (_, files, expected) => {
    const { simpleVersion, prereleaseVersion, versionHeight, warnings } = await second(files);
    expect([simpleVersion + prereleaseVersion, versionHeight, warnings]).toEqual([expected, 2, []]);
  });

  test.each(["{ version", "", '{ "version": "2.0", "release": { "versionIncrement": "huge" } }'])(
    "the file %j is skipped, with a warning",
    async (text) => {
      const { simpleVersion, warnings } = await second({ ...declare("1.0"), "pkg/version.json": text });
      expect(simpleVersion).toBe("1.0.2");
      expect(warnings).toContainEqual(expect.stringMatching(/pkg\/version\.json.* is ignored/));
    },
  );

  test.each<[Files, RegExp]>([
    [declare("1"), /version\.json/],
    [declare("01.2"), /01\.2/],
    [{ "version.txt": "next" }, /version\.txt/],
    [declare("1.0", { pathFilters: [""] }), /is empty/],
    [declare("1.0", { pathFilters: [":(glob)a"] }), /unknown prefix/],
    [declare("1.0", { pathFilters: ["../a"] }), /out of the repository/],
    [declare("1.0", { gitCommitIdPrefix: "1" }), /gitCommitIdPrefix/],
    [child({ version: "1.0" }), /inherits, but no directory above/],
    [{ ...declare("1.0-a"), ...child({ prerelease: "b" }) }, /sets a prerelease/],
    [offset("1.0", 65_533), /65,?53[45]/],
  ])("%j is refused", async (files, message) => {
    await expect(second(files)).rejects.toThrow(message);
  });

  test("a bad version is fatal in an old commit that the walk reads", async () => {
    const { dir, ids } = history([declare("one"), declare("1.0")]);
    await expect(versionOf(dir)).rejects.toThrow(ids[0].slice(0, 10));
  });

  test("JSON wins over text in a commit", async () => {
    const { dir } = history([{ ...declare("2.0"), "version.txt": "1.0" }, {}]);
    expect((await versionOf(dir, "", "HEAD~")).simpleVersion).toBe("2.0.1");
  });
});

describe("uncommitted edits", () => {
  test.each<[string, Files, string, RegExp]>([
    ["new numbers", declare("1.1-beta"), "1.1.0-beta", /height is 0/],
    ["a new prerelease", declare("1.0-rc"), "1.0.0-beta", /height is 0/],
    ["an offset", offset("1.0-beta", 5), "1.0.0-beta", /height is 0/],
    ["filters", declare("1.0-beta", { pathFilters: ["src"] }), "1.0.2-beta", /committed ones are used/],
  ])("%s", async (_, edit, expected, warning) => {
    const { dir } = history([declare("1.0-beta"), {}]);
    const { simpleVersion, prereleaseVersion, warnings } = await versionOf(write(dir, edit));
    expect([simpleVersion + prereleaseVersion, warnings]).toEqual([expected, [expect.stringMatching(warning)]]);
    expect(await versionOf(dir, "", "HEAD~")).toMatchObject({ simpleVersion: "1.0.1", warnings: [] });
  });

  test("a file that was never committed gives the whole version", async () => {
    const dir = write(history([{ a: "1" }]).dir, declare("2.1-rc"));
    expect(await versionOf(dir)).toMatchObject({ simpleVersion: "2.1.0", prereleaseVersion: "-rc", versionHeight: 0 });
  });

  test("a new layout is no edit", async () => {
    const dir = write(history([declare("1.0")]).dir, json("// note\n{ version: '1.0' }"));
    expect(await versionOf(dir)).toMatchObject({ versionHeight: 1, warnings: [] });
  });

  test.each([
    [true, { untracked: "1" }, "-dirty"],
    [true, {}, ""],
    [false, { untracked: "1" }, ""],
  ])("gitCommitIdIncludeDirty %s with %j", async (gitCommitIdIncludeDirty, files, suffix) => {
    const { dir, ids } = history([declare("1.0", { gitCommitIdIncludeDirty })]);
    const short = ids[0].slice(0, 10);
    expect(await versionOf(write(dir, files))).toMatchObject({
      gitCommitId: ids[0] + suffix,
      gitCommitIdShort: short + suffix,
      assemblyInformationalVersion: `1.0.1+${short}${suffix}`,
      npmPackageVersion: `1.0.1-g${short}`,
    });
  });
});
