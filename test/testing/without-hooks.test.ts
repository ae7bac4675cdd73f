import nodeModule from "node:module";
import { expect, test, vi } from "vitest";
import { createProject } from "../../src/testing/index.js";

for (const name of ["register", "registerHooks"].filter((name) => name in nodeModule)) {
  vi.spyOn(nodeModule, name).mockImplementation(() => {
    throw new Error("not supported by this runner");
  });
}

test("where a runner allows no module hooks, files are still imported, and again after an edit", async () => {
  using project = createProject({
    "src/a.ts": "export const a: number = 1;",
    "src/b.ts": 'import { a } from "./a.js"; export const b = a + 1;',
    "src/broken.ts": "const = ;",
  });
  expect((await project.import("src/b.ts")).b).toBe(2);
  await expect(project.import("src/broken.ts")).rejects.toThrow("src/broken.ts:1: ");
  project.write({ "src/a.ts": "export const a: number = 2;" });
  expect((await project.import("src/b.ts")).b).toBe(3);
});

test("and a generator that settings name is a finding that says what to do", async () => {
  using project = createProject({ "typepact.json": { generators: ["./g.ts"] }, "g.ts": "export default [];" });
  const [{ message }] = (await project.generate()).findings;
  expect(message).toMatch(/g\.ts cannot be loaded: .*not supported by this runner.*give it to createProject/);
});
