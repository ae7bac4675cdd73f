import { expect } from "vitest";
import { migrateText } from "../../../src/config/migration/migrate-text.js";
import { attempt } from "../../runtime/support.js";

/** The rows of the manual's table that random files can meet, each with its message and a sign of it in the file. */
export const REFUSALS = [
  { row: "both the old and the new key", message: /are the same key|is given twice/, applies: failsToLoad },
  { row: "A value of the wrong shape", message: /cannot be a (section|list|single value)/, applies: () => true },
  { row: "from one list to another", message: /would change lists/, applies: ({ text }) => /\[|^\s*-\s/m.test(text) },
  { row: "YAML anchor", message: /anchor/, applies: ({ text }) => /\*x\d/.test(text) },
  {
    row: "An unknown key in a section",
    message: /an unknown key/,
    applies: ({ ids }) => ids.includes("config-key-unknown"),
  },
];

function failsToLoad({ config }) {
  return config === undefined;
}

function loaded(definition, label, text) {
  const { config, thrown, warnings } = attempt({ definition, files: { [label]: text } });
  const ids = [...warnings, ...(thrown?.problems ?? [])].map(({ id }) => id);
  return {
    text,
    config,
    ids,
    errors: ids.filter((id) => !/renamed|unknown/.test(id)).sort((a, b) => a.localeCompare(b)),
  };
}

const valuesAndComments = (text) => text.match(/note\d+\.|\bv\d+/g)?.sort();

/** Migrates a file and checks the result. It is `rewritten`, `unchanged`, or the row that explains its refusal. */
export function expectSoundOutcome(definition, label, text) {
  const shown = `${JSON.stringify(definition.replacements)}\n${text}`;
  const before = loaded(definition, label, text);
  const result = migrateText({ label, text }, definition);
  if ("obstacles" in result) {
    const [{ message }] = result.obstacles;
    const listed = REFUSALS.find((refusal) => refusal.message.test(message) && refusal.applies(before));
    expect(listed, `unlisted refusal: ${message}\n${shown}`).toBeDefined();
    return listed.row;
  }
  const change = `${shown}\n→\n${result.text}`;
  const after = result.text === text ? before : loaded(definition, label, result.text);
  expect([after.config, after.errors], `another value\n${change}`).toEqual([before.config, before.errors]);
  expect(after.ids, `a former key\n${change}`).not.toContain("config-key-renamed");
  expect(valuesAndComments(result.text), `lost text\n${change}`).toEqual(valuesAndComments(text));
  expect(result.text, `other line ends\n${change}`).not.toMatch(text.includes("\r") ? /(?<!\r)\n|\r(?!\n)/ : /\r/);
  const unrelatedLines = (written) => written.match(/^\[other.*\]|^other\W/gim)?.sort();
  expect(unrelatedLines(result.text), `an unrelated line changed\n${change}`).toEqual(unrelatedLines(text));
  const again = migrateText({ label, text: result.text }, definition);
  expect(again, `a second change\n${change}`).toEqual({ text: result.text, renamed: [] });
  return result.text === text ? "unchanged" : "rewritten";
}
