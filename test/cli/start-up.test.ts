import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { application, folder, read, typepact } from "../support/project.js";

/** The chunks of the bundle that a run loads, which are the scripts that V8 has coverage for. */
function chunksLoadedBy(args, dir) {
  const coverage = folder();
  expect(typepact(args, dir, { NODE_V8_COVERAGE: coverage }).code).toBe(0);
  return fs
    .readdirSync(coverage)
    .flatMap((name) => JSON.parse(read(coverage, name)).result)
    .filter(({ url }) => url.includes("/dist/bin/"))
    .map(({ url }) => /^[a-z]+/.exec(path.posix.basename(url))?.[0]);
}

test("a plain generate does not load the parser", () => {
  const dir = application({ "src/options.ts": "/** @options db */\nexport interface Db { port: number }\n" });
  expect(chunksLoadedBy(["generate", "--trace"], dir)).toContain("program");
  expect(chunksLoadedBy(["generate"], dir)).not.toContain("program");
});
