import fc from "fast-check";
import semver from "semver";
import { expect, test } from "vitest";
import { branchLabel, leastVersion } from "../../src/release/plan/next-version.js";
import { planRelease } from "../../src/release/plan/plan-release.js";
import { admits, followedRange } from "../../src/release/plan/ranges.js";

test.each([
  ["1.2.3", ["2.0.0", "1.3.0", "1.2.4"]],
  ["0.2.3", ["0.3.0", "0.2.4", "0.2.4"]],
  ["0.0.3", ["0.1.0", "0.0.4", "0.0.4"]],
  ["2.0.0-rc.1", ["2.0.0", "2.0.0", "2.0.0"]],
])("after %s come %j", (released, expected) => {
  expect((["major", "minor", "patch"] as const).map((bump) => leastVersion(released, bump))).toEqual(expected);
});

test.each([
  ["fix/café_1", "fix-cafe-1"],
  ["007", "branch007"],
  ["--", "branch"],
])("the branch %s is the label %s", (branch, label) => {
  expect(branchLabel(branch)).toBe(label);
});

// A range and a version; then the range in a manifest that stays, in one that changes anyway, and for a peer.
test.each([
  ["^1.0.0", "1.1.0", "^1.0.0", "^1.1.0", "^1.0.0"],
  ["^1", "2.0.0", "^2.0.0", "^2.0.0", "^2.0.0"],
  ["~1.0.0", "1.1.0", "~1.1.0", "~1.1.0", "~1.1.0"],
  ["1.0.0", "1.0.1", "1.0.1", "1.0.1", "1.0.1"],
  [">=1.0.0", "2.0.0", ">=1.0.0", ">=2.0.0", ">=1.0.0"],
  ["*", "2.0.0-beta.0", "*", "*", "*"],
  ["1.x", "1.1.0", "1.x", "1.x", "1.x"],
  ["1.x", "2.0.0", "2.x", "2.x", "2.x"],
  ["1.0.x", "1.1.0", "1.1.x", "1.1.x", "1.1.x"],
  [">=1.0.0 <2", "2.0.0", ">=2.0.0 <3.0.0", ">=2.0.0 <3.0.0", ">=2.0.0 <3.0.0"],
  ["^1 || ^2", "2.1.0", "^1 || ^2", "^1 || ^2", "^1 || ^2"],
  ["^1 || ^2", "3.0.0", "^3.0.0", "^3.0.0", "^3.0.0"],
  ["^1.0.0", "1.1.0-beta.0", "^1.1.0-beta.0", "^1.1.0-beta.0", "^1.0.0 || ^1.1.0-beta.0"],
  ["^1.0.0 || ^1.1.0-beta.0", "1.1.0", "^1.0.0 || ^1.1.0-beta.0", "^1.0.0 || ^1.1.0-beta.0", "^1.0.0"],
  ["^2.0.0-beta.0", "2.0.0", "^2.0.0", "^2.0.0", "^2.0.0"],
])("%s follows to %s", (range, version, ...expected) => {
  const ways = [{}, { isRaised: true }, { isPeer: true, isRaised: true }];
  const followed = ways.map((way) => followedRange(range, version, way));
  expect(followed).toEqual(expected);
  expect(followed.map((again, index) => followedRange(again, version, ways[index]))).toEqual(expected);
});

const candidate = (id, { released = "1.0.0", taken = [], ...more }) => ({
  id,
  released: released ?? undefined,
  declared: released ?? undefined,
  found: "none",
  stated: "none",
  isRaisedUnreleased: false,
  commits: 2,
  needs: [],
  taken: new Set(taken),
  ...more,
});

function dueOf(packages, groups = [], occasion = {}) {
  const candidates = Object.entries(packages).map(([id, more]) => candidate(id, more));
  const due = [...planRelease(candidates, groups, occasion)].filter(([, { isDue }]) => isDue);
  return Object.fromEntries(due.map(([id, { next }]) => [id, next]));
}

const needs = (on, range, isPeer = false) => ({ needs: [{ on, range, isPeer }] });
const FIXED = [{ ids: ["a", "b"], followers: ["a", "b"] }];
const LINKED = [{ ids: ["a", "b"], followers: [] }];

