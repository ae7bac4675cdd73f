import { test } from "vitest";
import {
  define,
  dictionary,
  expectLoad,
  ini,
  json,
  list,
  local,
  number,
  object,
  text,
  union,
  yaml,
} from "./support.js";

const servers = json({ app: { servers: [{ host: "a", admin: true }, { host: "b" }] } });
const disk = json({ app: { store: { kind: "disk", path: "data", label: "old" } } });
const either = define({ v: union(object({ a: number }), object({ b: text })) });

test.each(
  Object.entries({
    "by key": {
      files: { ...json({ app: { limits: { a: 1 } } }), ...local({ app: { limits: { b: 2 } } }) },
      want: { "app:limits": { a: 1, b: 2 } },
    },
    "an optional object stays absent": { env: { DB__POOL__MAX: "" }, want: { "db:pool": undefined } },
    "defaults once it is supplied": { files: json({ db: { pool: {} } }), want: { "db:pool": { max: 10 } } },
    "a blank YAML section": { files: yaml("db:\napp:\n"), want: { "db:port": 5432 } },
    "only effective values count": {
      files: json({ db: { port: "x", pool: 1 } }),
      env: { DB__PORT: "1", DB__POOL: "{}" },
      want: { "db:port": 1, "db:pool": { max: 10 } },
    },
    "a scalar for a section": { files: json({ db: "localhost" }), error: ["db must be an object", "default.json:2:9"] },
    "null for a section": {
      files: { ...json({ db: null }), ...local({ db: { port: 1 } }) },
      error: ["db must be an object"],
    },
    "a list for a file": { files: json("[1]"), error: ["must be an object", "default.json:1:1"] },
    "broken JSON under a later key": {
      env: { DB__POOL: "{bad", DB__POOL__MIN: "1" },
      error: ["DB__POOL:", "not valid JSON"],
    },
    "scalar over object": {
      files: json({ app: { cors: { origin: "x" } } }),
      env: { APP__CORS: "off" },
      want: { "app:cors": false },
    },
    "object over scalar": {
      files: json({ app: { cors: true } }),
      env: { APP__CORS__ORIGIN: "x" },
      want: { "app:cors": { origin: "x" } },
    },
    "object over list": {
      files: { ...json({ app: { extra: [1] } }), ...local({ app: { extra: { a: 2 } } }) },
      want: { "app:extra": { a: 2 } },
    },
    "list over object": {
      files: { ...json({ app: { extra: { a: 2 } } }), ...local({ app: { extra: [1] } }) },
      want: { "app:extra": [1] },
    },
    recursion: {
      files: json({ app: { tree: { id: 1, children: [{ id: "2", children: [{}] }] } } }),
      error: ["app:tree:children:0:children:0:id is required"],
    },
    unknown: {
      files: yaml("app:\n  extra: {'a:b': [1, '2', null, true], 0: {}}"),
      want: { "app:extra": { "a:b": [1, "2", null, true], 0: {} } },
    },
  }),
)("objects: %s", (_, spec) => expectLoad(spec));

test.each(
  Object.entries({
    replaced: {
      files: { ...servers, ...local({ app: { servers: [{ host: "c" }], tags: [] } }) },
      want: { "app:servers": [{ host: "c" }], "app:tags": [] },
    },
    patched: {
      files: servers,
      env: { APP__SERVERS__1__ADMIN: "no" },
      want: { "app:servers:1": { host: "b", admin: false } },
    },
    "a default patched and extended": {
      env: { APP__TAGS__2: "z", APP__TAGS__0: "x" },
      want: { "app:tags": ["x", "b", "z"] },
    },
    "a patch is replaced too": { env: { APP__TAGS__2: "z" }, argv: ["--app.tags=q"], want: { "app:tags": ["q"] } },
    "from INI sections": { files: ini("[app.servers.0]\nhost=a"), want: { "app:servers": [{ host: "a" }] } },
    "from JSON text": { env: { APP__SERVERS: '[{"HOST":"a"}]' }, want: { "app:servers": [{ host: "a" }] } },
    "an empty object under a patch": {
      definition: define({ v: list(number) }),
      files: json({ v: {} }),
      env: { V__0: "1" },
      want: { v: [1] },
    },
    "a gap": { env: { APP__TAGS__5: "x" }, error: ["next index is 2"] },
    "a patch over a scalar": {
      files: json({ app: { tags: 5 } }),
      env: { APP__TAGS__0: "x" },
      error: ["app:tags must be a list"],
    },
    "an object": { files: json({ app: { tags: { a: 1 } } }), error: ["app:tags must be a list"] },
    "a bad item": { definition: define({ v: list(number) }), env: { V: "1,x" }, error: ["v:1", '"x"'] },
  }),
)("lists: %s", (_, spec) => expectLoad(spec));

