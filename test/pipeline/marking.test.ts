import { expect, test } from "vitest";
import { hasMarker, isOutputOfGenerate, MARKER } from "../../src/core/marker.js";
import { hasUnknownComments, isMarkedFor, markedText } from "../../src/pipeline/marking.js";

test.each([
  ["a.ts", "x\n", "// M\nx\n"],
  ...["prisma", "less", "cpp", "swift", "dart", "scala", "HPP"].map((ending) => [`a.${ending}`, "x", "// M\nx"]),
  ...["a.py", "a.graphql", "a.txt", "Makefile", ".gitignore", ".env.local", "Dockerfile.dev"].map((name) => [
    name,
    "x",
    "# M\nx",
  ]),
  ["a.prisma.example", "x", "// M\nx"],
  ["a.lua", "x", "-- M\nx"],
  ["a.ini", "x", "; M\nx"],
  ["a.ml", "x", "(* M *)\nx"],
  ["a.bat", "@echo off", "@rem M\n@echo off"],
  ["a.mdx", "x", "{/* M */}\nx"],
  ["a.svelte", "x", "<!-- M -->\nx"],
  ["a.hbs", "x", "{{! M }}\nx"],
  ["a.html", "<!doctype html>\n<p>", "<!doctype html>\n<!-- M -->\n<p>"],
  ["a.odd", '<?xml version="1.0"?><a/>', '<?xml version="1.0"?>\n<!-- M -->\n<a/>'],
  ["a.css", '@charset "utf-8";\na {}', '@charset "utf-8";\n/* M */\na {}'],
  ["a.sh", "#!/bin/sh\nls", "#!/bin/sh\n# M\nls"],
  ["bin/run", "#!/usr/bin/env node\nx", "#!/usr/bin/env node\n// M\nx"],
  ["a.php", "<?php echo 1;", "<?php \n// M\necho 1;"],
  ["a.php", "<p>", "<?php /* M */ ?>\n<p>"],
  ["a.md", "---\ntitle: A\n---\nx", "---\n# M\ntitle: A\n---\nx"],
  ["a.md", "x\n---\ny\n---\n", "<!-- M -->\nx\n---\ny\n---\n"],
  ["a.astro", "---\nx\n---\n", "---\n// M\nx\n---\n"],
  ["Dockerfile", "# syntax=docker/dockerfile:1\nFROM a", "# syntax=docker/dockerfile:1\n# M\nFROM a"],
  ["a.cs", "\uFEFFx", "\uFEFF// M\nx"],
  ["a.json", '\n{"a":1}', '{\n  "$comment": "M","a":1}'],
  ["a.webmanifest", "{}", '{\n  "$comment": "M"\n}'],
])("the marker of %s is in its own syntax, after what must come first in %j", (path, text, expected) => {
  const marked = markedText({ path, text }, false);
  expect(marked.replace(MARKER, "M")).toBe(expected);
  expect([hasMarker(text), isOutputOfGenerate(marked), hasUnknownComments({ path, text })]).toEqual([
    false,
    true,
    false,
  ]);
});

test("a format that is not known gets a guess, unless the generator names its comment", () => {
  const files = [undefined, "REM", ["<#", "#>"]].map((comment) => ({ path: "a.odd", text: "", comment }));
  expect(files.map((file) => markedText(file, false).replace(MARKER, "M"))).toEqual(["# M\n", "REM M\n", "<# M #>\n"]);
  expect(files.map(hasUnknownComments)).toEqual([true, false, false]);
});

test("a format without comments is still written, with the guess", () => {
  const file = { path: "a.csv", text: "a,b" };
  expect([markedText(file, false).replace(MARKER, "M"), hasUnknownComments(file)]).toEqual(["# M\na,b", true]);
});

test.each([
  [{ path: "a.json", text: "[]" }, /make it a JSON object/],
  [{ path: "a.odd", text: "", comment: "NOTE" }, /would not be found again/],
])("%j is refused", (file, message) => {
  expect(() => markedText(file, false)).toThrow(message);
});

test("a marker can tell the file from a copy of it", () => {
  const text = markedText({ path: "db/a--b.xml", text: "<a/>" }, true);
  expect(["db/a--b.xml", "dist/db/a--b.xml"].map((path) => isMarkedFor(path, text))).toEqual([true, false]);
  expect(text.slice(4).replace(" -->", "")).not.toContain("--");
});
