import { execFile } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { promisify } from "node:util";
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test, vi } from "vitest";
import { cacheFolder } from "../../src/api/sources/cache-folder.js";
import { readCached, writeCached } from "../../src/api/sources/cache.js";
import { cacheFiles, restoreFiles } from "../../src/api/sources/cached-files.js";
import { locate } from "../../src/api/sources/locate.js";
import { decidingSettings } from "../../src/api/sources/npm-settings.js";
import { withScratch } from "../../src/core/scratch.js";
import { installed, library, released } from "../support/library.js";
import { changesAt, exportsAt, startRegistry } from "../support/packages.js";
import { exists, folder, read, ROOT, write } from "../support/project.js";

const published = (name, version, types, more = {}, files = {}) => ({
  "package.json": { name, version, types: "index.d.ts", ...more },
  "index.d.ts": types,
  ...files,
});
const value = (name) => `export declare const ${name}: 1;`;
const registry = await startRegistry([
  published(
    "lib",
    "1.0.0",
    `export * from "dep"; ${value("dropped")} ${value("phantom")}`,
    { dependencies: { dep: "^1.0.0" } },
    { "index.js": "exports.dropped = exports.fromDep = 1;", "README.md": "# lib" },
  ),
  published("lib", "2.0.0", value("added")),
  published("dep", "1.0.0", value("fromDep"), {}, { "index.js": "// the code of dep" }),
  published("needy", "1.0.0", 'export * from "gone";', { dependencies: { gone: "1" } }),
  { "package.json": { name: "untyped", version: "1.0.0" }, "index.js": "exports.a = 1;" },
  published("loose", "1.0.0", 'import "untyped"; export { a } from "untyped";', { dependencies: { untyped: "1" } }),
]);
const other = await startRegistry([published("lib", "2.0.0", value("elsewhere"))]);
const CHANGES = ["export-removed dropped", "export-removed fromDep", "export-added added"].sort();
const DAY = 24 * 60 * 60 * 1000;

function useRegistry() {
  vi.stubEnv("npm_config_registry", registry.url);
  vi.stubEnv("npm_config_noproxy", "127.0.0.1");
  vi.stubEnv("npm_config_cache", folder());
  registry.requests.length = 0;
}
beforeEach(useRegistry);
afterEach(() => {
  vi.unstubAllEnvs();
  vi.useRealTimers();
});
afterAll(() => Promise.all([registry.close(), other.close()]));

const cache = () => process.env.TYPEPACT_CACHE_DIR;
const entries = () => fs.readdirSync(path.join(cache(), "fetched")).map((name) => path.join(cache(), "fetched", name));
const compare = async (dir = folder()) => (await changesAt(dir, "npm:lib@1.0.0", "npm:lib@2.0.0")).sort();

/** With no npm on the PATH, an attempt to start it is an error. */
async function withoutNpm(work) {
  const { PATH } = process.env;
  vi.stubEnv("PATH", folder());
  registry.requests.length = 0;
  try {
    const result = await work();
    expect(registry.requests).toEqual([]);
    return result;
  } finally {
    vi.stubEnv("PATH", PATH);
  }
}

