import { test } from "vitest";
import { allOptional, define, dotenv, expectLoad, ini, json, list, local } from "./support.js";
import { number, object, section, toml, yaml } from "./support.js";

test.each(
  Object.entries({
    JSON: { files: json({ database: { connectTimeout: 9 } }) },
    "a flat key": { files: json({ "Database:connect_timeout": 9 }) },
    YAML: { files: yaml("database:\n  connectTimeout: 9") },
    TOML: { files: toml("[database]\nconnectTimeout = 9") },
    INI: { files: ini("[database]\nconnectTimeout = 9") },
    ".env": { files: dotenv("DATABASE__CONNECT_TIMEOUT=9") },
    "a secret file": { files: { "s/database__connect_timeout": "9" }, secretsDir: "s" },
    "a variable": { env: { DATABASE__CONNECT_TIMEOUT: "9" } },
    "JSON in a variable": { env: { DATABASE: '{"connectTimeout":9}' } },
    "a flag": { argv: ["--database.connect-timeout", "9"] },
    overrides: { overrides: { database: { connectTimeout: 9 } } },
  }),
)("a former key loads from %s", (_, spec) => {
  expectLoad({ ...spec, want: { "db:timeoutMs": 9 }, warning: ["database:connectTimeout", "db:timeoutMs"] });
});

test.each(
  Object.entries({
    "a section": {
      env: { SMTP__RETRIES: "8" },
      want: { "mail:retries": 8 },
      warning: ["smtp:retries", "mail:retries"],
    },
    "in a list item": {
      files: json({ app: { servers: [{ address: "a" }] } }),
      want: { "app:servers": [{ host: "a" }] },
      warning: ["app:servers:0:address"],
    },
    "in an item of a former list": {
      files: json({ app: { hosts: [{ address: "a" }] } }),
      want: { "app:servers": [{ host: "a" }] },
      warning: ["app:hosts"],
    },
    "by index": {
      env: { APP__HOSTS__0__ADDRESS: "a" },
      want: { "app:servers": [{ host: "a" }] },
      warning: ["app:hosts:0:address"],
    },
    "in a dictionary entry": {
      files: json({ app: { tenants: { "A:b": { limit: 1 } } } }),
      want: { "app:tenants": { "A:b": { quota: 1 } } },
      warning: ["app:tenants:A:b:limit"],
    },
    "beneath its successor": {
      files: json({ app: { workers: { count: 2 } } }),
      want: { "app:workers": 2 },
      warning: ["app:workers:count"],
    },
    "old and new in a file": {
      files: json({ smtp: { retries: 1 }, mail: { retries: 2 } }),
      error: ["smtp:retries", "mail:retries"],
      warning: [],
    },
    "old and new lists": {
      files: json({ smtp: { copies: ["a"] }, mail: { copies: ["b"] } }),
      error: ["smtp:copies"],
      warning: [],
    },
    "old and new variables": {
      env: { SMTP__RETRIES: "1", MAIL__RETRIES: "2" },
      error: ["SMTP__RETRIES", "MAIL__RETRIES"],
      warning: [],
    },
    "old twice in flags": { argv: ["--smtp.retries=1", "--SMTP:Retries=2"], want: { "mail:retries": 2 }, warning: [] },
    "a later old key wins": {
      files: { ...json({ mail: { retries: 1 } }), ...local({ smtp: { retries: 2 } }) },
      want: { "mail:retries": 2 },
      warning: ["local.json:3:5"],
    },
    "a stranger in a former section": { files: json({ database: { other: 1 } }), warning: ["database:other"] },
    "another program's variable": {
      env: { DATABASE__URL: "x", DATABASE: "y", SMTP: "z" },
      want: { "mail:retries": 3 },
    },
    deprecated: { env: { APP__LEGACY: "x" }, want: { "app:legacy": "x" }, warning: ["use app:name"] },
  }),
)("former keys: %s", (_, spec) => expectLoad(spec));

const moved = define({
  c: section(allOptional({ y: number, z: number, list: list(object({ host: number })) })),
});

test.each([
  ["a section whose own name went to a value", { d: "c:y", "d:q": "c:z" }, { d: { q: 1 } }, { z: 1 }],
  ["a key taken from deep in a renamed section", { a: "c", "a:p:x": "c:z" }, { a: { p: { x: 1 } } }, { z: 1 }],
  ["a flat key beneath its successor", { "c:y:p:q": "c:y" }, { c: { y: { "p:q": 1 } } }, { y: 1 }],
  [
    "an item's key, named under the former list",
    { hosts: "c:list", "hosts:[n]:addr": "c:list:[n]:host" },
    { hosts: [{ addr: 1 }] },
    { list: [{ host: 1 }] },
  ],
])("rules that meet: %s", (_, replacements, file, c) => {
  expectLoad({
    definition: { ...moved, replacements },
    files: json(file),
    want: { c },
    warning: ["renamed"],
    lacks: ["not a known"],
  });
});
