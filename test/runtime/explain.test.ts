import { expect, test } from "vitest";
import { ALL_PARTS, explain } from "../../src/runtime/index.js";
import * as project from "../support/project.js";
import { application, dotenv, folder, ini, json, local, SECRET, toml, yaml } from "./support.js";

const explained = (files, env = {}) => explain(application, ALL_PARTS, { dir: folder(files), env, argv: [] });
const valueOf = ({ values }, key) => values.find((value) => value.key === key);

test.each([
  ["config/default.json:2:11", json('{ "db": {\n  "port": 1 } }')],
  ["config/default.yaml:2:9", yaml("db:\n  port: 1\n")],
  ["config/default.toml:2:8", toml("[db]\nport = 1\n")],
  ["config/default.ini:2:6", ini("[db]\nport=1\n")],
  [".env:2:10", dotenv("\nDB__PORT=1\n")],
])("places a value at %s", (origin, files) => {
  const fallback = { value: "5432", origin: "default" };
  expect(valueOf(explained(files), "db:port")).toEqual({ key: "db:port", value: "1", origin, overridden: [fallback] });
  expect(valueOf(explained(files, { DB__PORT: "2" }), "db:port")).toMatchObject({
    origin: "DB__PORT",
    overridden: [{ value: "1", origin }, fallback],
  });
});

test("shows a list's items, and the lists it replaced", () => {
  const explanation = explained({ ...yaml("app:\n  tags: [x, y, z]\n"), ...local('{"app":{"tags":["w"]}}') });
  expect(valueOf(explanation, "app:tags").overridden.map(({ value }) => value)).toEqual(["[3 items]", "[2 items]"]);
  expect(valueOf(explanation, "app:tags:0")).toMatchObject({ value: '"w"', origin: "config/local.json:1:17" });
  expect(valueOf(explanation, "app:tags:1")).toBeUndefined();
});

test("hides secrets, overridden ones too, and lists problems instead of throwing", () => {
  const explanation = explained(yaml(`db:\n  password: old-${SECRET}\n  port: x\n`), { PGPASSWORD: SECRET });
  expect(valueOf(explanation, "db:password")).toMatchObject({ value: "[secret]", overridden: [{ value: "[secret]" }] });
  expect(explanation.problems).toMatchObject([{ id: "config-value-invalid", key: "db:port" }]);
  expect(JSON.stringify(explanation)).not.toContain(SECRET);
});

test("a generated loader explains and watches, and lets the process end", () => {
  const dir = project.application({
    "src/options.ts": "/** @options db */\nexport interface Db {\n  /** @default 1 */\n  port: number;\n}\n",
    "src/main.ts": `import { explainConfig, watchConfig } from "./config.gen.js";
import type { Config, ConfigWatcher, Explanation } from "./config.gen.js";
const explanation: Explanation = explainConfig();
const watcher: ConfigWatcher<Config> = watchConfig({ onChange: (config) => console.log(config.db.port) });
console.log(explanation.values[0]?.origin, watcher.current.db.port);`,
  });
  expect(project.typepact(["generate"], dir).code).toBe(0);
  expect(project.tsc(dir).text).toBe("");
  expect(project.node(["dist/main.js"], dir, { DB__PORT: "2" }).text).toBe("DB__PORT 2\n");
});
