import fs from "node:fs";
import { expect, test } from "vitest";
import { application, exists, node, read, tsc, typepact, write } from "../support/project.js";

const MAIN = 'import { loadConfig } from "./config.gen.js";\nconsole.log(JSON.stringify(loadConfig()));\n';
const SAMPLE = "# The port to listen on.\nPORT=8080\n# Signs the cookies.\nCOOKIE_SECRET=do-not-copy-me\n";

function loadedIn(dir) {
  expect(typepact(["generate"], dir).code).toBe(0);
  expect(tsc(write(dir, { "src/main.ts": MAIN }))).toMatchObject({ code: 0, text: "" });
  return JSON.parse(node(["dist/main.js"], dir).stdout);
}

const settingsIn = (dir) => JSON.parse(read(dir, "typepact.json")).config;

test("a hand-written .env.example is drafted from, kept and loaded, and its secret goes nowhere", () => {
  const dir = application({ ".env.example": SAMPLE, ".env": SAMPLE });
  const { code, text } = typepact(["init", "--from", ".env.example"], dir);
  expect(code).toBe(0);
  expect(text).toContain("need a real value: COOKIE_SECRET");
  expect(loadedIn(dir)).toEqual({ port: 8080, cookieSecret: "do-not-copy-me" });
  expect(read(dir, ".env.example")).toBe(SAMPLE);
  const written = ["src/options.ts", "src/config.gen.ts", "docs/configuration.md", "config.schema.json"];
  expect(text + written.map((file) => read(dir, file)).join()).not.toContain("do-not-copy-me");
  expect(read(dir, "docs/configuration.md")).toContain("Signs the cookies.");
});

test("a document that the loader would not read is read", () => {
  const dir = application({ "app.yaml": "db:\n  hosts: [a]\n  max-size: 5\n" });
  expect(typepact(["init", "--from", "./app.yaml"], dir).code).toBe(0);
  expect(loadedIn(dir)).toEqual({ db: { hosts: ["a"], "max-size": 5 } });
});

test.each([
  ["config/default.json", "files", []],
  ["config/production.json", "files", []],
  ["config/app.json", "files", ["config/app.json"]],
  ["app.example.json", "files", ["app.example.json", "app.json"]],
  ["app.json.dist", "files", ["app.json"]],
  [".env.production", "dotenv", []],
  ["etc/app.env", "dotenv", ["etc/app.env"]],
])("for %s, config.%s gains %j", (file, setting, added) => {
  const dir = application({ [file]: setting === "files" ? { a: 1 } : "A=1" });
  typepact(["init", "--from", file], dir);
  const usual = setting === "files" ? 3 : 4;
  expect(settingsIn(dir)[setting]?.slice(0, -usual) ?? []).toEqual(added);
});

test("a file of one environment is said to be that", () => {
  const dir = application({ "config/production.json": { a: 1 } });
  expect(typepact(["init", "--from", "config/production.json"], dir).stderr).toContain("when NODE_ENV is production");
});

test("a parser that the project lacks is named", () => {
  const dir = application({ "package.json": { type: "module" }, "app.toml": "a = 1" });
  expect(typepact(["init", "--from", "app.toml"], dir).stderr).toContain("npm install smol-toml");
});

test("files as people save them give one draft", () => {
  const crlf = `\uFEFF${SAMPLE.replaceAll("\n", "\r\n")}`;
  const drafts = [SAMPLE, crlf, Buffer.from(crlf, "utf16le"), SAMPLE.replaceAll("\n", "\r")].map((content) => {
    const dir = application({ "env.template": content });
    typepact(["init", "--from", "env.template"], dir);
    return read(dir, "src/options.ts");
  });
  expect(new Set(drafts).size).toBe(1);
});

test.each([
  ["a.json", {}, /there is no file a\.json in .*give --from/],
  ["etc", { "etc/a.json": "{}" }, /etc is a directory/],
  ["a.xml", { "a.xml": "<a/>" }, /a\.xml: the name does not say which format.*\.toml/],
  ["env.js", { "env.js": "a = 1" }, /env\.js: the name does not say which format/],
  [".env", { ".env": "# nothing\n" }, /\.env has no variables/],
  ["a.yaml", { "a.yaml": "" }, /a\.yaml has no keys/],
  [".env", { ".env": Buffer.from("A=\xe9", "latin1") }, /\.env: .*not valid UTF-8 at line 1.*save it as UTF-8/],
  [".env", { ".env": "A=1\nTOKEN do-not-copy-me" }, /\.env:2:1: .*expected NAME=value/],
  [".env", { ".env": "PATH=/bin" }, /\.env:1:1: PATH is left out/],
  ["a.json", { "a.json": '{"token": do-not-copy-me}' }, /a\.json:1:11: not valid JSON/],
  ["a.json", { "a.json": "[1]" }, /a\.json:1:1: the file holds a list/],
  ["a.yaml", { "a.yaml": "a: 1\na: 2" }, /a\.yaml:2:1: this key is given twice/],
  [
    ".env",
    { ".env": "A=1", "src/db.ts": "/** @options db */ export interface Db { a: string }" },
    /already has an options type, Db in src\/db\.ts/,
  ],
])("%s among %j is refused, and nothing is written", (file, files, message) => {
  const dir = application(files);
  const before = [fs.readdirSync(dir), read(dir, "package.json")];
  const { code, text } = typepact(["init", "--from", file], dir);
  expect(text).toMatch(message);
  expect(text).not.toMatch(/do-not-copy-me|\n\s+at |fault in typepact/);
  expect([code, exists(dir, "src/options.ts")]).toEqual([2, false]);
  expect([fs.readdirSync(dir), read(dir, "package.json")]).toEqual(before);
});
