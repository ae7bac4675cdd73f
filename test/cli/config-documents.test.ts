import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { application, read, typepact, write } from "../support/project.js";

const START = "<!-- typepact:config:start -->";
const END = "<!-- typepact:config:end -->";
const project = (config, files = {}) =>
  application({
    "src/options.ts": "/** @options db */\nexport interface Db {\n  /** Größe. */\n  size?: number;\n}\n",
    "typepact.json": { config },
    ...files,
  });
const withReadme = (content) => project({ docs: "README.md" }, { "README.md": content });

test("config.html writes the page that config docs prints", () => {
  const dir = project({ html: true });
  expect(typepact(["generate"], dir).code).toBe(0);
  const printed = typepact(["config", "docs", "--format", "html"], dir).stdout;
  expect(printed).toContain('<article id="db-size">');
  expect(read(dir, "docs/configuration.html").replace(/<!-- Generated.*\n/, "")).toBe(printed);
});

test.each([
  ["UTF-8 with a BOM", (text) => Buffer.from(`\uFEFF${text}`), "Größe"],
  ["UTF-16BE", (text) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16(), "Größe"],
  ["a code page", (text) => Buffer.from(text, "latin1"), "Gr&#246;&#223;e"],
])("only the region of a file in %s changes", (_, encode, word) => {
  const head = `# Café\n\n\`\`\`\`md\n\`\`\`\n${START}\n${END}\n\`\`\`\`\n${START}\r\n`;
  const tail = `${END}\r\nné`;
  const dir = withReadme(encode(`${head}old\r\n${tail}`));
  expect(typepact(["generate", "--check"], dir)).toMatchObject({ code: 1, text: expect.stringContaining("-old") });
  expect(typepact(["generate"], dir).code).toBe(0);
  const bytes = fs.readFileSync(path.join(dir, "README.md"));
  const part = (text) => encode(text).subarray(encode("").length);
  expect(bytes.indexOf(encode(`${head}\r\n- [Sources](#sources)\r\n`))).toBe(0);
  expect(bytes.subarray(-part(tail).length)).toEqual(part(tail));
  expect(bytes.includes(part(word))).toBe(true);
  expect(typepact(["generate", "--check"], dir).code).toBe(0);
});

test.each([
  [`a\n${START}\n`, /README\.md:2:1.*has no end/],
  [`${END}\n${START}\n`, /README\.md:1:1.*has no start/],
  [`${START}\n${START}\n${END}\n`, /README\.md:2:1.*second start/],
  [`${START}\n${END}\n ${END}\n`, /README\.md:3:2.*second end/],
  [`~~~\n${START}\n${END}\n~~~\n`, /README\.md.*add the lines <!-- typepact:config:start -->/],
])("%j is left alone", (content, message) => {
  const dir = withReadme(content);
  expect(typepact(["generate"], dir)).toMatchObject({ code: 1, text: expect.stringMatching(message) });
  expect(read(dir, "README.md")).toBe(content);
});

test("an edit outside the region, or other line ends, is not stale", () => {
  const dir = withReadme(`${START}\n${END}\n`);
  typepact(["generate"], dir);
  write(dir, { "README.md": `# Mine\n${read(dir, "README.md")}`.replaceAll("\n", "\r\n") });
  expect(typepact(["generate", "--check"], dir).code).toBe(0);
});