describe("a cache that was filled", () => {
  const filled = folder();
  beforeAll(async () => {
    useRegistry();
    vi.stubEnv("TYPEPACT_CACHE_DIR", filled);
    expect(await compare()).toEqual(CHANGES);
    vi.unstubAllEnvs();
  });
  beforeEach(() => fs.cpSync(filled, cache(), { recursive: true }));

  test("serves another project without npm", async () => {
    expect(await withoutNpm(compare)).toEqual(CHANGES);
  });

  test("has the README, and of dependencies only the types", async () => {
    const readme = () =>
      withScratch(async (scratch) =>
        read((await locate({ project: folder(), scratch }, "npm:lib@1.0.0")).root, "README.md"),
      );
    expect(await withoutNpm(readme)).toBe("# lib");
    const stored = entries()
      .map((file) => fs.readFileSync(file, "latin1"))
      .join("");
    expect(stored).toContain(value("fromDep"));
    expect(stored).not.toContain("the code of dep");
  });

  test.each(["npm:lib@^2", "npm:lib@2.0", "npm:lib@latest", "npm:lib"])("still asks for %s", async (source) => {
    expect(await exportsAt(folder(), source)).toEqual({ ".": ["added"] });
    await expect(withoutNpm(() => exportsAt(folder(), source))).rejects.toThrow("npm cannot be started");
  });

  test("asks for dependencies again the next day, and replaces their entry", async () => {
    const count = entries().length;
    vi.useFakeTimers({ toFake: ["Date"], now: Date.now() + DAY });
    expect(await compare()).toEqual(CHANGES);
    expect(registry.requests).toContain("dep");
    expect(registry.requests).not.toContain("lib");
    expect(entries()).toHaveLength(count);
  });

  test("does not serve another registry", async () => {
    const elsewhere = { ".": ["elsewhere"] };
    const publisher = folder({ "package.json": { name: "lib", publishConfig: { registry: other.url } } });
    expect(await exportsAt(publisher, "npm:lib@2.0.0")).toEqual(elsewhere);
    vi.stubEnv("npm_config_registry", other.url);
    expect(await exportsAt(folder(), "npm:lib@2.0.0")).toEqual(elsewhere);
  });

  const each = (damage) => () => entries().forEach(damage);
  const rewriting = (change) => each((file) => fs.writeFileSync(file, change(fs.readFileSync(file))));
  test.each([
    ["empty entries", rewriting(() => "")],
    ["truncated entries", rewriting((bytes) => bytes.subarray(0, -1))],
    ["garbage", rewriting((bytes) => Buffer.alloc(bytes.length, "garbage"))],
    ["a changed byte", rewriting((bytes) => Buffer.from(bytes.toString("latin1").replace("const", "Const"), "latin1"))],
    [
      "swapped entries",
      () => {
        const contents = entries().map((file) => fs.readFileSync(file));
        entries().forEach((file, index) => fs.writeFileSync(file, contents.at(index - 1)));
      },
    ],
    ["versions whose content is gone", each((file) => fs.readFileSync(file).includes("sha512-") || fs.rmSync(file))],
    ["folders for entries", each((file) => write(write(file, { ".": null }), { inner: "" }))],
    ["a file for its folder", () => write(write(cache(), { fetched: null }), { fetched: "" })],
  ])("heals from %s", async (_, damage) => {
    damage();
    expect(await compare()).toEqual(CHANGES);
    expect(registry.requests).toContain("lib");
    expect(await withoutNpm(compare)).toEqual(CHANGES);
  });

  test("loses what was not used for 30 days, and nothing that is not its own", async () => {
    const ageAll = (days) =>
      entries().forEach((file) => fs.utimesSync(file, new Date(), new Date(fs.statSync(file).mtimeMs - days * DAY)));
    write(cache(), { "fetched/notes.txt": "" });
    const kept = entries();
    writeCached({ subject: ["unused"] }, Buffer.from("a"));
    ageAll(2);
    await withoutNpm(compare);
    ageAll(29);
    const before = entries();
    writeCached({ subject: ["new"] }, Buffer.from("b"));
    expect(before.filter((file) => fs.existsSync(file))).toEqual(kept);
  });
});

test("a cache that cannot be written costs only time", async () => {
  const dir = folder({ file: "mine" });
  vi.stubEnv("TYPEPACT_CACHE_DIR", path.join(dir, "file"));
  expect(await compare()).toEqual(CHANGES);
  expect(read(dir, "file")).toBe("mine");
});

test("so does having no home", async () => {
  for (const name of ["TYPEPACT_CACHE_DIR", "XDG_CACHE_HOME", "HOME", "LOCALAPPDATA"]) vi.stubEnv(name, undefined);
  expect(await compare()).toEqual(CHANGES);
});

test("runs at the same time share a cache, and a later one does not load tar", async () => {
  const args = [path.join(ROOT, "dist/bin/main.js"), "api", "diff", "npm:lib@1.0.0", "npm:lib@2.0.0"];
  const run = () =>
    promisify(execFile)(process.execPath, args, { cwd: folder(), env: { ...process.env, NODE_DEBUG: "esm" } });
  const TAR = /node_modules[\\/]tar[\\/]/;
  const [first, second] = await Promise.all([run(), run()]);
  const later = await withoutNpm(() => run());
  expect(first.stdout).toContain("dropped");
  expect([second.stdout, later.stdout]).toEqual([first.stdout, first.stdout]);
  expect(first.stderr + second.stderr).toMatch(TAR);
  expect(later.stderr).not.toMatch(TAR);
});

test("a failure is not kept", async () => {
  for (const _ of [1, 2]) {
    registry.requests.length = 0;
    expect(await changesAt(folder(), "npm:needy@1.0.0", "npm:needy@1.0.0")).toContainEqual(
      expect.stringContaining("needs the types of gone@1"),
    );
    expect(registry.requests).toContain("gone");
  }
});

test("a dependency without types gives the same from the cache", async () => {
  const loosely = () => changesAt(folder(), "npm:loose@1.0.0", "npm:lib@2.0.0");
  const first = await loosely();
  expect(await withoutNpm(loosely)).toEqual(first);
});

test("the dependencies of an old ref are kept too", async () => {
  const at = (dep) =>
    library({ manifest: { dependencies: { dep } }, files: { "src/index.ts": 'export * from "dep";' } });
  const dir = write(released(at("^1.0.0"), at("^2.0.0")), installed("dep", "2.0.0", "export {};"));
  for (const isFetched of [true, false]) {
    registry.requests.length = 0;
    expect(await changesAt(dir, "git:v1.0.0", ".")).toEqual(["export-removed fromDep"]);
    expect(registry.requests.includes("dep")).toBe(isFetched);
  }
});

