import { expect, test } from "vitest";
import { application, exists, read, typepact, write } from "../support/project.js";

function idsFrom(dir, ...args) {
  const { findings } = JSON.parse(typepact([...args, "--format", "json"], dir).stdout);
  return findings.map(({ id }) => id);
}

test("a comment silences one finding of generate, in a cached run too", () => {
  const union = (name, comment) => `/**\n * @union\n * ${comment}\n */\nexport type ${name} = "match" | "other";\n`;
  const dir = application({ "src/a.ts": union("A", "typepact-ignore union-name-reserved") + union("B", "") });
  expect([idsFrom(dir, "generate"), idsFrom(dir, "generate"), idsFrom(dir, "check")]).toEqual(
    Array(3).fill(["union-name-reserved"]),
  );
  expect(read(dir, "src/a.gen.ts")).not.toContain("typepact-ignore");
});

test("an ignored error no longer keeps a generator from writing, wherever it is placed", () => {
  const dir = application({
    "typepact.json": { generators: ["./routes.mjs"] },
    "routes.mjs": `export default { name: "routes", tag: "route", run: () => ({
      files: [{ path: "routes.txt", text: "" }],
      findings: [{ id: "route-unused", severity: "error", message: "unused", place: { file: "routes.yaml", line: 1 } }],
    }) };`,
    "src/a.ts": "/** @route */\nexport interface A { a: string }\n",
  });
  const generateWith = (comment) => idsFrom(write(dir, { "routes.yaml": `a: 1 ${comment}\n` }), "generate");
  expect([generateWith(""), exists(dir, "routes.txt")]).toEqual([["route-unused"], false]);
  expect([generateWith("# typepact-ignore route-unused"), exists(dir, "routes.txt")]).toEqual([[], true]);
  expect(generateWith("")).toEqual(["route-unused"]);
});

test("an ignored error of the options stops neither their generators nor the config commands", () => {
  const dir = application({
    "typepact.json": { generators: ["./keys.mjs"], config: { files: ["config.yaml"] } },
    "keys.mjs": 'export default { name: "keys", generate: () => ({ files: [{ path: "keys.txt", text: "" }] }) };',
    "src/options.ts": `/** @options */
      export interface Options {
        /** @env PATH @default "" */
        search: string; // typepact-ignore options-variable-reserved -- it is meant
      }`,
    "config.yaml": "# typepact-ignore config-key-unknown\nold: 1\nolder: 1\n",
  });
  expect([idsFrom(dir, "generate"), exists(dir, "keys.txt")]).toEqual([[], true]);
  for (const command of [["check"], ["config", "check"], ["config", "check", "config.yaml"], ["config", "explain"]]) {
    const { findings } = JSON.parse(typepact([...command, "--format", "json"], dir).stdout);
    expect(findings).toMatchObject([{ id: "config-key-unknown", place: { file: "config.yaml", line: 3 } }]);
  }
});

test("a comment in the source silences a finding about the API", () => {
  const dir = application({
    "package.json": { name: "lib", version: "1.0.0", type: "module", exports: "./dist/index.js" },
    "src/index.ts": "// typepact-ignore api-undocumented\nexport const a = 1;\nexport const b = 2;\n",
  });
  const { findings } = JSON.parse(typepact(["api", "coverage", "--format", "json"], dir).stdout);
  expect(findings).toMatchObject([{ id: "api-undocumented", place: { file: "src/index.ts", line: 3 } }]);
});
