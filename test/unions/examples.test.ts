import { beforeAll, describe, expect, test } from "vitest";
import { read, tsc } from "../support/project.js";
import { CASE_EXAMPLES } from "./case-examples.js";
import { projectOf, runExamples } from "./support.js";
import { VALUE_EXAMPLES } from "./value-examples.js";

const EXAMPLES = { ...CASE_EXAMPLES, ...VALUE_EXAMPLES };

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

  test("import nothing at run time but classes, and never say any", () => {
    for (const name of Object.keys(EXAMPLES)) {
      expect(/^import /m.test(read(project.dir, `dist/${name}/types.gen.js`)), name).toBe(name === "classes");
      expect(read(project.dir, `src/${name}/types.gen.ts`), name).not.toMatch(/\bany\b(?!["':])/);
    }
  });

  test("ask linters to pass over them", () =>
    expect(read(project.dir, "src/classes/types.gen.ts").split("\n")[1]).toBe("/* eslint-disable */"));

  test("use only erasable syntax", () => {
    const { dir } = projectOf(VALUE_EXAMPLES, { erasableSyntaxOnly: true, noEmit: true });
    expect(tsc(dir).text).toBe("");
  });
});