test("no credential or address is stored, and a new token finds the same entries", async () => {
  const withToken = (token) => folder({ ".npmrc": `${registry.url.slice("http:".length)}:_authToken=${token}` });
  await compare(withToken("first-secret"));
  for (const file of entries()) expect(fs.readFileSync(file, "latin1")).not.toMatch(/secret|127\.0\.0\.1/);
  expect(await withoutNpm(() => compare(withToken("second-secret")))).toEqual(CHANGES);
});

describe("the settings that decide the registry", () => {
  const npmrc = (text, name = ".npmrc") => folder({ [name]: text });
  const variable = (name, text) => vi.stubEnv(name, text) && folder();
  beforeEach(() => {
    for (const name of ["userconfig", "globalconfig", "prefix"]) vi.stubEnv(`npm_config_${name}`, undefined);
  });

  test.each([
    ["the project's file", (url) => npmrc(`@x:registry = ${url}`)],
    ["a variable in it", (url) => variable("MIRROR", url) && npmrc("registry=${MIRROR}")],
    [
      "the workspace's file",
      (url) =>
        path.join(
          folder({ "package.json": { workspaces: ["a"] }, "a/package.json": {}, ".npmrc": `registry=${url}` }),
          "a",
        ),
    ],
    ["a scope's variable", (url) => variable("npm_config_@x:registry", url)],
    ["a variable in capitals", (url) => variable("NPM_CONFIG_REGISTRY", url)],
    [
      "the user's file",
      (url) => variable(process.platform === "win32" ? "USERPROFILE" : "HOME", npmrc(`registry=${url}`)),
    ],
    [
      "a user's file elsewhere",
      (url) => variable("npm_config_userconfig", path.join(npmrc(`registry=${url}`), ".npmrc")),
    ],
    ["the global file", (url) => variable("npm_config_prefix", npmrc(`registry=${url}`, "etc/npmrc"))],
  ])("include %s", (_, projectWith) => {
    const [first, again, changed] = [registry, registry, other].map(({ url }) => decidingSettings(projectWith(url)));
    expect(again).toEqual(first);
    expect(changed).not.toEqual(first);
  });
});

describe("an entry with a sound checksum", () => {
  const key = { subject: ["files"] };

  test.each(["../out.ts", "a/../../out.ts", "..\\out.ts", "/out.ts", "c:out.ts", "a.ts/b.ts"])(
    "and the path %s is not used",
    (name) => {
      const dir = folder();
      cacheFiles(key, new Map(["a.ts", name].map((one) => [one, Buffer.from("a")])));
      expect(readCached(key)).toBeDefined();
      expect(restoreFiles(key, path.join(dir, "package"), () => true)).toBeUndefined();
      expect(fs.readdirSync(dir)).toEqual([]);
    },
  );

  test.each(["", "{}\n", "[1]\n", '[["a",2]]\na', '[["a",-1],["b",2]]\na'])(
    "and the content %j is not used",
    (text) => {
      const dir = folder();
      writeCached(key, Buffer.from(text));
      expect(restoreFiles(key, path.join(dir, "package"), () => true)).toBeUndefined();
      expect(exists(dir, "package")).toBe(false);
    },
  );
});

test.skipIf(process.platform === "win32")("an entry that has become a link is not written through", () => {
  const [key, dir] = [{ subject: ["linked"] }, folder({ file: "mine" })];
  writeCached(key, Buffer.from("a"));
  const [entry] = entries();
  fs.rmSync(entry);
  fs.symlinkSync(path.join(dir, "file"), entry);
  writeCached(key, Buffer.from("b"));
  expect([read(dir, "file"), readCached(key).toString()]).toEqual(["mine", "b"]);
});

test.each([
  ["linux", { HOME: "/home" }, "/home/.cache/typepact"],
  ["linux", { HOME: "/home", XDG_CACHE_HOME: "/xdg" }, "/xdg/typepact"],
  ["linux", { HOME: "/home", XDG_CACHE_HOME: "relative" }, "/home/.cache/typepact"],
  ["linux", { XDG_CACHE_HOME: "/xdg", TYPEPACT_CACHE_DIR: "/mine" }, "/mine"],
  ["darwin", { HOME: "/home" }, "/home/Library/Caches/typepact"],
  ["win32", { HOME: "/home", LOCALAPPDATA: "/local" }, "/local/typepact"],
  ["linux", { HOME: "" }, undefined],
] as const)("on %s with %j the cache is in %s", (platform, env, expected) => {
  const found = cacheFolder(env, platform);
  expect(found && path.resolve(found)).toBe(expected && path.resolve(expected));
});
