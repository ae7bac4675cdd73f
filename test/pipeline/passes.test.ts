import { describe, expect, test } from "vitest";
import { generate } from "../../src/commands/generate.js";
import { exists, read, write } from "../support/project.js";
import { filesIn, smallProject } from "./support.js";

/** Declares `NAMEId` for each entity, and lists the kind of each member, so that a draft's reading would show. */
const idsGenerator = ({ before = "", file = "src/ids.gen.ts" } = {}) => `import { resolveShape } from "typepact";
export default { name: "ids", tag: "entity", run({ declarations }) {
  const members = declarations.flatMap(({ shape, definitions }) => resolveShape(shape, definitions).properties ?? []);
  const shapes = members.map(({ shape }) => shape.signatures?.[0].parameters[0].shape ?? shape);
  ${before}
  const text = declarations.map(({ name }) => \`export type \${name}Id = number & { readonly of: "\${name}" };\\n\`).join("");
  return { files: [{ path: "${file}", text }, { path: "kinds.txt", text: shapes.map(({ kind }) => kind).join() }] };
} };`;

const importing = (name, from = "./ids.gen.js") => `import type { ${name} } from "${from}";\n`;
const USER = `${importing("UserId")}/** @entity */ export interface User { id: UserId }`;
const eventOf = (from) =>
  `${importing("UserId", from)}/** @union */ export type Event = { kind: "in"; who: UserId } | { kind: "tick" };`;
const projectOf = (files) =>
  smallProject({ "typepact.json": { generators: ["./ids.mjs"] }, "ids.mjs": idsGenerator(), ...files });
const run = async (dir, options = {}) => (await generate({ dir, ...options })).findings.map(({ id }) => id);
const kinds = (dir) => read(dir, "kinds.txt").replace(/.*\n/, "");

describe("a type that uses its generator's output", () => {
  test.each([
    ["in a member", { "src/user.ts": USER }],
    ["in a method alone", { "src/user.ts": USER.replace("id: UserId", "find(id: UserId): void") }],
    [
      "in an import type",
      { "src/user.ts": '/** @entity */ export interface User { id: import("./ids.gen.js").UserId }' },
    ],
    [
      "through a barrel",
      { "src/user.ts": USER.replace("ids.gen", "index"), "src/index.ts": 'export * from "./ids.gen.js";' },
    ],
    [
      "with a generator that throws at what it cannot read",
      {
        "src/user.ts": USER,
        "ids.mjs": idsGenerator({ before: 'if (shapes[0].kind === "opaque") throw new Error("no");' }),
      },
    ],
    ["in a declaration file", { "src/user.ts": USER, "ids.mjs": idsGenerator({ file: "src/ids.gen.d.ts" }) }],
  ])("%s is read in full on the first run, as is one that is added", async (_, files) => {
    const dir = projectOf({ "src/event.ts": eventOf(), ...files });
    expect([await run(dir), kinds(dir), await run(dir, { check: true })]).toEqual([[], "number", []]);
    write(dir, { "src/order.ts": USER.replaceAll("User", "Order") });
    expect([await run(dir), kinds(dir), await run(dir, { check: true })]).toEqual([[], "number,number", []]);
  });

  test.each([
    ["a declaration file", "src/ids.gen.d.ts", "export type UserId = BASE;", importing("UserId")],
    ["a global declaration", "src/ids.d.ts", "type UserId = BASE;", ""],
    ["declare global", "src/ids.gen.ts", "export {};\ndeclare global { type UserId = BASE }", ""],
  ])("in %s is read as this run writes it", async (_, file, text, imports) => {
    const dir = projectOf({ "src/user.ts": `${imports}/** @entity */ export interface User { id: UserId }` });
    for (const base of ["number", "string"]) {
      const written = JSON.stringify(text.replace("BASE", base));
      write(dir, { "ids.mjs": idsGenerator({ file }).replace(", text }", `, text: ${written} }`) });
      expect([await run(dir), kinds(dir)]).toEqual([[], base]);
    }
  });

  test("has only its real fault reported", async () => {
    const dir = projectOf({ "src/user.ts": USER.replace("id: UserId", "id: UserId; pet: Missing") });
    const { findings } = await generate({ dir });
    expect(findings).toMatchObject([{ id: "type-unresolved", message: expect.stringContaining("Missing") }]);
    expect(exists(dir, "src/ids.gen.ts")).toBe(false);
  });
});

describe("while a generator fails, no import of its output is blamed", () => {
  const reporting = 'return { files: [], findings: [{ id: "ids-refused", severity: "error", message: "no" }] };';
  const FAILURES = [
    ["a syntax error", { "ids.mjs": "const = ;" }, "generator-failed"],
    ["a throw", { "ids.mjs": idsGenerator({ before: 'throw new Error("no");' }) }, "generator-failed"],
    ["an error that it reports", { "ids.mjs": idsGenerator({ before: reporting }) }, "ids-refused"],
    ["a syntax error in its source", { "src/user.ts": `${USER}\nconst = ;` }, "source-syntax-invalid"],
  ];

  test.each(FAILURES)("%s: its earlier output serves the others", async (_, change, id) => {
    const dir = projectOf({
      "src/user.ts": USER,
      "src/index.ts": 'export * from "./ids.gen.js";',
      "src/event.ts": eventOf("./index.js"),
    });
    await run(dir);
    const before = filesIn(dir);
    expect(await run(write(dir, { ...change, "src/event.gen.ts": null }))).toEqual([id]);
    expect(filesIn(dir)).toEqual({ ...before, ...change });
  });

  test.each(FAILURES)("%s: without earlier output, the cause is told", async (_, change, id) => {
    const dir = projectOf({ "src/user.ts": USER, "src/event.ts": eventOf(), ...change });
    expect([await run(dir), exists(dir, "src/event.gen.ts")]).toEqual([[id], false]);
  });
});

test.each(["./ids.gen.js", "./index.js"])(
  "an import by %s of a file that nothing generates any more is wrong",
  async (from) => {
    const dir = projectOf({
      "src/user.ts": USER,
      "src/index.ts": 'export * from "./ids.gen.js";',
      "src/event.ts": eventOf(from),
    });
    await run(dir);
    expect(await run(write(dir, { "src/user.ts": null }))).toEqual(["type-unresolved"]);
  },
);
