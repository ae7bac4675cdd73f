import fc from "fast-check";
import { expect, test } from "vitest";
import { write } from "../support/project.js";
import { filesIn, generateOnce, sessionIn, smallProject, TSCONFIG } from "./support.js";

const TYPES = ["string", "number", '"a" | "b"', "boolean[]"];
const type = (n) => TYPES[n % TYPES.length];
const tagged = (name, n) =>
  `import type { Shared } from "./shared.js";\n/** @dump */\nexport interface ${name} { shared: Shared; own: ${type(n)} }\n`;

const START = {
  "src/options.ts": `import type { Shared } from "./shared.js";
import type { Level } from "dep";
/** @options app */
export interface App { shared: Shared; level: Level; region?: Region }`,
  "src/shared.ts": `export type { Shared } from "./deep/leaf.js";`,
  "src/deep/leaf.ts": "export interface Shared { value: string }",
  "src/globals.d.ts": "type Region = string;",
  "src/one.ts": tagged("One", 0),
  "src/plain.ts": "export const plain = 0;",
  "node_modules/dep/package.json": { name: "dep", types: "index.d.ts" },
  "node_modules/dep/index.d.ts": "export type Level = string;",
  "node_modules/dep/other.d.ts": "export type Level = 1 | 2;",
};

/** Each gives the files to write, for a number that varies it. None leaves an error, which would keep earlier output. */
const EDITS = {
  "an imported type": (n) => ({ "src/deep/leaf.ts": `export interface Shared { value: ${type(n)} }` }),
  "a comment": (n) => ({ "src/deep/leaf.ts": `export interface Shared { /** Take ${n}. */ value: string }` }),
  "a re-export": (n) => ({
    "src/shared.ts": n % 2 ? `export interface Shared { inline: ${type(n)} }` : START["src/shared.ts"],
  }),
  "a tagged type": (n) => ({ "src/one.ts": tagged("One", n) }),
  "a tag": (n) => ({ "src/plain.ts": n % 2 ? tagged("Plain", n) : `export const plain = ${n};` }),
  "a global": (n) => ({ "src/globals.d.ts": `type Region = ${type(n)};` }),
  "an augmentation": (n) => ({
    "src/more.ts":
      n % 3 ? `export {};\ndeclare module "./deep/leaf.js" { interface Shared { more: ${type(n)} } }` : null,
  }),
  settings: (n) => ({ "typepact.json": { config: { title: `T${n}`, schema: n % 2 === 0, docs: `docs/${n % 3}.md` } } }),
  tsconfig: (n) => ({
    "tsconfig.json": { compilerOptions: { ...TSCONFIG.compilerOptions, allowImportingTsExtensions: n % 2 === 1 } },
  }),
  "a dependency's types": (n) => ({ "node_modules/dep/index.d.ts": `export type Level = ${type(n)};` }),
  "a dependency's manifest": (n) => ({
    "node_modules/dep/package.json": { types: n % 2 ? "other.d.ts" : "index.d.ts" },
  }),
  "a nearer dependency": (n) => ({
    "src/node_modules": null,
    ...(n % 2 ? { "src/node_modules/dep/index.d.ts": "export type Level = false;" } : {}),
  }),
  "a new or deleted file": (n) => ({ "src/added.ts": n % 2 ? tagged("Added", n) : null }),
  "a renamed file": (n) => ({ "src/x0.ts": null, "src/x1.ts": null, [`src/x${n % 2}.ts`]: tagged("Moved", 0) }),
  "a file in a folder of outputs": (n) => ({ "docs/note.ts": n % 2 ? "/** @dump */ export type Note = 1;" : null }),
  "a type made from a generated one": (n) => ({
    "src/list.ts":
      n % 2 ? `import type { OneList } from "./one.gen.js";\n/** @dump */ export type Two = OneList;` : null,
  }),
  "a deleted output": () => ({ "src/one.gen.ts": null, ".env.example": null }),
  "a damaged cache": (n) => ({ [`node_modules/.cache/typepact/${n % 2 ? "steps" : "run"}`]: "{" }),
};

const edits = fc.array(fc.tuple(fc.constantFrom(...Object.keys(EDITS)), fc.nat(11)), { minLength: 12, maxLength: 12 });

test("after any edits, a warm session and a run from the disk cache give what a cold run gives", async () => {
  const property = fc.asyncProperty(edits, async (sequence) => {
    const [warmDir, cachedDir] = [smallProject(START), smallProject(START)];
    const warm = sessionIn(warmDir, { cache: false });
    const applied = [];
    try {
      for (const files of [{}, ...sequence.map(([name, n]) => EDITS[name](n))]) {
        applied.push(files);
        const coldDir = applied.reduce(write, smallProject(START));
        const cold = await generateOnce(coldDir, { cache: false });
        expect(cold.findings.filter(({ severity }) => severity === "error")).toEqual([]);

        write(warmDir, files);
        expect((await warm.run()).findings).toEqual(cold.findings);
        warm.prepareForUpdates();
        expect(filesIn(warmDir)).toEqual(filesIn(coldDir));

        expect((await generateOnce(write(cachedDir, files))).findings).toEqual(cold.findings);
        expect(filesIn(cachedDir)).toEqual(filesIn(coldDir));
      }
    } finally {
      warm.close();
    }
  });
  await fc.assert(property, { seed: 6, numRuns: Number(process.env.PROPERTY_RUNS ?? 6), endOnFailure: true });
}, 600_000);
