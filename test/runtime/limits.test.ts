import path from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { node, ROOT } from "../support/project.js";
import { AWKWARD, fileFor, OVERSIZED } from "./oversized.js";
import { application, folder } from "./support.js";

const PROGRAM = `import { ALL_PARTS, load } from "${pathToFileURL(path.join(ROOT, "dist/runtime/index.js")).href}";
try {
  load(${JSON.stringify(application)}, ALL_PARTS, { env: { PGPASSWORD: "x" }, onWarning() {} });
} catch (error) {
  console.log(error.problems.map(({ id }) => id).join());
}`;

const refusalOf = (input) =>
  node(["--max-old-space-size=256", "main.mjs"], folder({ "main.mjs": PROGRAM, ...fileFor(input) })).text;

test.each(Object.entries(OVERSIZED))("refuses %s in a small heap", (_, input) => {
  expect(refusalOf(input)).toBe("config-limit-exceeded\n");
});

test.each(Object.entries(AWKWARD))("refuses %s in a small heap", (_, input) => {
  expect(refusalOf(input)).toMatch(/^config-[a-z-]+\n$/);
});
