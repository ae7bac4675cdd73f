import path from "node:path";
import { expect, test } from "vitest";
import { createProject } from "../../src/testing/index.js";
import { ROOT } from "../support/project.js";

async function diagramOf(members) {
  using project = createProject({
    "typepact.json": { generators: [path.join(ROOT, "examples/options-diagram/options-diagram.ts")] },
    "src/options.ts": `/** @options app */\nexport interface App {\n${members.join(";\n")}\n}\n`,
  });
  const run = await project.generate();
  run.assertFindings();
  return /```mermaid\nflowchart LR\n([^]*)\n```\n$/.exec(run.files["docs/options-diagram.md"])[1];
}

const shown = (text) => text.replace(/#(\d+);/g, (_, code) => String.fromCodePoint(code));

test("each key is a box, and each case of a union a branch; secrets and internal keys stay out", async () => {
  const diagram = await diagramOf([
    "/** @default 80 */ port: number",
    '/** @secret @default "hunter2" */ token: string',
    "/** @internal */ hidden?: string",
    'store?: { kind: "memory" } | { kind: "disk"; paths: string[] }',
  ]);
  expect(shown(diagram).split("\n")).toEqual([
    '  n0["app"]',
    '  n0 --> n1["port<br>number = 80"]',
    '  n0 --> n2["token<br>string<br>secret"]',
    '  n0 --> n3["store?"]',
    '  n3 --> n4{{"kind = "memory""}}',
    '  n3 --> n5{{"kind = "disk""}}',
    '  n5 --> n6["paths<br>array"]',
    '  n6 --> n7["[n]<br>string"]',
  ]);
});

test("names and values stay text", async () => {
  const text = '"] --> x["<img src=x> `**b**` $$1$$ fa:fa-user #35; %%{init}%% ``` 名';
  const diagram = await diagramOf([`value: ${JSON.stringify(text)}`, '"<b>end</b>"?: string']);
  const labels = diagram.split("\n").map((line) => /^ {2}(?:n\d+ --> )?n\d+\["([^"]*)"\]$/.exec(line)[1]);
  expect(labels.join("").replace(/<br>|#\d+;/g, "")).toMatch(/^[\p{L}\d ,.=?]*$/u);
  expect(shown(diagram)).not.toMatch(/\$\$|:fa-/);
  expect(labels.map((label) => shown(label).replaceAll("\u2060", ""))).toEqual([
    "app",
    `value<br>${JSON.stringify(text)}`,
    "<b>end</b>?<br>string",
  ]);
});
