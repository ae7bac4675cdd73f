import { expect, test } from "vitest";
import { withoutIgnored } from "../../src/core/ignored.js";
import { parseDoc } from "../../src/shape/doc.js";
import { folder } from "../support/project.js";

const IGNORE = "typepact-ignore a-b";
const finding = (place, id = "a-b") => ({ id, severity: "error" as const, message: "", place });

/** Whether a finding on the line that has `HERE` is silenced. */
function isSilenced(file, text, id = "a-b") {
  const line = text.split(/\r\n?|\n/).findIndex((one) => one.includes("HERE")) + 1;
  return withoutIgnored(folder({ [file]: text }), [finding({ file, line }, id)]).length === 0;
}

test.each([
  ["a.ts", `// ${IGNORE}\nHERE`],
  ["a.ts", `//${IGNORE}\r\nHERE`],
  ["a.ts", `// ${IGNORE}\rHERE`],
  ["a.ts", `\uFEFF// ${IGNORE}\nHERE`],
  ["a.ts", `HERE // ${IGNORE}`],
  ["a.ts", `HERE // eslint-disable-line // ${IGNORE}`],
  ["a.ts", `/* ${IGNORE} */ HERE`],
  ["a.ts", `/*\n * ${IGNORE}\n */\nHERE`],
  ["a.ts", `// ${IGNORE}\n// as it is\n// typepact-ignore c-d\nHERE`],
  ["a.ts", `// ${IGNORE}\n/**\n  One.\n\n  Two.\n*/\nHERE`],
  ["a.ts", `/** One. */\n// ${IGNORE}\nHERE`],
  ["a.ts", `/**\n * It's one.\n * ${IGNORE}\n * @union\n */\nHERE`],
  ["a.ts", `/**\n * // ${IGNORE}\n */\nHERE`],
  ["a.ts", `/** @union @${IGNORE}*/\nHERE`],
  ["a.ts", `/** One. ${IGNORE} @union */\nHERE`],
  ["a.ts", `// ${IGNORE}\n@Column({ a: 1 })\nHERE`],
  ["a.ts", `HERE = "//"; // ${IGNORE}`],
  ["a.ts", `HERE = /["'\`/]/; // ${IGNORE} "'`],
  ["a.ts", `HERE = a! / 2; // ${IGNORE}`],
  ["a.ts", `HERE = (a) / 2 + i++ / 2; // ${IGNORE}`],
  ["a.ts", `x = \`a\${{ b: \`}\` }.b}\`;\n// ${IGNORE}\nHERE`],
  ["a.ts", `x = \`\${f(() => {\n// ${IGNORE}\nHERE })}\``],
  ["a.tsx", `HERE = <a b={c}>don't</a>; // ${IGNORE} it's fine`],
  ["a.tsx", `HERE = <a b={c} />; // ${IGNORE}`],
  ["a.tsx", `<a>\n  {/* ${IGNORE} */}\n  {HERE}</a>`],
  ["a.json", `{\n  // ${IGNORE}\n  "HERE": 1 }`],
  ["a.yaml", `# ${IGNORE}\nHERE: 1`],
  ["a.yml", `HERE: it's # ${IGNORE} it's fine`],
  ["a.yaml", `a: |\n  "text\n# ${IGNORE}\nHERE: "1"`],
  ["a.yaml", `- a: |\n    text\n  # ${IGNORE}\n  HERE: 1`],
  ["a.yaml", `HERE: | # ${IGNORE}\n  text`],
  ["a.toml", `HERE = 1# ${IGNORE}`],
  ["a.ini", `; ${IGNORE}\nHERE = 1`],
  [".env", `A=it's\n# ${IGNORE}\nHERE='1'`],
  [".env.local", `HERE="#" # ${IGNORE}`],
  ["a.md", `---\n# ${IGNORE}\nHERE: minor\n---\n`],
  ["a.md", `<!-- ${IGNORE} -->\nHERE`],
  ["a.sql", `-- ${IGNORE}\nHERE`],
  ["a.graphql", `# ${IGNORE}\nHERE`],
])("silenced in %s: %j", (file, text) => {
  expect(isSilenced(file, text)).toBe(true);
});

