import { expect, test } from "vitest";
import { renderGithub } from "../../src/cli/render/github.js";
import { renderSarif } from "../../src/cli/render/sarif.js";
import { renderText } from "../../src/cli/render/text.js";
import type { Finding } from "../../src/index.js";

const findings: Finding[] = [
  {
    id: "a-b",
    severity: "error",
    message: "100%\n::set-output name=x::y \u001B[2J",
    place: { file: "my dir/a,b.ts", line: 2, column: 3 },
  },
  { id: "c-d", severity: "notice", message: "fine" },
];

test("text cannot drive the terminal or a CI service", () => {
  const text = renderText(findings, (_, plain) => plain);
  expect(text).toMatch(/^my dir\/a,b\.ts:2:3: error: 100%\n.*\\u001b\[2J \[a-b\]\nnotice: fine \[c-d\]\n1 error$/);
  expect(text).not.toMatch(/^\s*::/m);
});

test("GitHub gets one command a finding", () => {
  expect(renderGithub(findings).split("\n")).toEqual([
    "::error file=my dir/a%2Cb.ts,line=2,col=3,title=a-b::100%25%0A::set-output name=x::y \u001B[2J",
    "::notice title=c-d::fine",
  ]);
});

test("SARIF has rules, levels and URIs", () => {
  const [{ tool, results }] = JSON.parse(renderSarif(findings)).runs;
  expect(tool.driver.rules).toEqual([{ id: "a-b" }, { id: "c-d" }]);
  expect(results.map(({ level }) => level)).toEqual(["error", "note"]);
  expect(results[0].locations[0].physicalLocation).toEqual({
    artifactLocation: { uri: "my%20dir/a%2Cb.ts" },
    region: { startLine: 2, startColumn: 3 },
  });
});
