import { expect, test } from "vitest";
import { checkBumps, withBumps } from "../../src/api/policy/bumps.js";
import { policyFindings } from "../../src/api/policy/policy.js";
import { parseSuppressions } from "../../src/api/policy/suppressions-file.js";
import { applySuppressions, belongsToApi, recordBreaks } from "../../src/api/policy/suppressions.js";
import { RULES } from "../../src/api/rules/all.js";

const KEY = { id: "export-removed", entry: ".", path: "a" };
const BREAK = { ...KEY, bump: "major" } as const;

test("each policy finds its own violations", () => {
  const changes = [
    { ...BREAK, wasDeprecated: false },
    { ...BREAK, wasDeprecated: true },
    BREAK,
    { ...BREAK, bump: "minor", wasDeprecated: false } as const,
  ];
  const counts = (["none", "deprecate-first", "extend-only"] as const).map(
    (name) => policyFindings(changes, name).length,
  );
  expect(counts).toEqual([0, 1, 3]);
});

test("suppressions of options are left alone, and others must match", () => {
  const config = { ...KEY, entry: "config", reason: "" };
  const earlier = [config, { ...KEY, reason: "Unused." }, { ...KEY, reason: "" }, { ...KEY, path: "b", reason: "" }];
  expect(applySuppressions([BREAK], earlier, belongsToApi)).toMatchObject({
    changes: [],
    suppressed: [{ reason: "Unused." }],
    findings: [{ id: "suppression-unmatched", message: expect.stringContaining("at b in") }],
  });
  expect(recordBreaks([BREAK, BREAK], earlier, belongsToApi)).toEqual([config, { ...KEY, reason: "Unused." }]);
});

test.each([
  ['{ "formatVersion": 2 }', /formatVersion is 2.*upgrade typepact/],
  ["[]", /no list of suppressions/],
  ['{ "suppressions": [{ "id": "x" }] }', /suppressions\[0\] is/],
  ['{\n "suppressions": [', /typepact\.suppressions\.json:2/],
])("a suppressions file of %s is refused", (text, message) => {
  expect(() => parseSuppressions(text)).toThrow(message);
});

test("a rule can be lowered, and a misspelt one is named", () => {
  expect(withBumps([BREAK], { "export-removed": "minor" })).toMatchObject([{ bump: "minor" }]);
  expect(() => checkBumps({ "export-remved": "minor" }, RULES)).toThrow('did you mean "export-removed"?');
});

test("raising a rule spares what is @alpha or @beta", () => {
  const added = { ...KEY, id: "class-member-added", bump: "minor" } as const;
  const raised = withBumps([{ ...added, isUnstable: true }, added], { "class-member-added": "major" });
  expect(raised.map(({ bump }) => bump)).toEqual(["major", "minor"]);
});
