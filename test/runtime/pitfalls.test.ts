import fs from "node:fs";
import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { ALL_PARTS, watch } from "../../src/runtime/index.js";
import { application, choice, define, dotenv, expectLoad, folder, ini, json } from "./support.js";
import { list, local, SECRET, toml, yaml } from "./support.js";

// What users of other configuration loaders have been bitten by.

const app = (values) => json({ app: values });
const named = (name) => ({ files: yaml(`app:\n  name: ${name}\n`), want: { "app:name": name } });
const LONG = "9007199254740993";

const PITFALLS = {
  "only a boolean word is a boolean": [
    { env: { DB__SSL: "false" }, want: { "db:ssl": false } },
    { env: { DB__SSL: "flase" }, error: ["db:ssl must be true or false"] },
  ],
  "an empty variable does not switch a flag on": [{ env: { DB__SSL: "" }, want: { "db:ssl": undefined } }],
  "a variable over a file's boolean is still a boolean": [
    { files: json({ db: { ssl: true } }), env: { DB__SSL: "false" }, want: { "db:ssl": false } },
  ],
  "an empty variable is not zero": [{ env: { MAIL__RETRIES: "" }, want: { "mail:retries": 3 } }],
  "an empty variable overrides text and nothing else": [
    {
      files: app({ name: "x", workers: 2 }),
      env: { APP__NAME: "", APP__WORKERS: "" },
      want: { "app:name": "", "app:workers": 2 },
    },
  ],
  "a shorter list keeps neither the old tail nor an old item's fields": [
    {
      files: {
        ...app({ servers: [{ host: "a", admin: true }, { host: "b" }] }),
        ...local({ app: { servers: [{ host: "c" }] } }),
      },
      want: { "app:servers": [{ host: "c" }] },
    },
  ],
  "a list is not joined to its default": [{ files: app({ tags: ["c"] }), want: { "app:tags": ["c"] } }],
  "an empty list clears earlier ones": [{ files: app({ tags: [] }), want: { "app:tags": [] } }],
  "null is not empty text": [
    { files: json({ db: { schema: null } }), want: { "db:schema": null } },
    { files: app({ name: null }), error: ["app:name must be text, but got null"] },
  ],
  "a URL is one dictionary key": [
    { files: app({ limits: { "https://a:1/": 1 } }), want: { "app:limits": { "https://a:1/": 1 } } },
  ],
  "a dictionary key may have dots": [
    { files: app({ tenants: { "a.b": { quota: 1 } } }), want: { "app:tenants": { "a.b": { quota: 1 } } } },
  ],
  "a bad enum item is reported, not dropped": [
    {
      definition: define({ levels: list(choice("low", "high")) }),
      files: yaml("levels: [low, hihg]"),
      error: ["config/default.yaml:1:15", "levels:1"],
    },
  ],
  "a bare flag is true and leaves the next argument alone": [
    { argv: ["--db.ssl", "input.txt"], want: { "db:ssl": true } },
  ],
  "an error about one key does not show its secret neighbour": [
    { env: { DB: `{"password":"${SECRET}","port":"x"}` }, error: ["db:port"] },
  ],
  "no source reaches a prototype": [
    {
      files: json('{"app":{"limits":{"__proto__":1}},"constructor":{"prototype":{"x":1}}}'),
      argv: ["--app.extra.__proto__.y=1"],
      want: { "app:limits": JSON.parse('{"__proto__":1}'), y: undefined },
      warning: ["constructor"],
    },
  ],
  "a byte order mark is dropped in every format": [
    json('\uFEFF{"db":{"port":1}}'),
    yaml("\uFEFFdb:\n  port: 1"),
    toml("\uFEFF[db]\nport = 1"),
    ini("\uFEFF[db]\nport = 1"),
    dotenv("\uFEFFDB__PORT=1"),
  ].map((files) => ({ files, want: { "db:port": 1 } })),
  "YAML digits keep their leading zero in text": [named("0123")],
  "YAML's on stays a word in text": [named("on")],
  "a YAML date stays as written in text": [named("2030-01-02")],
  "a substituted variable can fill a number": [
    { files: app({ workers: "${N}" }), env: { N: "4" }, want: { "app:workers": 4 } },
  ],
  "a moved key still loads, with a warning": [
    { files: json({ smtp: { retries: 9 } }), want: { "mail:retries": 9 }, warning: ["use mail:retries"] },
  ],
  "a long integer never loses digits": [
    { env: { APP__WORKERS: LONG }, error: ["loses digits"] },
    { env: { APP__NAME: LONG }, want: { "app:name": LONG } },
    { definition: define({ id: { type: "bigint" } }), env: { ID: LONG }, want: { id: BigInt(LONG) } },
  ],
  "a # inside a .env value is part of it": [{ files: dotenv("APP__NAME=a#b # c"), want: { "app:name": "a#b" } }],
  "a .env value can span lines": [{ files: dotenv('APP__NAME="a\nb\\nc"'), want: { "app:name": "a\nb\nc" } }],
};

test.each(Object.entries(PITFALLS))("%s", (_, cases) => {
  for (const spec of cases) expectLoad(spec);
});

test("a reload sees a swapped link, even with the same size and time", async () => {
  const dir = folder({ "a/default.json": { db: { port: 1 } }, "b/default.json": { db: { port: 2 } } });
  for (const name of ["a", "b"]) fs.utimesSync(path.join(dir, name, "default.json"), 1, 1);
  fs.symlinkSync("a", path.join(dir, "config"));
  const watcher = watch(application, ALL_PARTS, { dir, env: { PGPASSWORD: SECRET }, argv: [] });
  onTestFinished(() => watcher.close());
  fs.symlinkSync("b", path.join(dir, "next"));
  fs.renameSync(path.join(dir, "next"), path.join(dir, "config"));
  await expect.poll(() => watcher.current.db.port, { timeout: 15_000 }).toBe(2);
});
