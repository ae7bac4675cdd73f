import { afterEach, expect, test, vi } from "vitest";
import { ALL_PARTS, explain } from "../../src/runtime/index.js";
import { allOptional, attempt, define, dotenv, expectLoad, folder, json, SECRET } from "./support.js";
import { list, number, optional, text, yaml } from "./support.js";

const flat = define(allOptional({ A: text, B: text, C: text, N: number, KEY: { ...text, secret: true } }));
const layered = { ...flat, dotenv: [".env", ".env.{environment}", ".env.local"] };
const lines = (written, rest) => ({ definition: flat, files: dotenv(written), ...rest });

test.each(
  Object.entries({
    "a later file wins, and a variable over all": {
      files: { ".env": "A=1\nB=1\nC=1", ".env.production": "B=2\nC=2", ".env.local": "C=3", ".env.test": "A=4" },
      env: { N: "5" },
      want: { A: "1", B: "2", C: "3", N: 5 },
    },
    "a line reads a later file's value": {
      files: { ".env": "HOST=a\nA=//${HOST}", ".env.local": "HOST=b" },
      want: { A: "//b" },
    },
    "a line builds on an earlier file's": { files: { ".env": "A=a", ".env.local": "A=${A}b" }, want: { A: "ab" } },
    "a document reads the last": {
      files: { ...json({ A: "${X}" }), ".env": "X=1", ".env.local": "X=2" },
      want: { A: "2" },
    },
    "NODE_ENV in .env picks the files": {
      environment: undefined,
      files: { ".env": "NODE_ENV=test", ".env.test": "A=a", "config/test.json": { B: "b" } },
      want: { A: "a", B: "b" },
    },
    "the process's NODE_ENV wins": {
      environment: undefined,
      env: { NODE_ENV: "ci" },
      files: { ".env": "NODE_ENV=test", ".env.test": "A=a", ".env.ci": "A=b" },
      want: { A: "b" },
    },
    "NODE_ENV in .env cannot leave the folder": {
      environment: undefined,
      files: dotenv("NODE_ENV=../x"),
      error: ["slash"],
    },
    "a directory that is not there": { dir: "no-such-folder", warning: ["no-such-folder does not exist"] },
  }),
)("layers: %s", (_, spec) => expectLoad({ definition: layered, ...spec }));

test.each(
  Object.entries({
    "text after a quote": lines('FROM="Shop" <a@b.example>\nA="Shop" <a@b.example> # note', {
      want: { A: '"Shop" <a@b.example>' },
    }),
    "quotes inside quotes": lines('A="{"a":1}"', { want: { A: '{"a":1}' } }),
    "a colon for the equals sign": lines("A: one\nN: 2", { want: { A: "one", N: 2 } }),
    "another program's open quote": lines('OTHER="x\nA="a"', { want: { A: "a" } }),
    "our open quote": lines('A="x\nB="b"', { error: [".env:1:3", "A has a quote that is never closed"] }),
    "a line of shell": lines("set -a\nA=a", { want: { A: "a" }, warning: [".env:1:1", "not NAME=value"] }),
    "a name that is passed on": lines("AWS_PROFILE\nexport B\nA=a", { want: { A: "a" } }),
    "our name without its equals sign": lines(`KEY ${SECRET}`, { error: ["KEY is on a line that is not NAME=value"] }),
    "another program's unset reference": lines("OTHER=${NOPE}/${a.b}\nA=a", { want: { A: "a" } }),
  }),
)("lines: %s", (_, spec) => expectLoad(spec));

test.each(
  Object.entries({
    "a chain downwards": lines("A=${B}/a\nB=${C}/b\nC=c", { want: { A: "c/b/a" } }),
    "the cause at the end of a chain": lines("A=${X}/a\nX=${NOPE}", { error: ["A reads ${NOPE}, which is not set"] }),
    "a circle": lines("A=${X}a\nX=${Y}\nY=${X}", { error: ["circle"] }),
    "a chain too long": lines(
      `A=x\${V0}\n${Array.from({ length: 99 }, (_, n) => `V${n}=\${V${n + 1}}`).join("\n")}\nV99=1`,
      { error: ["limit"] },
    ),
    "a bare name that a line sets": lines("HOST=h\nA=//$HOST/$NOPE/$$HOST", { want: { A: "//h/$NOPE/$$HOST" } }),
    "a bare name that only the process sets": lines("A=$DIR/x", {
      env: { DIR: "d" },
      want: { A: "$DIR/x" },
      warning: ["write ${NAME}"],
    }),
    "that, once overridden": lines("A=$DIR/x", { env: { DIR: "d", A: "a" }, want: { A: "a" } }),
    "a bare name in single quotes": lines("HOST=h\nA='$HOST'", { want: { A: "$HOST" } }),
    "an escaped dollar in double quotes": lines('X=x\nKEY="\\$2b\\$X\\$${X}"', { want: { KEY: "$2b$X$x" } }),
    "an escaped dollar without quotes": lines("KEY=\\$2b\\$10", {
      want: { KEY: "\\$2b\\$10" },
      warning: ["KEY keeps the backslash"],
      lacks: ["2b"],
    }),
    "a backslash before a reference": lines('X=x\nA="C:\\${X}"', { want: { A: "C:\\x" }, warning: ["backslash"] }),
    "a secret made of other lines": lines(`P=${SECRET}\nKEY=a$P\nN=\${P}`, { error: ["N must be a number"] }),
    "a fallback for unset only": lines("E=\nA=${E-x}.${U-x}.${E:-x}", { want: { A: ".x.x" } }),
    "an alternative": lines("E=\nS=s\nA=${E+x}.${E:+x}.${S:+x}.${U+x}", { want: { A: "x..x." } }),
    "a demand that is met": lines("E=\nS=s\nA=${S:?no}${E?no}", { want: { A: "s" } }),
    "a demand that is not": lines("E=\nA=${E:?ask the team}", {
      error: ["A reads ${E}, which is not set; ask the team"],
    }),
  }),
)("references: %s", (_, spec) => expectLoad(spec));

