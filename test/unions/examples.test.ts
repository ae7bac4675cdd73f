import { beforeAll, describe, expect, test } from "vitest";
import { read, tsc } from "../support/project.js";
import { CASE_EXAMPLES } from "./case-examples.js";
import { EXCHANGE_EXAMPLES } from "./exchange-examples.js";
import { projectOf, runExamples } from "./support.js";
import { TREE_EXAMPLES } from "./tree-examples.js";
import { VALUE_EXAMPLES } from "./value-examples.js";

const EXAMPLES = { ...CASE_EXAMPLES, ...TREE_EXAMPLES, ...VALUE_EXAMPLES, ...EXCHANGE_EXAMPLES };

describe("generated unions", () => {
  let project, compiled, results;
  beforeAll(() => {
    project = projectOf(EXAMPLES);
    if (project.generated.code !== 0) throw new Error(project.generated.text);
    compiled = tsc(project.dir).text;
    results = runExamples(project.dir, Object.keys(EXAMPLES));
  });

  test("compile under the strictest options", () => expect(compiled).toBe(""));

  test.each(Object.keys(EXAMPLES))("work: %s", (name) => expect(results[name]).toBe("passed"));

  test("import nothing at run time but their helpers and classes, and never say any", () => {
    for (const name of Object.keys(EXAMPLES)) {
      const imports = read(project.dir, `dist/${name}/types.gen.js`).match(/(?<=^import .* from ").*(?=";$)/gm) ?? [];
      const others = imports.filter((specifier) => specifier !== "../union-helpers.gen.js");
      expect(others.length > 0, name).toBe(["classes", "instances"].includes(name));
      expect(read(project.dir, `src/${name}/types.gen.ts`), name).not.toMatch(/\bany\b(?!["':])/);
    }
    expect(read(project.dir, "src/union-helpers.gen.ts")).not.toMatch(/\bany\b|^import /m);
  });

  test("ask linters to pass over them", () =>
    expect(read(project.dir, "src/classes/types.gen.ts").split("\n")[1]).toBe("/* eslint-disable */"));

  test("use only erasable syntax", () => {
    const { dir } = projectOf(VALUE_EXAMPLES, { erasableSyntaxOnly: true, noEmit: true });
    expect(tsc(dir).text).toBe("");
  });
});
