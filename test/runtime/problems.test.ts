import { test } from "vitest";
import { application, dotenv, expectLoad, ini, json, SECRET, toml, yaml } from "./support.js";

test.each(
  Object.entries({
    "all at once": {
      files: json({ db: { port: 70000 }, mail: { retries: "many" } }),
      env: { PGPASSWORD: undefined },
      count: 3,
      error: ["config/default.json:3:13", "65535", "70000", "default.json:6:", '"many"', "db:password", "PGPASSWORD"],
    },
    "beside a broken file": {
      files: json("{"),
      argv: ["--db.ssl=flase"],
      count: 2,
      error: ["default.json:1:2", "--db.ssl", "flase"],
    },
    "no hint at an ignored source": {
      definition: { ...application, ignored: ["variables"] },
      error: ["db:password"],
      lacks: ["PGPASSWORD"],
    },
    "a variable with one underscore for two": {
      env: { APP__STORE__KIND: "disk", APP_STORE_PATH: "x" },
      error: ["set APP__STORE__PATH (APP_STORE_PATH is set, but is read only with @env APP_STORE_PATH)"],
    },
    "empty text": { files: json({ db: { port: "" } }), error: ["db:port", "got empty text"] },
    "a typo": { files: json({ db: { prot: 1 } }), warning: ["db:prot", "db:port", "default.json:3:5"] },
    "a typo in a variable": { env: { DB__PROT: "1" }, warning: ["DB__PROT", "db:port"] },
    "a key in the wrong section": { files: json({ app: { retries: 1 } }), warning: ["mail:retries"] },
  }),
)("problems: %s", (_, spec) => expectLoad(spec));

const env = { PGPASSWORD: undefined };

test.each(
  Object.entries({
    "broken JSON": { files: json(`{"db":{"password":${SECRET}}}`), error: ["default.json:1:"] },
    "broken YAML": { files: yaml(`db:\n  password: "${SECRET}\n  port: [1\n`), error: ["default.yaml:"] },
    "a YAML alias": { files: yaml(`db:\n  password: *${SECRET}`), error: ["default.yaml:2"] },
    "a YAML tag": { files: yaml(`db:\n  password: !${SECRET}`), error: ["default.yaml:2"] },
    "YAML braces": { files: yaml(`db:\n  password: {${SECRET}}`), error: ["db:password"] },
    "YAML without the space": {
      files: yaml(`db: {password:${SECRET}, pasword:${SECRET}}`),
      count: 1,
      error: ["db:password"],
      warning: [],
    },
    "a folded YAML line": { files: yaml(`db:\n  port: 1\n    password:${SECRET}`), count: 2, error: ["db:port"] },
    "broken TOML": { files: toml(`[db]\npassword = ${SECRET}`), error: ["default.toml:2"] },
    "broken INI": { files: ini(`[db]\npassword ${SECRET}`), error: ["default.ini:2"] },
    "INI with a colon": { files: ini(`[db]\npasword: ${SECRET}==`), error: ["db:password"], warning: ["pasword"] },
    "broken .env": { files: dotenv(`PGPASSWORD="${SECRET}`), error: [".env:1"] },
    "a lost .env quote": { files: dotenv(`DB__PORT="1\nPGPASSWORD=${SECRET}"`), count: 2, error: ["db:port"] },
    "broken JSON in a variable": { env: { APP__SERVERS: `[{"token":"${SECRET}"` }, error: ["app:servers"] },
    "an object for a list": { env: { APP__SERVERS: `{"token":"${SECRET}"}` }, error: ["app:servers"] },
    "a misspelt key": { files: json({ db: { pasword: SECRET } }), error: ["db:password"], warning: ["db:pasword"] },
    "a misspelt flag": {
      argv: [`--db.pasword=${SECRET}`, `--db.pasword:${SECRET}`, `--db.password:${SECRET}`],
      error: ["db:password"],
      warning: ["db:pasword"],
    },
    "a former key": { files: json({ db: { pass: [SECRET] } }), error: ["db:password"], warning: ["db:pass"] },
    "a duplicate": { files: json(`{"db":{"password":"${SECRET}","password":"${SECRET}"}}`), error: ["twice"] },
    "substituted elsewhere": {
      env: { PGPASSWORD: SECRET },
      files: json({ db: { port: "x${PGPASSWORD}" } }),
      error: ["db:port"],
    },
    "pasted elsewhere": { env: { PGPASSWORD: SECRET, DB__PORT: SECRET }, error: ["db:port"] },
    "inside a URL": { env: { PGPASSWORD: "p", DB__PORT: `pg://me:${SECRET}@h` }, error: ["db:port"] },
    "any secret file": {
      secretsDir: "s",
      files: { "s/db__port": SECRET, "s/db__password": "p" },
      error: ["s/db__port"],
    },
  }),
)("a secret stays hidden in %s", (_, spec) => expectLoad({ env, ...spec }));

const aliases = Array.from({ length: 20 }, (_, at) => `a${at + 1}: &a${at + 1} [*a${at}, *a${at}, *a${at}]`);

test.each(
  Object.entries({
    "__proto__ in a file": {
      files: json('{"__proto__":{"polluted":1},"constructor":{"prototype":{"polluted":1}}}'),
      warning: ["__proto__", "constructor"],
    },
    "__proto__ in other sources": {
      files: toml("db.__proto__.polluted = 1"),
      env: { DB__constructor__prototype__polluted: "1" },
      argv: ["--db.__proto__.polluted=1"],
      warning: ["__proto__"],
    },
    "__proto__ as an entry": {
      files: json('{"app":{"extra":{"__proto__":{"polluted":1}}}}'),
      want: { "app:extra:polluted": undefined, "app:extra:__proto__": { polluted: 1 } },
    },
    "a large file": { files: json(" ".repeat(3 << 20)), error: ["limit of 2 MiB"] },
    "deep JSON": { files: json("[".repeat(100_000)), error: ["limit"] },
    "deep YAML": { files: yaml("[".repeat(10_000)), error: ["limit"] },
    "deep TOML": { files: toml(`a = ${"[".repeat(100_000)}`), error: ["limit"] },
    "a deep flag": { argv: [`--app.extra${".a".repeat(1000)}=1`], error: ["limit"] },
    "a large index": { env: { APP__TAGS__4294967294: "x" }, error: ["app:tags", "limit"] },
    "an index past every number": { env: { [`APP__TAGS__${"9".repeat(30)}`]: "x" }, error: ["app:tags", "limit"] },
    "YAML aliases": { files: yaml(["a0: &a0 x", ...aliases].join("\n")), error: ["aliases", "limit"] },
  }),
)("bad input: %s", (_, spec) => expectLoad(spec));
