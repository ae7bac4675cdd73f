import fs from "node:fs";
import { describe, expect, test } from "vitest";
import {
  defineGenerator,
  defineOptionsGenerator,
  defineTransformation,
  listOptions,
  mapOptions,
} from "../../src/authoring.js";
import { createProject } from "../../src/testing/index.js";

const names = defineGenerator({
  name: "names",
  tag: "named",
  run: ({ declarations, step }) => ({
    files: declarations.map(({ name }) => ({
      path: `src/${name}.gen.ts`,
      text: step(name, name, (input) => `export const name: string = "${input}";\n`),
    })),
    findings: declarations
      .filter(({ name }) => name.length < 2)
      .map(({ place }) => ({ id: "name-short", severity: "warning", message: "too short", place })),
  }),
});
const named = (...types) => types.map((type) => `/** @named */\nexport interface ${type} {}\n`).join("");

test("a project is generated, edited, generated again, compiled and run", async () => {
  using project = createProject({ "src/a.ts": named("Ann", "Bob") }, { generators: [names] });
  const first = await project.generate();
  expect(Object.keys(first.files)).toEqual(["src/Ann.gen.ts", "src/Bob.gen.ts"]);
  expect(first.steps).toMatchObject({ "names/Ann": "new", "names/Bob": "new" });
  expect(await project.import("src/Bob.gen.ts")).toMatchObject({ name: "Bob" });

  project.write({ "src/a.ts": named("Ann", "Cy"), "src/use.ts": 'import { name } from "./Cy.gen.js";\nname.nope;\n' });
  const second = await project.generate();
  expect(second.steps).toMatchObject({ "names/Ann": "cached", "names/Bob": "removed", "names/Cy": "new" });
  expect(second.files["src/Cy.gen.ts"]).toContain('"Cy"');
  expect(project.read("src/Bob.gen.ts")).toBeUndefined();
  expect(project.compile()).toEqual([expect.stringMatching(/^src\/use\.ts:2:6: TS2339: /)]);
  project.write({ "src/use.ts": null });
  expect(project.compile()).toEqual([]);
});

test("marks must be the findings, no more and no fewer", async () => {
  using project = createProject({}, { generators: [names] });
  const assertion = async (...types) => {
    project.write({ "src/a.ts": named(...types) });
    return (await project.generate()).assertFindings;
  };
  expect(await assertion("[|name-short|]A", "Bob", "[|name-short|]C")).not.toThrow();
  expect(await assertion("A")).toThrow("reported but not marked: name-short at src/a.ts:2:18: too short");
  expect(await assertion("[|name-short|]Bob")).toThrow("marked but not reported: name-short at src/a.ts:2:18");
  expect(await assertion("[|name-long|]A")).toThrow(/name-long[^]*name-short/);
});

test("check reports what typepact check does, with the generators that the test gives", async () => {
  const source = `${named("Ann")}/** @union */
export type Light = { kind: "on" } | { kind: "off" };
export function use(light: Light): void {
  [|union-case-unhandled|]switch (light.kind) {
    case "on":
  }
}`;
  using project = createProject({ "src/a.ts": source }, { generators: [names] });
  const before = await project.check();
  expect(before.findings).toContainEqual(
    expect.objectContaining({ id: "generated-file-stale", place: { file: "src/Ann.gen.ts" } }),
  );
  expect(before.assertFindings).toThrow("reported but not marked: generated-file-stale");
  await project.generate();
  const after = await project.check();
  after.assertFindings();
  expect(after.checks).toMatchObject({ "generated-files": "passed", unions: "failed" });
});

test("imports share their modules until a file changes", async () => {
  using project = createProject({
    "a.ts": "export class A { static version = 1 }",
    "b.ts": 'import { A } from "./a.js"; export const a = new A();',
  });
  const [{ A }, { a }] = await Promise.all([project.import("a.ts"), project.import("b.ts")]);
  expect(a).toBeInstanceOf(A);
  project.write({ "a.ts": "export class A { static version = 2 }" });
  expect((await project.import("b.ts")).a.constructor.version).toBe(2);
});

test("a project keeps to its directory, and takes it away when it closes", () => {
  const project = createProject({});
  expect(() => project.write({ "../outside.ts": "" })).toThrow(/not inside the test project/);
  expect(() => project.write({ ".": null })).toThrow(/not inside the test project/);
  project.close();
  expect(fs.existsSync(project.dir)).toBe(false);
  expect(fs.existsSync("node_modules/@types/node/package.json")).toBe(true);
  expect(() => project.write({})).toThrow(/is closed/);
  expect(() => createProject({}, { packages: ["not-installed"] })).toThrow(/not-installed is not installed/);
});

test("a generator that changes its declarations spoils nothing for the next", async () => {
  const vandal = defineGenerator({
    name: "vandal",
    tag: "named",
    run: ({ declarations }) => {
      for (const declaration of declarations) declaration.name = "Spoilt";
      return { files: [] };
    },
  });
  using project = createProject({ "src/a.ts": named("Ann") }, { generators: [vandal, names] });
  expect(Object.keys((await project.generate()).files)).toEqual(["src/Ann.gen.ts"]);
});

describe("for the options model", () => {
  const options = (member) => ({ "src/o.ts": `/** @options db */\nexport interface Db {\n  ${member}\n}\n` });
  const keys = defineOptionsGenerator({
    name: "keys",
    generate: (model) => {
      const lines = listOptions(model).map(({ key, enrichments }) => `${key} ${JSON.stringify(enrichments.length)}`);
      return { files: [{ path: "keys.txt", text: lines.join("\n") }] };
    },
  });

  test("a generator gets the finished model with its enrichments, and is not run on a faulty one", async () => {
    const lengths = defineTransformation({
      name: "lengths",
      transform: (model) => mapOptions(model, (node) => ({ ...node, enrichments: { length: node.key.length } })),
    });
    using project = createProject(options("port: number"), { generators: [keys], transformations: [lengths] });
    const text = (await project.generate()).files["keys.txt"];
    expect(text).toMatch(/\ndb 2\ndb:port 7$/);
    project.write(options("/** @minimum low */ other: number"));
    expect((await project.generate()).findings).toHaveLength(1);
    expect(project.read("keys.txt")).toBe(text);
  });

  test.each([
    ["forgets to return", () => undefined, /model is undefined; it must be an object with roots/],
    ["is asynchronous", async (model) => model, /returned a promise/],
    ["drops a field", (model) => mapOptions(model, ({ key, cases }) => ({ key, cases })), /node\.role is undefined/],
    [
      "attaches what is not JSON",
      (model) => mapOptions(model, (node) => ({ ...node, enrichments: { at: new Date(0) } })),
      /enrichments\.at is an instance of Date/,
    ],
    ["reports nonsense", (_, { report }) => report("bad"), /finding is "bad"/],
  ])("a transformation that %s is named, and nothing is written", async (_, transform, message) => {
    const transformations = [{ name: "mine", transform }];
    using project = createProject(options("port: number"), { generators: [keys], transformations });
    const { files, findings } = await project.generate();
    expect(files).toEqual({});
    expect(findings).toMatchObject([{ id: "generator-failed", message: expect.stringMatching(message) }]);
    expect(findings[0].message).toMatch(/^the transformation mine failed: /);
  });
});