test.each(
  Object.entries({
    "an optional key": {
      files: yaml("app:\n  name: ${NOPE}"),
      want: { "app:name": undefined },
      warning: ["app:name", "NOPE", "default.yaml:2"],
    },
    "a list's item's optional key": {
      files: yaml("app:\n  servers:\n  - host: a\n    token: ${NOPE}"),
      want: { "app:servers": [{ host: "a" }] },
      warning: ["app:servers:0:token"],
    },
    "a line that would bring an object into being": {
      files: dotenv("DB__POOL__MIN=${NOPE}"),
      want: { "db:pool": undefined },
      warning: ["NOPE"],
    },
    "one that is overridden": {
      files: yaml("app:\n  name: ${NOPE}"),
      env: { APP__NAME: "a" },
      want: { "app:name": "a" },
    },
    "part of a value": { files: yaml("app:\n  name: a${NOPE}"), error: ["NOPE"] },
    "a key with a default": { files: yaml("db:\n  host: ${NOPE}"), error: ["NOPE"] },
    "a list's item": { files: yaml("mail:\n  copies: [a, '${NOPE}']"), error: ["NOPE"] },
  }),
)("an unset variable as %s", (_, spec) => expectLoad(spec));

const secret = { ...text, secret: true };

test.each(
  Object.entries({
    "a required secret": [secret, { env: { V: " " }, error: ["v is required"] }],
    "a required secret in a file": [secret, { files: json({ v: "" }), error: ["v is required"] }],
    "a required secret's file": [secret, { files: { "s/v": "\n" }, secretsDir: "s", error: ["v is required"] }],
    "a required secret from an empty variable": [
      secret,
      { files: json({ v: "${E}" }), env: { E: "" }, error: ["v is required"] },
    ],
    "a secret that a file has": [secret, { files: { ...json({ v: "s" }), ...dotenv("V=") }, want: { v: "s" } }],
    "an optional secret": [optional(secret), { env: { V: "" }, want: { v: "" } }],
    "an item of a secret list": [
      { ...list(text), secret: true },
      { files: json({ v: [""] }), want: { v: [""] } },
    ],
    "a pattern": [
      { ...text, pattern: "^a", default: "a" },
      { env: { V: "" }, want: { v: "a" } },
    ],
    "a pattern that takes it": [
      { ...text, pattern: "^a*$", default: "a" },
      { env: { V: "" }, want: { v: "" } },
    ],
    "a required address": [
      { ...text, format: "email" },
      { files: dotenv('V=""'), error: ["v is required"] },
    ],
  }),
)("a blank for %s", (_, [rule, spec]) => expectLoad({ definition: define({ v: rule }), ...spec }));

afterEach(() => vi.unstubAllEnvs());

test("populateEnv copies what is not set, and a later load still sees the file change", () => {
  for (const name of ["A", "B", "OTHER", "GONE"]) vi.stubEnv(name, undefined);
  vi.stubEnv("B", "real");
  const load = (written, populateEnv = true) => attempt({ ...lines(written), populateEnv, env: process.env });
  const seen = () => ["A", "B", "OTHER", "GONE"].map((name) => process.env[name]);

  load("A=1", false);
  expect(seen()).toEqual([undefined, "real", undefined, undefined]);
  load("A=1\nB=file\nOTHER=${A}x\nGONE=1");
  expect(seen()).toEqual(["1", "real", "1x", "1"]);
  expect(load("A=2\nN=x").thrown).toBeDefined();
  explain(flat, ALL_PARTS, { dir: folder(dotenv("A=3")), populateEnv: true });
  expect(seen()).toEqual(["1", "real", "1x", "1"]);
  expect(load("A=2\nOTHER=${NOPE}").config.A).toBe("2");
  expect(seen()).toEqual(["2", "real", "${NOPE}", undefined]);
  load("");
});
