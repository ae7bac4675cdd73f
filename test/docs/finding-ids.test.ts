import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { read, ROOT } from "../support/project.js";
import { PAGES, readPage } from "./markdown.js";

const manual = PAGES.map(readPage).join("\n");
const source = fs
  .readdirSync(path.join(ROOT, "src"), { recursive: true, encoding: "utf8" })
  .filter((name) => name.endsWith(".ts"))
  .map((name) => read(ROOT, `src/${name}`))
  .join("\n");

const matches = (text: string, pattern: RegExp): string[] => [...text.matchAll(pattern)].map(([, found = ""]) => found);

/** The ids in the first column of the manual's tables of findings and of rules. */
const tabled = matches(manual, /^\| ([^|]+) \| (?:error|warning|notice|major|minor)\b/gm).flatMap((cell) =>
  matches(cell, /`([a-z]+(?:-[a-z]+)+)`/g),
);

/** Texts in the source that begin as an id does, and are none. */
const NOT_IDS = new Set(["check-ref-format", "options-model", "package-name", "type-parameter", "type-removed"]);

test("every finding id and rule id in the source is in the manual", () => {
  // Many ids are handed to a local helper, so any literal that begins with a known subject counts too.
  const subjects = [...new Set(tabled.map((id) => id.split("-")[0]))].join("|");
  const ids = new Set([
    ...matches(source, /(?:\bid: |errorAt\([^"`]*?)"([a-z]+(?:-[a-z]+)+)"/g),
    ...matches(source, new RegExp(`"((?:${subjects})(?:-[a-z]+)+)"`, "g")).filter((text) => !NOT_IDS.has(text)),
  ]);
  expect([...ids]).toEqual(expect.arrayContaining(["config-key-unknown", "union-name-clash", "export-removed"]));
  expect([...ids].filter((id) => !manual.includes(`\`${id}\``))).toEqual([]);
});

test("every id in the manual's tables is in the source", () => {
  expect(tabled).toContain("config-key-unknown");
  expect(tabled.filter((id) => !source.includes(`"${id}"`))).toEqual([]);
});
