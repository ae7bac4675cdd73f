import { expect, test } from "vitest";
import { withConfigSetting } from "../../src/scaffold/settings-text.js";

test.each([
  ["no file", "", '{\n  "config": {\n    "files": ["a", "b"]\n  }\n}\n'],
  ["only a comment", "// mine", '// mine\n{\n  "config": {\n    "files": ["a", "b"]\n  }\n}\n'],
  ["one line", '{ "config": { "html": true } }', '{ "config": { "html": true, "files": ["a", "b"] } }'],
  [
    "tabs, CRLF and a last comment",
    '{\r\n\t"generators": [ ] // mine, all\r\n}',
    '{\r\n\t"generators": [ ], // mine, all\r\n\t"config": {\r\n\t\t"files": ["a", "b"]\r\n\t}\r\n}',
  ],
  [
    "a trailing comma",
    '{\n  "config": {\n    "html": true,\n  },\n}',
    '{\n  "config": {\n    "html": true,\n    "files": ["a", "b"]\n  },\n}',
  ],
  ["a list", '{"config": {"files": [\n  "b" // mine\n]}}', '{"config": {"files": [\n  "a",\n  "b" // mine\n]}}'],
  ["an empty list", '{"Config": {"files": []}}', '{"Config": {"files": ["a", "b"]}}'],
  ["a flat key", '{"config:files": ["b"]}', '{"config:files": ["a", "b"]}'],
])("a setting is added to %s, and the rest stays", (_, before, after) => {
  expect(withConfigSetting(before, "files", ["a", "b"])).toBe(after);
});
