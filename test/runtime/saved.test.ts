import { test } from "vitest";
import { dotenv, expectLoad, folder, ini, json, toml, yaml } from "./support.js";

const SAVES = {
  "a byte order mark and CRLF": (text) => `\uFEFF${text.replaceAll("\n", "\r\n")}`,
  "lone carriage returns": (text) => text.replaceAll("\n", "\r"),
  "UTF-16LE": (text) => Buffer.from(`\uFEFF${text}`, "utf16le"),
  "UTF-16BE without a mark": (text) => Buffer.from(text, "utf16le").swap16(),
  "no final line end": (text) => text.trimEnd(),
};
const inFile = (place) => (content) => ({ files: place(content) });
const inSecret = (content) => ({ secretsDir: folder({ db__host: content }) });
const SAMPLES = [
  [inFile(json), '{\n"db": { "host": "café" }\n}\n'],
  [inFile(yaml), "db:\n  host: café\n"],
  [inFile(toml), '[db]\nhost = "café"\n'],
  [inFile(ini), "[db]\nhost = café\n"],
  [inFile(dotenv), "# note\nDB__HOST=café\n"],
  [inSecret, "café\n"],
] as const;

test.each(Object.entries(SAVES))("every format loads with %s", (_, save) => {
  for (const [place, text] of SAMPLES) expectLoad({ ...place(save(text)), want: { "db:host": "café" } });
});

test("every format names a code page as the cause", () => {
  for (const [place, text] of SAMPLES) expectLoad({ ...place(Buffer.from(text, "latin1")), error: ["Windows-1252"] });
});

test.each(["café ", "café\n"])("a secret file padded as %j keeps its text, with a warning", (value) => {
  expectLoad({ ...inSecret(`${value}\n`), want: { "db:host": value }, warning: ["white space"], lacks: ["café"] });
});

test.each([
  ["```json\n{}\n```", "code fence"],
  ['{"db":{"port":NaN}}', "no NaN"],
  ['{\u00a0"db":{}}', "no-break space"],
  ["```yaml\ndb:\n```", "code fence", yaml],
  ["db:\n  host:\u00a0a\n  port: 1", "no-break space", yaml],
  ["[db]\nport =\u00a01", "no-break space", toml],
])("text pasted as %j gets its cause named", (text, cause, place = json) => {
  expectLoad({ files: place(text), error: [cause] });
});
