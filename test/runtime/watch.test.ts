import fs from "node:fs";
import path from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { ALL_PARTS, ConfigError, watch } from "../../src/runtime/index.js";
import { isSameValue } from "../../src/runtime/watch/same-value.js";
import { application, folder, SECRET, yaml } from "./support.js";

const FILE = "config/default.yaml";
const port = (value) => `db:\n  port: ${value}\n`;
const until = (read) => expect.poll(read, { timeout: 15_000 });

function watching(dir, options = {}) {
  const [changes, errors] = [[], []];
  const watcher = watch(application, ALL_PARTS, {
    dir,
    env: { PGPASSWORD: SECRET },
    argv: [],
    onChange: (config, previous) => changes.push([previous.db.port, config.db.port]),
    onError: (error) => errors.push(error),
    ...options,
  });
  onTestFinished(() => watcher.close());
  const save = (name, text) => {
    const file = path.join(dir, name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(`${file}.tmp`, text);
    fs.renameSync(`${file}.tmp`, file);
  };
  return { watcher, changes, errors, save, file: path.join(dir, FILE) };
}

/** With these, the test decides how long a writer pauses, and only the poll can notice a change. */
function controlClock() {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
}

test("the first load throws like loadConfig", () => {
  expect(() => watching(folder(yaml(port("x"))))).toThrow(ConfigError);
});

test("follows one atomic save after another", async () => {
  const { watcher, changes, save } = watching(folder(yaml(port(1))));
  for (const value of [2, 3]) {
    save(FILE, port(value));
    await until(() => watcher.current.db.port).toBe(value);
  }
  expect(changes.flat()).toEqual([1, 2, 2, 3]);
});

test("follows the link that Kubernetes swaps", async () => {
  const dir = folder(Object.fromEntries([1, 2, 3].map((n) => [`config/..v${n}/default.yaml`, port(n)])));
  const at = (name) => path.join(dir, "config", name);
  fs.symlinkSync("..v1", at("..data"));
  fs.symlinkSync("..data/default.yaml", at("default.yaml"));
  const { watcher, errors } = watching(dir);
  for (const n of [2, 3]) {
    fs.symlinkSync(`..v${n}`, at("..data_tmp"));
    fs.renameSync(at("..data_tmp"), at("..data"));
    fs.rmSync(at(`..v${n - 1}`), { recursive: true });
    await until(() => watcher.current.db.port).toBe(n);
  }
  expect(errors).toEqual([]);
});

test.each([
  [FILE, port(7)],
  [".env", "DB__PORT=7\n"],
  ["run/secrets/db__port", "7\n"],
])("notices a new %s", async (name, text) => {
  const { changes, save } = watching(folder(), { secretsDir: "run/secrets" });
  save(name, text);
  await until(() => changes.length).toBe(1);
  expect(changes).toEqual([[5432, 7]]);
});

test("keeps the last good value until the file is mended", async () => {
  const { watcher, changes, errors, save } = watching(folder(yaml(port(1))));
  save(FILE, port("many"));
  await until(() => errors.length).toBe(1);
  expect(errors[0].message).toContain("config/default.yaml:2:9");
  expect(watcher.current.db.port).toBe(1);
  save(FILE, port(2));
  await until(() => changes.length).toBe(1);
  expect(changes).toEqual([[1, 2]]);
  expect(errors).toHaveLength(1);
});

test("a deleted file counts as after a restart", async () => {
  const { changes, file } = watching(folder(yaml(port(1))));
  fs.rmSync(file);
  await until(() => changes.length).toBe(1);
  expect(changes).toEqual([[1, 5432]]);
});

test.each(["", "db:\n", "db:\n  port: 80"])("does not take a file written as far as %j", (part) => {
  controlClock();
  const { changes, errors, file } = watching(folder(yaml(port(1))));
  fs.writeFileSync(file, part);
  vi.advanceTimersByTime(700);
  fs.appendFileSync(file, port(8080).slice(part.length));
  vi.advanceTimersByTime(5000);
  expect([changes, errors]).toEqual([[[1, 8080]], []]);
});

test("polls, is silent about an equal value, and stops when closed", () => {
  controlClock();
  const { watcher, changes, save } = watching(folder(yaml(port(1))));
  for (const text of [`# a remark\n${port(1)}`, port(2)]) {
    save(FILE, text);
    vi.advanceTimersByTime(5000);
  }
  watcher.close();
  save(FILE, port(3));
  vi.advanceTimersByTime(5000);
  expect(changes).toEqual([[1, 2]]);
});

test.each([
  (n) => new URL(`https://example.com/${n}`),
  (n) => new Date(n),
  (n) => new Set([{ n }]),
  (n) => new Map([[n, [1n]]]),
  (n) => ({ [n]: null }),
])("compares values by content: %#", (make) => {
  expect([isSameValue(make(1), make(1)), isSameValue(make(1), make(2))]).toEqual([true, false]);
});

test("follows the file that NAME_FILE names, and a .env that names another", async () => {
  const { watcher, errors, save } = watching(folder({ ".env": "PGPASSWORD_FILE=a\n", a: "one\n", b: "three\n" }), {
    env: {},
  });
  save("a", "two\n");
  await until(() => watcher.current.db.password).toBe("two");
  save(".env", "PGPASSWORD_FILE=b\n");
  await until(() => watcher.current.db.password).toBe("three");
  save("b", "four\n");
  await until(() => watcher.current.db.password).toBe("four");
  expect(errors).toEqual([]);
});

test("validate judges each reload, and one that throws leaves the last good value", async () => {
  const validate = ({ db }) => {
    if (db.port === 3) throw new Error("no threes");
    return db.port === 2 ? [{ key: "db:port", message: "is taken" }] : [];
  };
  const { watcher, errors, save } = watching(folder(yaml(port(1))), { validate });
  save(FILE, port(2));
  await until(() => errors[0]?.problems).toMatchObject([{ key: "db:port", origin: `${FILE}:2:9` }]);
  save(FILE, port(3));
  await until(() => errors[1]?.message).toContain("no threes");
  expect(watcher.current.db.port).toBe(1);
});
