import { expect, test } from "vitest";
import { outcomeOf } from "../../src/api/compare/harm.js";

const SEARCHES = ["found", "none-found", "not-sought"] as const;

test.each([
  ["break", ["break", "break", "break"]],
  ["undecided", ["break", "undecided", "undecided"]],
  ["compatible", ["break", "compatible", "undecided"]],
  ["unreported", ["break", "unreported", "undecided"]],
] as const)("a harm that is %s without a witness ends, by the search for one, as %j", (withoutWitness, outcomes) => {
  expect(SEARCHES.map((search) => outcomeOf({ victim: "reader", withoutWitness }, search))).toEqual(outcomes);
});

test("what harms nobody is compatible, although no witness is sought for it", () => {
  expect(outcomeOf(undefined, "not-sought")).toBe("compatible");
});
