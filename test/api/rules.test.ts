import { describe, expect, test } from "vitest";
import { diffPackages } from "../../src/api/open-packages.js";
import { RULES } from "../../src/api/rules/all.js";
import { markdownBlock } from "../../src/core/markdown.js";
import { optionsAt } from "../support/packages.js";
import { folder } from "../support/project.js";
import { diff as diffBuilt } from "./support.js";

/** An example with an `index.ts` is a checkout. */
const diff = async (before, after) =>
  before["index.ts"] ? diffPackages(folder(before), ".", optionsAt(folder(after))) : diffBuilt(before, after);

/** No code stops compiling over these. */
const WITHOUT_WITNESS = new Set([
  "bin-removed",
  "entry-unloadable",
  "commonjs-dropped",
  "condition-removed",
  "asset-removed",
  "engines-narrowed",
  "peer-range-narrowed",
]);

const reexported = (text) => ({ "index.d.ts": 'export * from "./inner.js";', "inner.d.ts": text });
// What breaks an example is some change that is compatible by itself.
const counted = (changes) =>
  changes[0]?.id === "example-broken" ? changes.filter(({ bump }) => bump === "major") : changes;
const summarise = ({ changes, undecided }) => ({ ids: [...new Set(counted(changes).map(({ id }) => id))], undecided });

describe.each(RULES)("$id", ({ id, bump, example: { before, after } }) => {
  test("finds its example, with a witness for a break", async () => {
    const result = await diff(before, after);
    expect(summarise(result)).toEqual({ ids: [id], undecided: [] });
    expect(result.changes[0]?.bump).toBe(bump);
    expect(result.changes.some(({ witness }) => witness)).toBe(bump === "major" && !WITHOUT_WITNESS.has(id));
  });

  test("finds nothing between a version and itself", async () => {
    expect([await diff(before, before), await diff(after, after)]).toEqual([
      { changes: [], undecided: [] },
      { changes: [], undecided: [] },
    ]);
  });

  test.runIf(typeof before === "string" && typeof after === "string")(
    "finds the same through a re-export",
    async () => {
      expect(summarise(await diff(before, reexported(after)))).toEqual({ ids: [id], undecided: [] });
    },
  );
});

test("the rule reference is current (vitest run --update rewrites it)", async () => {
  const lines = (example) =>
    Object.entries<string>(typeof example === "string" ? { "index.d.ts": example } : example).flatMap(([name, text]) =>
      text.split("\n").map((line) => (name === "index.d.ts" ? line : `${name}: ${line}`)),
    );
  const sections = RULES.map(({ id, bump, summary, example }) => {
    const [before, after] = [lines(example.before), lines(example.after)];
    const shown = [
      ...before.map((line) => `${after.includes(line) ? " " : "-"} ${line}`),
      ...after.filter((line) => !before.includes(line)).map((line) => `+ ${line}`),
    ];
    return `## \`${id}\`\n\n**${bump}.** ${summary}\n\n${markdownBlock(shown.join("\n"), "diff")}\n`;
  });
  const intro =
    "# API rules\n\nEach change that [`api diff`](api.md) reports has the id of one rule. `api.bumps` in settings changes a rule's bump.\nThe examples are the rules' own tests.\n";
  await expect([intro, ...sections].join("\n")).toMatchFileSnapshot("../../docs/api-rules.md");
});
