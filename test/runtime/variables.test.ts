import { test } from "vitest";
import { boolean, choice, define, dictionary, dotenv, expectLoad, json } from "./support.js";
import { object, optional, SECRET, text, union } from "./support.js";

const unset = { PGPASSWORD: undefined };
const held = { held: `${SECRET}\n` };

test.each(
  Object.entries({
    "by the derived name": { env: { DB__PASSWORD_FILE: "held" } },
    "by a name from @env": { env: { PGPASSWORD_FILE: "held" } },
    "by a former name": { env: { DB__PASS_FILE: "held" }, warning: ["renamed"] },
    "in .env, with a reference": { files: dotenv("NAME=held\nPGPASSWORD_FILE=./${NAME}") },
    "beside a blank": { files: dotenv("PGPASSWORD_FILE=held\nPGPASSWORD=") },
    "over an earlier source": { files: dotenv("PGPASSWORD=old"), env: { PGPASSWORD_FILE: "held" } },
    "beside the variable itself": {
      env: { PGPASSWORD: SECRET, PGPASSWORD_FILE: "other" },
      warning: ["PGPASSWORD_FILE", "not read"],
    },
    "missing, but overridden": { files: dotenv("PGPASSWORD_FILE=absent"), env: { PGPASSWORD: SECRET } },
    "left blank": { env: { PGPASSWORD: SECRET, PGPASSWORD_FILE: "" } },
    "saved as UTF-16": {
      files: { held: Buffer.from(`\uFEFF${SECRET}\r\n`, "utf16le") },
      env: { PGPASSWORD_FILE: "held" },
    },
  }),
)("NAME_FILE gives a secret %s", (_, { env, files, ...spec }) =>
  expectLoad({ env: { ...unset, ...env }, files: { ...held, ...files }, want: { "db:password": SECRET }, ...spec }),
);

test.each(
  Object.entries({
    "a missing file": {
      env: { ...unset, PGPASSWORD_FILE: "absent.txt" },
      error: ["PGPASSWORD_FILE", "absent.txt", "ENOENT"],
    },
    "an empty file": {
      files: { held: "" },
      env: { ...unset, PGPASSWORD_FILE: "held" },
      error: ["db:password is required"],
    },
    "a key that is no secret": {
      files: held,
      env: { DB__HOST_FILE: "held" },
      want: { "db:host": "localhost" },
      warning: ["not a known key"],
    },
    "a key of that very name": {
      definition: define({ key: optional({ ...text, secret: true }), keyFile: text }),
      env: { KEY_FILE: "absent" },
      want: { key: undefined, keyFile: "absent" },
    },
  }),
)("NAME_FILE and %s", (_, spec) => expectLoad(spec));

test.each(
  Object.entries({
    "with one underscore": {
      files: { "s/db_password": "p", "s/DB-HOST.txt": "h" },
      env: unset,
      want: { "db:password": "p", "db:host": "h" },
    },
    "that could mean two keys": {
      definition: define({ a: object({ bC: optional(text) }), aB: object({ c: optional(text) }) }),
      files: { "s/a_b_c": "x" },
      want: { a: {}, aB: {} },
    },
  }),
)("a secret's file named %s", (_, spec) => expectLoad({ secretsDir: "s", ...spec }));

const aliased = define({ host: text }, { variables: { FIRST: ["host"], SECOND: ["host"] } });
const site = define(
  { hostname: { ...text, default: "any" }, lang: { ...choice("en", "de"), default: "en" } },
  { ambient: ["HOSTNAME", "LANG"] },
);
const objects = define({ mail: object({ host: { ...text, default: "h" } }) });
const nullable = define({ mail: optional(union(objects.root.keys.mail, { type: "null" })) });
const levels = define({ levels: { ...dictionary(object({ on: boolean })), default: { dbPool: { on: false } } } });

test.each(
  Object.entries({
    "the first of several wins": {
      definition: aliased,
      env: { HOST: "0", FIRST: "1", SECOND: "2" },
      want: { host: "1" },
    },
    "the second wins over the derived one": {
      definition: aliased,
      env: { SECOND: "2", HOST: "0" },
      want: { host: "2" },
    },
    "the first is the one to set": { definition: aliased, error: ["set FIRST"] },
    "a container's name does not replace a file's": {
      definition: site,
      files: json({ hostname: "a" }),
      env: { HOSTNAME: "3f2a" },
      want: { hostname: "a" },
    },
    "it fills in where no file speaks": {
      definition: site,
      env: { HOSTNAME: "3f2a", LANG: "de" },
      want: { hostname: "3f2a", lang: "de" },
    },
    "a shell's language breaks nothing": { definition: site, env: { LANG: "C.UTF-8" }, want: { lang: "en" } },
    "in .env it is meant": {
      definition: site,
      files: { ...json({ lang: "en" }), ...dotenv("LANG=fr") },
      error: ["lang must be"],
    },
    "a shell's MAIL is no object": { definition: objects, env: { MAIL: "/var/mail/a" }, want: { "mail:host": "h" } },
    "nor is it one that may be null": { definition: nullable, env: { MAIL: "/var/mail/a" }, want: { mail: undefined } },
    "which null still sets": { definition: nullable, env: { MAIL: "null" }, want: { mail: null } },
    "with our prefix it is a mistake": {
      definition: { ...objects, envPrefix: "MY" },
      env: { MY_MAIL: "x" },
      error: ["mail must be an object"],
    },
    "capitals mean a file's entry": {
      files: json({ app: { limits: { "my-api": 1 } } }),
      env: { APP__LIMITS__MY_API: "2", APP__LIMITS__NEW: "3" },
      want: { "app:limits": { "my-api": 2, NEW: 3 } },
    },
    "or a default's": {
      definition: levels,
      env: { LEVELS__DB_POOL__ON: "yes" },
      want: { levels: { dbPool: { on: true } } },
    },
    "but lose to a later source": {
      env: { APP__LIMITS__A: "1" },
      argv: ["--app.limits.a=2"],
      want: { "app:limits": { a: 2 } },
    },
    "and leave a file's own twins alone": {
      files: json({ app: { limits: { a: 1, A: 2 } } }),
      env: { APP__LIMITS__A: "3" },
      want: { "app:limits": { a: 1, A: 3 } },
    },
  }),
)("variables: %s", (_, spec) => expectLoad(spec));

test("of a worker's env, data sets keys and bindings do not", () => {
  class Database {}
  const circular = {};
  circular.self = circular;
  const env = {
    DB: new Database(),
    OTHER: circular,
    RUN: () => {},
    NONE: null,
    DB__PORT: 1,
    DB__SSL: true,
    APP__TAGS: ["x"],
  };
  expectLoad({ env, want: { "db:port": 1, "db:ssl": true, "app:tags": ["x"] } });
});

test.each([
  ["postgres://app:Zk3q/Vt9w@db:5432/x", "postgres://app:[secret]@db:5432/x"],
  ["smtp://me@mail.example:Zk3q#@ Vt9w@smtp.example", "smtp://me@mail.example:[secret]@smtp.example"],
  ["redis://:Zk3q?Vt9w@cache", "redis://:[secret]@cache"],
  ["https://cdn.example:8443/logo@2x.png", "https://cdn.example:8443/logo@2x.png"],
])("an error shows %s as %s", (written, shown) => {
  expectLoad({ env: { DB__PORT: written }, error: [shown], lacks: ["Zk3q", "Vt9w"] });
});
