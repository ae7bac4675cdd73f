import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { randomContent } from "./migration-support/content.js";
import { anyDice } from "./migration-support/dice.js";
import { expectSoundOutcome, REFUSALS } from "./migration-support/outcome.js";
import { LABELS, randomText } from "./migration-support/printers.js";
import { randomDefinition } from "./migration-support/rules.js";

// For a longer search, set MIGRATION_RUNS and MIGRATION_SEED.
const numRuns = Number(process.env.MIGRATION_RUNS ?? 60);
const seed = Number(process.env.MIGRATION_SEED ?? 1);

test.for(LABELS)("a random %s is migrated, or refused for a reason in the manual", async (label, { annotate }) => {
  const counts = {};
  const property = fc.property(anyDice, (dice) => {
    const options = randomDefinition(dice);
    const text = randomText(dice, label, randomContent(dice, options));
    const outcome = expectSoundOutcome(options.definition, label, text);
    counts[outcome] = (counts[outcome] ?? 0) + 1;
  });
  fc.assert(property, { seed, numRuns, endOnFailure: true });
  await annotate(JSON.stringify(counts));
  expect(counts.rewritten, JSON.stringify(counts)).toBeGreaterThan(numRuns / 2);
});

test.each(REFUSALS)("the manual's table has the refusal $row", ({ row }) => {
  const manual = readFileSync(new URL("../../docs/operating.md", import.meta.url), "utf8");
  const rows = /^## Migrate$[^]*?(^\|[^]*?\|$)(?!\n\|)/m.exec(manual)[1];
  expect(rows).toContain(row);
});