test.each([
  ["a.ts", `// ${IGNORE}\nother\nHERE`],
  ["a.ts", `// ${IGNORE}\n\nHERE`],
  ["a.ts", `other // ${IGNORE}\nHERE`],
  ["a.ts", `/* ${IGNORE} */ other\nHERE`],
  ["a.ts", `HERE\n// ${IGNORE}`],
  ["a.ts", `// never write ${IGNORE} here\nHERE`],
  ["a.ts", `/** Write \`// ${IGNORE}\`. */\nHERE`],
  ["a.ts", `/** @default "see ${IGNORE}" */\nHERE`],
  ["a.ts", `HERE = "// ${IGNORE}"`],
  ["a.ts", `HERE = 'it\\'s // ${IGNORE}'`],
  ["a.ts", `x = \`\n// ${IGNORE}\nHERE\``],
  ["a.ts", `x = \`\${{ a: 1 }.a}\n// ${IGNORE}\n\${HERE}\``],
  ["a.ts", `HERE = /[// ${IGNORE} ]/`],
  ["a.ts", `# ${IGNORE}\nHERE`],
  ["a.json", `{ "HERE": "// ${IGNORE}" }`],
  ["a.yaml", `HERE: "a # ${IGNORE}"`],
  ["a.yaml", `HERE: ['it''s # ${IGNORE}']`],
  ["a.yaml", `HERE: a#${IGNORE}`],
  ["a.yaml", `a: >-\n  text\n\n  # ${IGNORE}\nHERE: 1`],
  ["a.yaml", `- |\n  # ${IGNORE}\n- HERE`],
  ["a.toml", `a = """\n# ${IGNORE}\nHERE"""`],
  ["a.ini", `HERE = "a ; ${IGNORE}"`],
  [".env", `HERE="a # ${IGNORE}"`],
  ["a.md", `# ${IGNORE}\nHERE`],
])("not silenced in %s: %j", (file, text) => {
  expect(isSilenced(file, text)).toBe(false);
});

test.each([
  [" a-b, c-d", ["a-b", "c-d"]],
  [" a-b c-d since it is so", ["a-b", "c-d"]],
  [": todo,a-b.", ["a-b", "todo"]],
  [" a-b todo", ["a-b", "todo"]],
  [" a-b -- unlike c-d", ["a-b"]],
  [" a-b: c-d is another matter", ["a-b"]],
  [" a-b (c-d)", ["a-b"]],
  [" a-b because c-d says so", ["a-b"]],
  [" a-b-c", []],
  ["-next-line a-b", []],
  ["", []],
])("typepact-ignore%s names %j", (rest, ids) => {
  expect(["a-b", "c-d", "todo"].filter((id) => isSilenced("a.ts", `// typepact-ignore${rest}\nHERE`, id))).toEqual(ids);
});

test("a finding about a whole file is silenced from its top; one without a readable file stays", () => {
  const dir = folder({
    "top.yaml": `# Ours.\n# ${IGNORE}\n\na: 1`,
    "wide.yaml": Buffer.from(`\uFEFF# ${IGNORE}\na: 1`, "utf16le"),
    "latin.yaml": Buffer.from(`# ${IGNORE}\na: \u00e9`, "latin1"),
    "below.yaml": `a: 1\n# ${IGNORE}\nb: 1`,
  });
  const silenced = ["top.yaml", "wide.yaml", "latin.yaml"].map((file) => finding({ file }));
  const kept = [...["below.yaml", "absent.yaml", "."].map((file) => finding({ file })), finding(undefined)];
  expect(withoutIgnored(dir, [...silenced, ...kept])).toEqual(kept);
});

test.each([
  `/**\n * One.\n * ${IGNORE} -- why\n * @default 5\n */`,
  `/**\n * One.\n * @default 5\n * // ${IGNORE}\n */`,
  `/** One. ${IGNORE} @default 5 */`,
  `/** One. @default 5 @${IGNORE} */`,
])("the directive is no part of the doc %j", (comment) => {
  expect(parseDoc(comment)).toEqual({ description: "One.", tags: [{ name: "default", text: "5" }] });
});
