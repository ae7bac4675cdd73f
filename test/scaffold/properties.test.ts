import fc from "fast-check";
import { stringify as toToml } from "smol-toml";
import { expect, test } from "vitest";
import { stringify as toYaml } from "yaml";
import { draftEach } from "./draft-support.js";

const SECRET = "s3cr3t-value";

const name = fc.oneof(
  fc.constantFrom("host", "port", "items", "user", "a_b", "aB", "a.b", "a:b", "0", "/x", "constructor", "*/", "é"),
  fc.stringMatching(/^[a-z][a-zA-Z0-9_-]{0,6}$/),
);
const text = fc.oneof(
  fc.string({ maxLength: 8 }).filter((value) => !value.includes("${")),
  fc.constantFrom("", "0123", "1.10", "true", "null", "https://a.dev", "a # b", "two\nlines"),
);

function documents(scalar) {
  const map = (value) =>
    fc
      .tuple(fc.dictionary(name, value, { maxKeys: 4, noNullPrototype: true }), fc.boolean())
      .map(([members, hasSecret]) => (hasSecret ? { ...members, password: SECRET } : members));
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof({ maxDepth: 3 }, scalar, fc.array(tie("value"), { maxLength: 3 }), map(tie("value"))),
  }));
  return map(value).map((members) => ({ ...members, token: SECRET }));
}

const scalar = fc.oneof(text, fc.boolean(), fc.integer(), fc.constantFrom(0, 1, 0.5, -1.25));
const nullable = fc.oneof(scalar, fc.constant(null));
const variables = fc.dictionary(
  fc.stringMatching(/^[A-Ca-c_][A-Ca-c1_.-]{0,3}[AB]$/),
  text.filter((value) => !value.includes("'")),
  { maxKeys: 6 },
);

const sample = fc.oneof(
  documents(nullable).map((data) => ["a.json", `// ${SECRET}\n${JSON.stringify(data, undefined, 2)}`, data]),
  documents(nullable).map((data) => ["a.yaml", `# Is ${SECRET}.\n${toYaml(data)}`, data]),
  documents(scalar).map((data) => ["a.toml", `# Is ${SECRET}.\n${toToml(data)}`, data]),
  variables.map((data) => {
    const lines = Object.entries({ ...data, TOKEN: SECRET }).map(([key, value]) => `${key}='${value}' # ${SECRET}`);
    return [".env.example", lines.join("\n"), { ...data, TOKEN: SECRET }];
  }),
);

/** A number may load as text and the reverse, so scalars are compared as they are written. */
const asWritten = (data) =>
  JSON.parse(JSON.stringify(data, (_, value) => (typeof value === "object" ? value : String(value))));

test("any file loads with its draft, and the draft has no secret's value", () => {
  // Drawn at once, as each start of the compiler costs more than all the cases.
  const samples = fc.sample(sample, { numRuns: 200, seed: 7 });
  draftEach(samples.map(([file, written]) => [file, written])).forEach(({ text: source, findings, load }, index) => {
    const [file, written, data] = samples[index];
    expect(source, written).not.toContain(SECRET);
    expect(
      findings.filter((line) => !line.startsWith("warning options-variable-duplicate")),
      written,
    ).toEqual([]);
    const { config, warnings } = load();
    expect(warnings, written).toEqual([]);
    if (file === ".env.example") expect(Object.keys(config), written).toHaveLength(Object.keys(data).length);
    else expect(asWritten(config), written).toEqual(asWritten(data));
  });
});