test.each(
  Object.entries({
    "kept exactly": {
      files: json({ app: { limits: { "https://a.example:80": 1, A_b: 2, ab: 3, "": 4, " :x": 5, 0: 6 } } }),
      want: { "app:limits": { "https://a.example:80": 1, A_b: 2, ab: 3, "": 4, " :x": 5, 0: 6 } },
    },
    "from every source": {
      files: ini("[app.limits]\na.b=1"),
      env: { APP__LIMITS__C__d: "2" },
      argv: ["--app.limits.e.f=3"],
      want: { "app:limits": { "a.b": 1, C__d: 2, "e.f": 3 } },
    },
    "of objects": {
      files: json({ app: { tenants: { "a:b": { quota: 1 } } } }),
      want: { "app:tenants": { "a:b": { quota: 1 } } },
    },
    "the hint keeps the name": {
      files: json({ app: { tenants: { acmeCorp: {} } } }),
      error: ["APP__TENANTS__acmeCorp__QUOTA"],
    },
    "beside named keys": {
      definition: define({ v: { ...dictionary(text), keys: { name: text } } }),
      files: json({ v: { NAME: "a", "name:x": "b" } }),
      want: { v: { name: "a", "name:x": "b" } },
    },
  }),
)("dictionaries: %s", (_, spec) => expectLoad(spec));

test.each(
  Object.entries({
    "a new tag drops the old fields": {
      files: disk,
      env: { APP__STORE__KIND: "S3", APP__STORE__BUCKET: "b" },
      want: { "app:store": { kind: "s3", bucket: "b" } },
    },
    "the same tag keeps them": { files: disk, env: { APP__STORE__KIND: "disk" }, want: { "app:store:path": "data" } },
    "the new case's fields may come first": {
      files: { ...disk, "s/app__store__bucket": "b" },
      secretsDir: "s",
      env: { APP__STORE__KIND: "s3" },
      want: { "app:store": { kind: "s3", bucket: "b" } },
    },
    "switching back starts afresh": {
      files: { ...disk, ...local({ "app:store:kind": "s3" }) },
      env: { APP__STORE__KIND: "disk" },
      error: ["app:store:path is required"],
    },
    "a wrong tag": { env: { APP__STORE__KIND: "tape" }, error: ["app:store:kind", '"disk", "s3"', "tape"] },
    "no tag": { env: { APP__STORE__PATH: "x" }, error: ["app:store:kind is required"] },
    "another case's field": { files: disk, env: { APP__STORE__BUCKET: "b" }, warning: ["app:store:bucket", "disk"] },
    "a default does not swallow another case's keys": {
      definition: define({ v: union(object({ a: { ...number, default: 1 } }), object({ a: object({ b: number }) })) }),
      env: { V__A__B: "2" },
      want: { v: { a: { b: 2 } } },
    },
    untagged: { definition: either, env: { V__B: "1" }, want: { v: { b: "1" } } },
    "untagged and wrong": { definition: either, env: { V__A: "x" }, error: ["v:a must be a number"] },
  }),
)("unions: %s", (_, spec) => expectLoad(spec));
