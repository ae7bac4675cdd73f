import fc from "fast-check";
import { expect, test } from "vitest";
import { withEntry } from "../../src/release/notes/changelog.js";

const ENTRY = {
  version: "1.1.0",
  since: "1.0.0",
  baseline: "1.0.0",
  released: new Set(["0.9.0", "1.0.0"]),
  notes: "### Fixes\n\n- one",
  today: "2031-05-06",
  tag: "v1.1.0",
  formerTag: "v1.0.0",
  comparison: "https://host/compare/v1.0.0...v1.1.0",
};
const LATER = {
  ...ENTRY,
  version: "2.0.0",
  tag: "v2.0.0",
  notes: "### Fixes\n\n- two",
  comparison: "https://host/compare/v1.0.0...v2.0.0",
};

/** The text with `NOTES` for the generated part. */
const shown = (text) => text.replace(/#+ Fixes\n\n- \w+\n\n<!-- typepact:notes:after:1\.0\.0 \w{8} -->/, "NOTES");

test.each([
  ["## 1.0.0", "## 1.1.0"],
  ["# 1.0.0", "# 1.1.0"],
  ["#### v1.0.0", "#### v1.1.0"],
  ["## [1.0.0] - 2030-01-02 [YANKED]", "## [1.1.0] - 2031-05-06"],
  [
    "## [1.0.0](https://host/compare/a...b) (2030-01-02)",
    "## [1.1.0](https://host/compare/v1.0.0...v1.1.0) (2031-05-06)",
  ],
  ["## Version 1.0 (March 3rd, 2030)", "## Version 1.1.0 (May 6, 2031)"],
  ['## 1.0.0 "Otter" - 3 Mar 2030', "## 1.1.0 - 6 May 2031"],
  ["## 2030-01-02, Version 1.0.0", "## 2031-05-06, Version 1.1.0"],
  ["## @shop/core@1.0.0", "## @shop/core@1.1.0"],
  ["## <small>1.0.0 (2030-01-02)</small>", "## <small>1.1.0 (2031-05-06)</small>"],
  ["1.0.0 / 2030-01-02\n==================", "1.1.0 / 2031-05-06\n=================="],
])("under %j goes %j", (old, heading) => {
  const { text } = withEntry(`# Changelog\n\n${old}\n\n- old\n`, ENTRY);
  expect(shown(text).replace(/\n\[1\.1\.0\]: .*\n$/, "")).toBe(
    `# Changelog\n\n${heading}\n\nNOTES\n\n${old}\n\n- old\n`,
  );
});

test.each([
  ["no file", undefined, "# Changelog\n\n@"],
  ["a title with a number", "# The OAuth 2.0 client\n\n## 1.0.0\n", "# The OAuth 2.0 client\n\n@\n## 1.0.0\n"],
  ["a title with a version", "# shop 1.0.0\n\n## 1.0.0\n", "# shop 1.0.0\n\n@\n## 1.0.0\n"],
  ["an introduction", "# Log\n\nBy [SemVer 2.0.0][s].\n\n[s]: x\n", "# Log\n\nBy [SemVer 2.0.0][s].\n\n@\n[s]: x\n"],
  ["a sample in a fence", "# Log\n\n```\n## 0.1.0\n```\n\n## 1.0.0\n", "# Log\n\n```\n## 0.1.0\n```\n\n@\n## 1.0.0\n"],
  ["a template in a comment", "<!--\n## 0.0.0\n-->\n\n## 1.0.0\n", "<!--\n## 0.0.0\n-->\n\n@\n## 1.0.0\n"],
  ["front matter", "---\ntitle: 1.0.0\n---\n\n## 1.0.0\n", "---\ntitle: 1.0.0\n---\n\n@\n## 1.0.0\n"],
  ["an anchor", '<a name="1.0.0"></a>\n## 1.0.0\n', '@\n<a name="1.0.0"></a>\n## 1.0.0\n'],
  ["dates alone", "# Log\n\n## 2030-01-02\n\n- old\n", "# Log\n\n@\n## 2030-01-02\n\n- old\n"],
  ["plain lines", "**v1.0.0**\n- old\n", "@\n**v1.0.0**\n- old\n"],
  ["a newer line of versions", "## 3.0.0\n\n## 1.0.0\n", "## 3.0.0\n\n@\n## 1.0.0\n"],
])("the entry finds its place, with %s", (_, before, after) => {
  const { text } = withEntry(before, ENTRY);
  expect(shown(text)).toBe(after.replace("@", "## 1.1.0\n\nNOTES\n"));
  expect(withEntry(text, ENTRY)).toEqual({ text, isEdited: false });
});

test("where patches stand a level lower, the entry goes by its kind", () => {
  const before = "## 1.0.1\n\n# 1.0.0\n";
  expect(
    ["1.0.2", "1.1.0"].map(
      (version) => withEntry(before, { ...ENTRY, baseline: "1.0.1", version }).text.split("\n")[0],
    ),
  ).toEqual(["## 1.0.2", "# 1.1.0"]);
});

test("sections go one level below the heading, and line ends stay", () => {
  expect(withEntry("### 1.0.0\r\n- old\r\n", ENTRY).text).toMatch(
    /^### 1\.1\.0\r\n\r\n#### Fixes\r\n[^]*-->\r\n\r\n### 1\.0\.0\r\n- old\r\n$/,
  );
});

const KEPT = `# Changelog

## [Unreleased]

### Added

- A lamp.

### Fixed

## [1.0.0] - 2030-01-02

- The first.

[unreleased]: https://forge/compare/v1.0.0...HEAD
[1.0.0]: https://forge/releases/v1.0.0
`;

test("Keep a Changelog: what was unreleased moves under the version, and the links follow it", () => {
  const first = withEntry(KEPT, ENTRY).text.replace("### Fixed", "### Added\n\n- A shade.\n\n### Fixed");
  expect(shown(withEntry(first, LATER).text)).toBe(`# Changelog

## [Unreleased]

### Fixed

## [2.0.0] - 2031-05-06

### Added

- A lamp.
- A shade.

<!-- typepact:notes:start -->

NOTES

## [1.0.0] - 2030-01-02

- The first.

[unreleased]: https://forge/compare/v2.0.0...HEAD
[2.0.0]: https://forge/compare/v1.0.0...v2.0.0
[1.0.0]: https://forge/releases/v1.0.0
`);
});

test("a prerelease leaves the unreleased section to the release", () => {
  expect(withEntry(KEPT, { ...ENTRY, version: "1.1.0-beta.0" }).text).toMatch(
    /A lamp\.\n\n### Fixed\n\n## \[1\.1\.0-beta\.0\]/,
  );
});

test.each([
  ["## 1.1.0", "## 1.1.0"],
  ["## v1.1 (unreleased)", "## v1.1.0 (2031-05-06)"],
  ["## 1.0.1 - TBD", "## 1.1.0 - 2031-05-06"],
])("the entry %j, written by hand, is completed", (heading, after) => {
  const { text } = withEntry(`${heading}\n\n- By hand.\n\n## 1.0.0\n`, ENTRY);
  expect(shown(text)).toBe(`${after}\n\n- By hand.\n\n<!-- typepact:notes:start -->\n\nNOTES\n\n## 1.0.0\n`);
});

test.each(["- one", "* Worded by another tool ([0a1b2c3](x))"])(
  "an entry with no mark that has %j is not told twice",
  (item) => {
    const before = `## 1.1.0\n\n### Fixes\n\n${item}\n\n## 1.0.0\n`;
    expect(withEntry(before, { ...ENTRY, notes: "### Fixes\n\n- one\n- two (0a1b2c3)" })).toEqual({
      text: before,
      isEdited: true,
    });
  },
);

test("an entry for the declared version may be a release without a tag, and stays", () => {
  expect(withEntry("## 1.0.1\n\n- By hand.\n", { ...ENTRY, declared: "1.0.1" }).text).toMatch(
    /^## 1\.1\.0\n[^]*## 1\.0\.1\n\n- By hand/,
  );
});

test("an entry is rewritten until someone edits it, and its heading keeps what was added", () => {
  const text = withEntry(undefined, ENTRY).text.replace("## 1.1.0", "## 1.1.0, the Otter");
  expect(shown(withEntry(text.replace("- one", "* one"), LATER).text)).toBe(
    "# Changelog\n\n## 2.0.0, the Otter\n\nNOTES\n",
  );
  const edited = text.replace("- one", "- one, in my words\n\n### Moving from 1.0.0\n\nWalk.");
  expect(withEntry(edited, LATER)).toEqual({ text: edited.replace("## 1.1.0", "## 2.0.0"), isEdited: true });
  const stated = withEntry(edited, { ...LATER, notes: "### Major changes\n\n- From a changeset." });
  expect(stated.text).toMatch(/in my words[^]*### Major changes\n\n- From a changeset\.\n\n<!--/);
});

test("whatever a changelog holds, no line of it is lost, and a second run changes nothing", () => {
  const shapes = [
    "# Log",
    "## Unreleased",
    "## [Unreleased]",
    "### Added",
    "## 1.0.0",
    "## [0.9.0] - 2030-01-02",
    "## 1.1.0",
    "```",
    "---",
    "",
    "",
    "[0.9.0]: x",
  ];
  const line = fc.oneof(
    fc.constantFrom(...shapes),
    fc.nat(999).map((number) => `- note ${number}.`),
  );
  fc.assert(
    fc.property(fc.array(line, { maxLength: 14 }), (lines) => {
      const { text } = withEntry(lines.join("\n"), ENTRY);
      for (const note of lines.filter((one) => one.startsWith("- note"))) expect(text).toContain(note);
      expect(text).toContain("- one");
      expect(withEntry(text, ENTRY)).toEqual({ text, isEdited: false });
    }),
    { seed: 13, numRuns: 2000 },
  );
});
