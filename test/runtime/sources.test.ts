import { test } from "vitest";
import { application, define, dotenv, expectLoad, ini, json, local, number, optional, toml, yaml } from "./support.js";

const layers = [
  { files: json({ db: { port: 1 } }) },
  { files: { "config/default.jsonc": { db: { port: 2 } } } },
  { files: yaml("db:\n  port: 3") },
  { files: { "config/default.yml": "db:\n  port: 4" } },
  { files: toml("db.port = 5") },
  { files: ini("db.port = 6") },
  { files: { "config/production.json": { db: { port: 7 } } } },
  { files: local({ db: { port: 8 } }) },
  { files: dotenv("DB__PORT=9") },
  { files: { "secrets/db__port": "10\n" }, secretsDir: "secrets" },
  { env: { DB__PORT: "11" } },
  { argv: ["--db.port=12"] },
  { overrides: { db: { port: 13 } } },
];

test.each(layers.map((_, index) => index + 1))("source %i wins over all before it", (count) => {
  const used = layers.slice(0, count);
  const files = Object.assign({}, ...used.map((layer) => layer.files));
  expectLoad({ ...Object.assign({}, ...used), files, want: { "db:port": count } });
});

const prefixed = { ...application, envPrefix: "MY" };

test.each(
  Object.entries({
    "defaults alone": {
      want: { db: { host: "localhost", port: 5432, password: "hunter2-secret" }, mail: { retries: 3 } },
    },
    "any case in a file": {
      files: json({ DB: { Timeout_MS: 7 }, "mail:retries": 9 }),
      want: { "db:timeoutMs": 7, "mail:retries": 9 },
    },
    "an exact match wins": {
      definition: define({ ab: optional(number), aB: optional(number) }),
      files: json({ aB: 1, ab: 2 }),
      want: { aB: 1, ab: 2 },
    },
    "a separator is not folded away": {
      definition: define({ ...application.root.keys, dbPort: optional(number) }),
      env: { DB__PORT: "1", DB_PORT: "2", DB__PASSWORD: "p" },
      argv: ["--db.ssl"],
      want: { "db:port": 1, dbPort: 2 },
    },
    "a prefix": {
      definition: prefixed,
      env: { MY_DB__PORT: "1", DB__HOST: "x", MYDB__SSL: "1" },
      want: { "db:port": 1, "db:host": "localhost", "db:ssl": undefined },
    },
    "@env over the derived name": {
      env: { PGPASSWORD: "named", DB__PASSWORD: "derived" },
      want: { "db:password": "named" },
    },
    "other programs' names": {
      env: { MAIL: "/var/mail/root", OTHER__X: "1" },
      argv: ["--verbose", "-p", "x"],
      want: { "mail:retries": 3 },
    },
    "system variables": {
      definition: define({ path: optional(number) }),
      env: { PATH: "/bin" },
      want: { path: undefined },
    },
    "ignored sources": {
      definition: { ...application, ignored: ["arguments"] },
      argv: ["--db.port=1"],
      want: { "db:port": 5432 },
    },
    "an environment with a slash": { environment: "../x", error: ["slash"] },
    NODE_ENV: {
      environment: undefined,
      env: { NODE_ENV: "test" },
      files: { "config/test.json": { "db:port": 1 } },
      want: { "db:port": 1 },
    },
  }),
)("names: %s", (_, spec) => expectLoad(spec));

test.each(
  Object.entries({
    "both spellings": { argv: ["--db:timeoutMs=5", "--db.port", "6"], want: { "db:timeoutMs": 5, "db:port": 6 } },
    "a bare switch": {
      argv: ["--db.ssl", "input.txt", "--db.timeout-ms", "-5"],
      want: { "db:ssl": true, "db:timeoutMs": -5 },
    },
    "a switch with its literal": { argv: ["--db.ssl", "false"], want: { "db:ssl": false } },
    "negated in front": { argv: ["--no-db.ssl"], want: { "db:ssl": false } },
    "negated inside": { argv: ["--db.no-ssl"], want: { "db:ssl": false } },
    "negated text": { argv: ["--no-app.name"], error: ["app:name", "--app.name=VALUE"] },
    repeated: {
      argv: ["--db.port=x", "--db.port=2", "--app.tags=x", "--app.tags=y"],
      want: { "db:port": 2, "app:tags": ["y"] },
    },
    "after --": { argv: ["--", "--db.port=1"], want: { "db:port": 5432 } },
    "no value": { argv: ["--db.port", "--db.ssl"], error: ["db:port needs a value"] },
    "a whole section": { argv: ["--db", '{"port":1}'], want: { "db:port": 1 } },
  }),
)("arguments: %s", (_, spec) => expectLoad(spec));

test.each(
  Object.entries({
    "every file name": {
      secretsDir: "s",
      files: { "s/db.host": "h\r\n", "s/APP__NAME": "a\n\n", "s/..data/x": "", "s/tls.der": Buffer.from([255]) },
      want: { "db:host": "h", "app:name": "a\n" },
      warning: ["white space"],
    },
    "named by @env": {
      secretsDir: "s",
      env: { PGPASSWORD: undefined },
      files: { "s/pgpassword": "p" },
      want: { "db:password": "p" },
    },
    missing: { secretsDir: "nowhere", want: { "db:port": 5432 } },
    "a file": { secretsDir: "s", files: { s: "" }, error: ["ENOTDIR"] },
  }),
)("secrets directory: %s", (_, spec) => expectLoad(spec));

test.each(
  Object.entries({
    "before conversion": {
      files: yaml("db:\n  port: ${P}\n  host: ${H:-${I:-x}}\napp:\n  name: $${kept}"),
      env: { P: "81" },
      want: { "db:port": 81, "db:host": "x", "app:name": "${kept}" },
    },
    "in lists": {
      files: toml('app.tags = ["${A}", "b"]\nmail.copies = "${A},c"'),
      env: { A: "z" },
      want: { "app:tags": ["z", "b"], "mail:copies": ["z", "c"] },
    },
    "from .env": { files: { ...ini("db.host=${H}"), ...dotenv("H=h") }, want: { "db:host": "h" } },
    "once only": {
      files: json({ "app:name": "${A}" }),
      env: { A: "${B}", DB__HOST: "${A}" },
      want: { "app:name": "${B}", "db:host": "${A}" },
    },
    "a .env line that reads itself": { files: dotenv("APP__NAME=${APP__NAME:-x}y"), want: { "app:name": "xy" } },
    ".env lines in order": { files: dotenv("A=1\nDB__PORT=${A}\nA=2"), want: { "db:port": 1 } },
    unset: { files: json({ "db:host": "${NOPE}" }), error: ["db:host", "NOPE", "default.json:2:14"] },
    "unset but overridden": { files: json({ "db:host": "${NOPE}" }), env: { DB__HOST: "h" }, want: { "db:host": "h" } },
    "an inherited name": { files: json({ "db:host": "${constructor}" }), error: ["not set"] },
    malformed: { files: json({ "db:host": "${a" }), error: ["$${"] },
  }),
)("substitution: %s", (_, spec) => expectLoad(spec));
