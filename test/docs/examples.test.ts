import { expect, test } from "vitest";
import { repository } from "../support/git.js";
import { folder, linkPackages, STRICT_OPTIONS } from "../support/project.js";
import { fileOf, follow } from "./follow.js";
import { blocksOf, readPage, type Block } from "./markdown.js";

function expectOutputAsPrinted(blocks: readonly Block[], dir: string): void {
  const sessions = follow(blocks, dir);
  expect(sessions).not.toEqual([]);
  expect(sessions.map(({ actual }) => actual).join("\n")).toBe(sessions.map(({ printed }) => printed).join("\n"));
}

test("the README's example gives the output that it shows", () => {
  const blocks = blocksOf(readPage("README.md"));
  const source = blocks.find((block) => fileOf(block) === "src/index.ts")?.text ?? "";
  const released = {
    "package.json": { name: "jobs", version: "1.0.0", type: "module", exports: "./dist/index.js" },
    "tsconfig.json": { compilerOptions: { ...STRICT_OPTIONS, types: [] }, include: ["src"] },
    "src/index.ts": source.replace(", queue: string", ""),
  };
  expectOutputAsPrinted(blocks, repository(released, "v1.0.0"));
});

test("the tutorial, followed from an empty folder, gives the output that it shows", () => {
  expectOutputAsPrinted(blocksOf(readPage("docs/tutorial.md")), linkPackages(folder(), ["@types/node"]));
});

test("the worked example of the API comparison gives the output that it shows", () => {
  const manifest = { name: "watcher", version: "1.0.0", type: "module", types: "index.d.ts" };
  const dir = folder({ "old/package.json": manifest, "new/package.json": manifest });
  const blocks = blocksOf(readPage("docs/architecture-api-diff.md")).filter(({ language }) => language !== "text");
  expectOutputAsPrinted(blocks, dir);
});
