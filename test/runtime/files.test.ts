import { test } from "vitest";
import { dotenv, expectLoad, ini, json, toml, yaml } from "./support.js";

const documents = [
  {
    format: "JSON",
    file: json,
    text: '{\n// note\n"$schema": "x", "app": { "name": "Zoë 😀", },\n}\n',
    comment: "// note",
  },
  { format: "YAML", file: yaml, text: "# note\napp:\n  name: Zoë 😀\n", comment: "# note" },
  { format: "TOML", file: toml, text: '# note\n[app]\nname = "Zoë 😀"\n', comment: "# note" },
  { format: "INI", file: ini, text: "; note\n[app]\nname = Zoë 😀\n", comment: "; note" },
  { format: ".env", file: dotenv, text: "APP__NAME=Zoë 😀\n", comment: "# note" },
];

for (const { format, file, text, comment } of documents) {
  test.each(
    Object.entries({
      "UTF-8": text,
      "a byte order mark and CRLF": `\uFEFF${text.replaceAll("\n", "\r\n")}`,
      CR: text.replaceAll("\n", "\r"),
      "UTF-16LE": Buffer.from(`\uFEFF${text}`, "utf16le"),
      "UTF-16BE": Buffer.from(`\uFEFF${text}`, "utf16le").swap16(),
      "unmarked UTF-16": Buffer.from(text, "utf16le"),
    }),
  )(`${format} saved with %s`, (_, saved) => expectLoad({ files: file(saved), want: { "app:name": "Zoë 😀" } }));

  test.each(["", "\uFEFF", " \n", comment])(`${format} holding only %j`, (saved) =>
    expectLoad({ files: file(saved), want: { "db:port": 5432 } }),
  );
  test(`${format} in a code page`, () => expectLoad({ files: file(Buffer.from(text, "latin1")), error: ["UTF-8"] }));
}

test.each(
  Object.entries({
    "YAML text stays text": {
      files: yaml("app:\n  name: 1.10\n  tags: [0x1F, 2001-01-01, TRUE, !!str 1]\ndb:\n  host: 0123\n  schema: no"),
      want: {
        "app:name": "1.10",
        "app:tags": ["0x1F", "2001-01-01", "TRUE", "1"],
        "db:host": "0123",
        "db:schema": "no",
      },
    },
    "YAML merges": {
      files: yaml("app:\n  servers:\n  - &a {host: a, admin: on}\n  - {<<: *a, host: b}"),
      want: { "app:servers:1": { host: "b", admin: true } },
    },
    "YAML blocks": { files: yaml("---\napp:\r\n  name: |\r\n    a\r\n    b\r\n"), want: { "app:name": "a\nb\n" } },
    "a quoted <<": { files: yaml('app:\n  limits: {"<<": 1}'), want: { "app:limits": { "<<": 1 } } },
    "two YAML documents": { files: yaml("db: {}\n---\ndb: {}"), error: ["second document"] },
    "TOML forms": {
      files: toml(
        'db = { port = 0x10, timeoutMs = 1_000 }\n[app]\nname = """\na\\tb"""\nlimits."a.b" = 1\n[[app.servers]]\nhost = \'a\'\n[[app.servers]]\nhost = "b"',
      ),
      want: {
        "db:port": 16,
        "db:timeoutMs": 1000,
        "app:name": "a\tb",
        "app:limits": { "a.b": 1 },
        "app:servers": [{ host: "a" }, { host: "b" }],
      },
    },
    "INI comments": {
      files: ini('[app] ; note\nname = a;b#c ; note\n[db]\nhost = " x ; y "\n[app]\ntags = p, q'),
      want: { "app:name": "a;b#c", "db:host": " x ; y ", "app:tags": ["p", "q"] },
    },
    ".env forms": {
      files: dotenv(
        "export APP__NAME=ab#cd # note\nDB__HOST=\"one\ntwo\\n\"\nDB__SCHEMA='${a}\\n' # note\nDB__PORT = 1",
      ),
      want: { "app:name": "ab#cd", "db:host": "one\ntwo\n", "db:schema": "${a}\\n", "db:port": 1 },
    },
    "a folder named .env": { files: { ".env/x": "" }, want: { "db:port": 5432 } },
    "UTF-32": { files: json(Buffer.from([255, 254, 0, 0, 123, 0, 0, 0])), error: ["UTF-32"] },
    "cut UTF-16": { files: json(Buffer.from([255, 254, 123])), error: ["UTF-16"] },
  }),
)("formats: %s", (_, spec) => expectLoad(spec));

test.each(
  Object.entries({
    JSON: json('{"db":{"port":1,\n"port":2}}'),
    "two spellings": json('{"db":{"port":1},\n"DB:Port":2}'),
    YAML: yaml("db: {port: 1,\n  port: 2}"),
    TOML: toml("db.port = 1\ndb.port = 2"),
    INI: ini("db.port = 1\ndb.port = 2"),
  }),
)("a duplicate key in %s", (_, files) => expectLoad({ files, error: ["db:port is given twice", ":2:"] }));
