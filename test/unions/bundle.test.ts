import path from "node:path";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { application, typepact } from "../support/project.js";

const TYPES = `/** @union */
export type Job = { kind: "mail"; to: string; at: Date } | { kind: "wait"; then: Job[] };
/** @union @relation Job */
export type Other = { kind: "unrelated"; text: string } | null;`;

test("a bundle holds only the members that are imported by name", () => {
  const dir = application({ "src/job.ts": TYPES });
  typepact(["generate"], dir);
  const bundleOf = (name) =>
    buildSync({
      stdin: { contents: `export { ${name} } from "./job.gen.js";`, resolveDir: path.join(dir, "src") },
      bundle: true,
      minify: true,
      format: "esm",
      write: false,
    }).outputFiles[0].text;
  const most = { isMailJob: 200, mailJob: 200, matchJob: 1500, isJob: 2000, fromJob: 10_000 };
  for (const [name, bytes] of Object.entries(most)) {
    expect(bundleOf(name).length, name).toBeLessThan(bytes);
    expect(bundleOf(name), name).not.toContain("unrelated");
  }
});
