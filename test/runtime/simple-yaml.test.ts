import fc from "fast-check";
import { expect, test } from "vitest";
import { readSimpleYaml } from "../../src/runtime/formats/simple-yaml.js";
import { DOCUMENT_PARSERS } from "../../src/runtime/index.js";

const SAMPLE = `---
# The service.
app:
  title: Corner Shop # shown in the tab
  baseUrl: http://localhost:3000/#home
  "quoted key": 'it is "fine"'

  empty:
  ports: [80, "443", a.b]
  none: {}
servers:
- host: \${HOST}
  weight: 1.50
  tags:
    - -1
    - ~
-   host: café
    on: True
'/api': 0123
`;

/** A message places a block by its start, and a blank by its line. */
function comparable(raw, text) {
  const placed = { ...raw, end: undefined };
  if (raw.kind === "list") return { ...placed, items: raw.items.map((item) => comparable(item, text)) };
  if (raw.kind === "scalar")
    return raw.form === "blank" ? { form: "blank", line: text.slice(0, raw.start).split("\n").length } : raw;
  return { ...placed, entries: raw.entries.map(({ key, value }) => ({ key, value: comparable(value, text) })) };
}

function expectAgreement(text) {
  const simple = readSimpleYaml(text);
  if (simple) expect(comparable(simple, text)).toEqual(comparable(DOCUMENT_PARSERS.yaml(text), text));
  return simple !== undefined;
}

test.each([SAMPLE, SAMPLE.replaceAll("\n", "\r\n"), "", "# nothing\n", "  a: 1\n  b:\n   c: 2"])("reads %j", (text) => {
  expect(expectAgreement(text)).toBe(true);
});

test.each([
  "a: &x 1",
  "a: |\n  b",
  "a: b\n  c",
  "a: 0x1F",
  "a: 'it''s'",
  'a: "\\n"',
  "a: {b: 1}",
  "<<: {}",
  "a:\n  - - b",
  "a:\tb",
  "a: b: c",
])("leaves %j to the package", (text) => expect(readSimpleYaml(text)).toBeUndefined());

test("whatever it reads, the package reads the same", () => {
  const noise = fc.constantFrom(
    ..."\"'{}[]:,#\\\n\t\r -&*!|>?.$_x0~%@`+e(/\u00a0".split(""),
    "\n  ",
    "- ",
    ": ",
    " #",
    "\n- ",
    "---",
    "...",
    "k:\n",
  );
  const edits = fc.array(fc.tuple(fc.noBias(fc.nat(SAMPLE.length)), noise, fc.nat(3)), { minLength: 1, maxLength: 3 });
  let read = 0;
  fc.assert(
    fc.property(edits, (all) => {
      const text = all.reduce((done, [at, piece, cut]) => done.slice(0, at) + piece + done.slice(at + cut), SAMPLE);
      if (expectAgreement(text)) read++;
    }),
    { seed: Number(process.env.YAML_SEED ?? 1), numRuns: Number(process.env.YAML_RUNS ?? 4000) },
  );
  expect(read).toBeGreaterThan(500);
});
