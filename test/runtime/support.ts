import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { inspect } from "node:util";
import { expect, onTestFinished } from "vitest";
import * as Yaml from "yaml";
import { neededParts } from "../../src/config/generators/needed-parts.js";
import * as runtime from "../../src/runtime/index.js";

export const text = { type: "string" };
export const number = { type: "number" };
export const boolean = { type: "boolean" };
export const optional = (rule) => ({ ...rule, optional: true });
export const object = (keys) => ({ type: "object", keys });
export const section = (keys) => ({ ...object(keys), section: true });
export const list = (item) => ({ type: "array", item });
export const dictionary = (entry) => ({ type: "object", entry });
export const union = (...of) => ({ type: "union", of });
export const choice = (...values) => ({ type: "choice", values });
export const allOptional = (keys) =>
  Object.fromEntries(Object.entries(keys).map(([name, rule]) => [name, optional(rule)]));

export const define = (sections, rest = {}) => ({
  root: section(sections),
  files: ["config/default.*", "config/{environment}.*", "config/local.*"],
  dotenv: [".env"],
  ...rest,
});

const server = object({ host: text, admin: optional(boolean), token: optional({ ...text, secret: true }) });
const disk = object({ kind: choice("disk"), path: text, label: optional(text) });
const s3 = object({ kind: choice("s3"), bucket: text, label: optional(text) });

export const application = define(
  {
    db: section({
      host: { ...text, default: "localhost" },
      port: { ...number, integer: true, minimum: 1, maximum: 65535, default: 5432 },
      password: { ...text, secret: true },
      ...allOptional({
        timeoutMs: number,
        ssl: boolean,
        schema: union(text, { type: "null" }),
        pool: object({ max: { ...number, default: 10 }, min: optional(number) }),
      }),
    }),
    app: section({
      tags: { ...list(text), default: ["a", "b"] },
      ...allOptional({
        name: text,
        servers: list(server),
        limits: dictionary(number),
        tenants: dictionary(object({ quota: number, note: optional(text) })),
        store: { ...union(disk, s3), tag: "kind" },
        cors: union(boolean, object({ origin: text })),
        extra: { type: "unknown" },
        tree: { type: "link", to: "Tree" },
        workers: number,
        legacy: { ...text, deprecated: "use app:name" },
      }),
    }),
    mail: section({ retries: { ...number, default: 3 }, copies: optional(list(text)) }),
  },
  {
    types: { Tree: object({ id: number, children: optional(list({ type: "link", to: "Tree" })) }) },
    variables: { PGPASSWORD: ["db", "password"] },
    replacements: {
      "database:connectTimeout": "db:timeoutMs",
      "db:pass": "db:password",
      smtp: "mail",
      "app:hosts": "app:servers",
      "app:servers:[n]:address": "app:servers:[n]:host",
      "app:tenants:<name>:limit": "app:tenants:<name>:quota",
      "app:workers:count": "app:workers",
    },
  },
);

export const SECRET = "hunter2-secret";

const saved = (name) => (content) => ({ [name]: content });
export const json = saved("config/default.json");
export const yaml = saved("config/default.yaml");
export const toml = saved("config/default.toml");
export const ini = saved("config/default.ini");
export const local = saved("config/local.json");
export const dotenv = saved(".env");

/** A temporary folder that goes with the test. Objects are saved as JSON. */
export function folder(files = {}) {
  const dir = mkdtempSync(path.join(tmpdir(), "typepact-runtime-"));
  onTestFinished(() => rmSync(dir, { recursive: true }));
  for (const [name, content] of Object.entries(files)) {
    const isRaw = typeof content === "string" || Buffer.isBuffer(content);
    mkdirSync(path.dirname(path.join(dir, name)), { recursive: true });
    writeFileSync(path.join(dir, name), isRaw ? content : JSON.stringify(content, null, 2));
  }
  return dir;
}

/** The parts that `generate` would give this definition. */
export function partsFor(definition) {
  const { sources, scalars, checks, others, readsFiles } = neededParts(definition);
  const named = (names) => Object.fromEntries(names.map((name) => [name, Reflect.get(runtime, name)]));
  return {
    sources: Object.values(named(sources)),
    formats: readsFiles ? { ...runtime.DOCUMENT_PARSERS, yaml: runtime.yamlFormat(() => Yaml) } : undefined,
    scalars: named(scalars),
    checks: Object.values(named(checks)),
    ...named(others),
  };
}

export function attempt({ definition = application, parts = partsFor(definition), files, env, ...options }) {
  const warnings = [];
  try {
    const config = runtime.load(definition, parts, {
      dir: folder(files),
      environment: "production",
      env: env === process.env ? env : { PGPASSWORD: SECRET, ...env },
      argv: [],
      onWarning: (warning) => warnings.push(warning),
      ...options,
    });
    return { config, warnings };
  } catch (thrown) {
    if (thrown instanceof runtime.ConfigError) return { thrown, warnings };
    throw thrown;
  }
}

/** `want` holds values by key; `error` and `warning` hold text that must appear; `count` is the number of errors. */
export function expectLoad(spec) {
  expectOneLoad(spec);
  // The binder must agree with the shortcut, and so must the commands, which bind with every part.
  expectOneLoad({ ...spec, parts: { ...partsFor(spec.definition ?? application), loadPlain: undefined } });
  expectOneLoad({ ...spec, parts: { ...runtime.ALL_PARTS, loadPlain: undefined } });
}

function expectOneLoad({ want = {}, error, count = 1, warning, lacks = [], ...setup }) {
  const { config, thrown, warnings } = attempt(setup);
  expect(thrown?.problems.length ?? 0, thrown?.message).toBe(error ? count : 0);
  for (const part of error ?? []) expect(thrown.message).toContain(part);
  for (const [key, value] of Object.entries(want)) {
    expect(
      key.split(":").reduce((node, name) => node?.[name], config),
      key,
    ).toStrictEqual(value);
  }
  if (!warning) expect(warnings).toEqual([]);
  for (const part of warning ?? []) expect(inspect(warnings)).toContain(part);
  const everythingSaid = inspect([thrown, warnings], { depth: 9, showHidden: true });
  for (const part of [SECRET, ...lacks]) expect(everythingSaid).not.toContain(part);
  expect(Object.keys(Object.prototype)).toEqual([]);
}
