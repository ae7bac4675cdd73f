import fc from "fast-check";
import { expect, test } from "vitest";
import { pullOf, readMessage } from "../../src/release/history/message.js";
import { forgeAt } from "../../src/release/notes/forge.js";
import { plainText } from "../../src/release/plain-text.js";

test.each([
  ["feat: more", { type: "feat", scope: "", subject: "more", isMarked: false }],
  ["Feat(a b): more", { type: "feat", scope: "a b" }],
  ["chore(deps)!: less", { type: "chore", isMarked: true }],
  ["feat!(api): less", { type: "feat", scope: "api", isMarked: true }],
  ["i18n!: less", { type: "i18n", isMarked: true }],
  ["hot-fix!: less", { isMarked: true }],
  ["SHOP-12: more", { type: "", subject: "SHOP-12: more" }],
  ["✨ feat: more", { type: "feat", subject: "more" }],
  ["Merged PR 12: fix: it", { type: "fix" }],
  ["feature flags are gone", { type: "" }],
  ['Revert "feat!: more"', { type: "revert", isMarked: false }],
  ["", { type: "", header: "(no message)" }],
])("the title %j", (message, expected) => {
  expect(readMessage(message)[0]).toMatchObject(expected);
});

test.each([
  ["BREAKING CHANGE: gone", ["gone"]],
  ["BREAKING-CHANGE: gone\r\nfor good", ["gone\nfor good"]],
  ["**BREAKING CHANGE**: gone", ["gone"]],
  ["BREAKING CHANGES:\n\n* a\n* b", ["* a\n* b"]],
  ["Why.\n\n---\n\nBREAKING CHANGE: gone", ["gone"]],
  ["BREAKING CHANGE: as agreed\nin #12, so move\n\nthe files", ["as agreed\nin #12, so move\n\nthe files"]],
  [
    "BREAKING CHANGE: see\nhttps://example.com/a, for\nexample: this",
    ["see\nhttps://example.com/a, for\nexample: this"],
  ],
  ["BREAKING CHANGE: gone\nReviewed-by: Z\nRefs: #123", ["gone"]],
  ["BREAKING CHANGE: gone\n\nCloses #1, #2", ["gone"]],
  ["BREAKING CHANGE: gone\n\n---------\n\nco-authored-by: Z", ["gone"]],
  ["BREAKING CHANGE: gone\n(cherry picked from commit 0123abc)", ["gone"]],
  ["BREAKING CHANGE: one\nBREAKING CHANGE: two", ["one", "two"]],
  ["BREAKING CHANGE: write\n```\nName: x\n```", ["write\n```\nName: x\n```"]],
  ["This is not a\nbreaking change: at all", []],
  ["BREAKING CHANGE: none", []],
  ["<!--\nBREAKING CHANGE: say what\n-->", []],
  ["<details>\n\nBREAKING CHANGE: theirs\n\n* feat!: theirs\n</details>", []],
  ["```\nBREAKING CHANGE: a sample\n```", []],
])("the body %j has the breaks %j", (body, breaks) => {
  expect(readMessage(`fix: it\n\n${body}`).flatMap((statement) => statement.breaks)).toEqual(breaks);
});

const SQUASHED = ["fix: b\n\n    BREAKING CHANGE: gone", "feat: a"]
  .map((message) => `commit ${"a".repeat(40)}\nAuthor: Z <z@example.com>\nDate:   today\n\n    ${message}\n`)
  .join("\n");

test.each([
  ["Work (#1)\n\n* feat: a\n\nWhy.\n\n* tidy\n\n* fix!: b", ["feat: a", "tidy", "fix!: b"]],
  ["Work\n\n- feat: a\n- fix(x): b\n- note: c", ["feat: a", "fix(x): b"]],
  ["feat: a\n\nfix(x): b\n\nfix: #12\n\nTest: by hand", ["fix(x): b"]],
  ["Merge pull request #3 from a/b\n\nfeat: a", ["feat: a"]],
  [`Squashed commit of the following:\n\n${SQUASHED}`, ["feat: a", "fix: b"]],
  ["fix: it\n\nThe last\nfeat: was wrong", []],
])("%j lists %j", (message, headers) => {
  expect(
    readMessage(message)
      .slice(1)
      .map(({ header }) => header),
  ).toEqual(headers);
});

test("a footer belongs to the commit that it stands under, and ends with it", () => {
  const statements = readMessage("Work\n\n* fix: a\n\nBREAKING CHANGE: gone\n\n* tidy\n\nrelease-as: 3.0.0");
  expect(statements.map(({ breaks, releaseAs }) => [breaks, releaseAs])).toEqual([
    [[], undefined],
    [["gone"], undefined],
    [[], "3.0.0"],
  ]);
});

test.each([
  ["fix: it (#12)", "12"],
  ["Merge pull request #3 from a/b", "3"],
  ["Merge branch 'a' into 'main'\n\nfeat: a\n\nSee merge request team/shop!7", "7"],
  ["fix: it, as #12 asks", undefined],
])("%j is pull request %s", (message, number) => {
  expect(pullOf(message)).toBe(number);
});

test.each([
  ["git@github.com:team/shop.git", "https://github.com/team/shop/pull/1"],
  ["https://x-access-token:s3cret@github.com/team/shop", "https://github.com/team/shop/pull/1"],
  ["ssh://git@ssh.github.com:443/team/shop.js.git", "https://github.com/team/shop.js/pull/1"],
  ["git@github.com-work:team/shop.git", "https://github.com/team/shop/pull/1"],
  ["https://gitlab.example.com:8443/a/b/shop.git/", "https://gitlab.example.com:8443/a/b/shop/-/merge_requests/1"],
  ["https://example.com/team/shop.git", undefined],
  ["https://github.com/team/shop)<script>", undefined],
  ["/srv/github.com/team/shop", undefined],
])("the remote %s has %s", (remote, address) => {
  expect(forgeAt(remote)?.pull("1")).toBe(address);
});

test("no message makes the reader throw, or brings a control character through", () => {
  const pieces = [
    "\n",
    "\r",
    "* ",
    "feat!: ",
    "BREAKING CHANGE: ",
    "```",
    "\u001B[31m",
    "\u0007",
    "\u009B",
    "\u202E",
    "é",
  ];
  fc.assert(
    fc.property(fc.array(fc.oneof(fc.constantFrom(...pieces), fc.string({ unit: "binary" }))), (parts) => {
      const texts = readMessage(parts.join("")).flatMap(({ header, breaks }) => [header, ...breaks]);
      expect(texts.join("")).not.toMatch(/[^\P{Cc}\n\t]|\u202E/u);
    }),
    { seed: 13, numRuns: 500 },
  );
  expect(plainText("\u001B[31mred\u001B[0m\u0000 text")).toBe("red text");
});