test.each([
  ["a range that holds", { a: { found: "minor" }, b: needs("a", "^1.0.0") }, [], { a: "1.1.0" }],
  [
    "a chain",
    { c: needs("b", "1.0.0"), b: needs("a", "~1.0.0"), a: { found: "minor" } },
    [],
    { a: "1.1.0", b: "1.0.1", c: "1.0.1" },
  ],
  [
    "a cycle",
    { a: { found: "major", ...needs("b", "1.0.0") }, b: needs("a", "^1.0.0") },
    [],
    { a: "2.0.0", b: "1.0.1" },
  ],
  [
    "a peer that is left behind",
    { a: { found: "major" }, b: needs("a", "^1.0.0", true) },
    [],
    { a: "2.0.0", b: "2.0.0" },
  ],
  [
    "such a peer before 1.0",
    { a: { found: "major" }, b: { released: "0.2.0", ...needs("a", "^1.0.0", true) } },
    [],
    { a: "2.0.0", b: "0.3.0" },
  ],
  ["a pinned peer's patch", { a: { found: "patch" }, b: needs("a", "1.0.0", true) }, [], { a: "1.0.1", b: "1.0.1" }],
  [
    "a peer in the same group",
    { a: { found: "minor" }, b: needs("a", "1.0.0", true) },
    FIXED,
    { a: "1.1.0", b: "1.1.0" },
  ],
  [
    "a changeset before 1.0",
    { a: { released: "0.2.0", stated: "minor" }, b: { released: "0.2.0", stated: "major" } },
    [],
    { a: "0.3.0", b: "1.0.0" },
  ],
  [
    "a group of unequal versions",
    { a: { found: "minor" }, b: { released: "2.5.0" } },
    FIXED,
    { a: "2.6.0", b: "2.6.0" },
  ],
  ["such a group with no change", { a: {}, b: { released: "2.5.0" } }, FIXED, {}],
  ["a new package in a group", { a: {}, b: { released: null } }, FIXED, { a: "1.0.1", b: "1.0.1" }],
  ["linked packages", { a: { found: "patch" }, b: { released: "2.5.0" } }, LINKED, { a: "2.5.1" }],
  ["a version that was raised by hand", { a: { found: "minor", declared: "3.0.0" } }, [], { a: "3.0.0" }],
  ["a version from another branch", { a: { found: "minor", taken: ["1.1.0", "1.2.0"] } }, [], { a: "1.3.0" }],
  [
    "a first release",
    { a: { released: null, found: "major" }, b: { released: null, declared: "2.0.0" } },
    [],
    { a: "0.1.0", b: "2.0.0" },
  ],
  [
    "a changeset with no tag",
    { a: { released: null, declared: "2.0.0", stated: "minor", isRaisedUnreleased: true } },
    [],
    { a: "2.1.0" },
  ],
])("%s", (_, packages, groups, expected) => {
  expect(dueOf(packages, groups)).toEqual(expected);
});

test("prereleases count up, and take their dependents along", () => {
  const packages = { a: { found: "minor", taken: ["1.1.0-beta.0", "1.1.0-rc.7"] }, b: needs("a", "^1.0.0", true) };
  expect(dueOf(packages, [], { channel: "beta" })).toEqual({ a: "1.1.0-beta.1", b: "1.0.1-beta.0" });
  expect(dueOf(packages, FIXED, { channel: "beta" })).toEqual({ a: "1.1.0-beta.1", b: "1.1.0-beta.1" });
  expect(dueOf(packages, [], { branch: "fix/it" })).toEqual({ a: "1.1.0-fix-it.2", b: "1.0.1-fix-it.2" });
});

test("any plan covers its evidence, strands no range, takes no used version, and stands when it is made again", () => {
  const bump = fc.constantFrom("none", "none", "patch", "minor", "major");
  const one = fc.record({
    released: fc.constantFrom("0.0.1", "0.3.0", "1.0.0", "2.5.1"),
    found: bump,
    stated: bump,
    taken: fc.subarray(["0.4.0", "1.0.1", "1.1.0", "2.0.0", "2.6.0", "3.0.0"]),
    group: fc.nat(4),
    links: fc.array(fc.tuple(fc.nat(7), fc.constantFrom("^", "~", ""), fc.boolean()), { maxLength: 3 }),
  });
  fc.assert(
    fc.property(fc.array(one, { minLength: 1, maxLength: 8 }), (shapes) => {
      const candidates = shapes.map(({ links, ...shape }, index) => {
        const wanted = links.filter(([on]) => on < shapes.length && on !== index);
        return candidate(`${index}`, {
          ...shape,
          needs: wanted.map(([on, sign, isPeer]) => ({ on: `${on}`, range: sign + shapes[on].released, isPeer })),
        });
      });
      const groups = [0, 1].map((number) => candidates.filter(({ group }) => group === number).map(({ id }) => id));
      const ties = groups.map((ids) => ({ ids, followers: ids }));
      const plan = planRelease(candidates, ties, {});
      for (const { id, released, found, taken, needs: wanted } of candidates) {
        const { next, isDue } = plan.get(id);
        expect(semver.gte(next, leastVersion(released, found))).toBe(true);
        expect(isDue).toBe(next !== released);
        expect(isDue && taken.has(next)).toBe(false);
        expect(isDue || wanted.every(({ on, range }) => admits(range, plan.get(on).next))).toBe(true);
      }
      for (const ids of groups.filter((group) => group.some((id) => plan.get(id).isDue)))
        expect(new Set(ids.map((id) => plan.get(id).next)).size).toBe(1);
      const again = planRelease(
        candidates.map((old) => ({ ...old, declared: plan.get(old.id).next })),
        ties,
        {},
      );
      expect([...again].map(([, { next }]) => next)).toEqual([...plan].map(([, { next }]) => next));
    }),
    { seed: 13, numRuns: 1000 },
  );
});
