import path from "node:path";
import { afterAll, beforeEach, expect, test, vi } from "vitest";
import { lastRelease } from "../../src/api/sources/last-release.js";
import { TARBALL_LIMITS, unpack } from "../../src/api/sources/tarball.js";
import { changesAt, exportsAt, startRegistry, tarball } from "../support/packages.js";
import { exists, folder } from "../support/project.js";

const published = (name, version, types, more = {}) => ({
  "package.json": { name, version, types: "index.d.ts", ...more },
  "index.d.ts": types,
});
const MARK = path.join(folder(), "ran");
const scripts = { postinstall: `node -e "fs.writeFileSync(process.argv[1], '')" "${MARK}"` };
const LIB = published("lib", "1.0.0", 'export * from "dep"; export * from "peer"; export type { Gone } from "gone";', {
  dependencies: { dep: "^1.0.0", unused: "1" },
  peerDependencies: { peer: "*", gone: "*" },
});
const registry = await startRegistry([
  LIB,
  published("lib", "2.0.0", "export declare const fromDep: 1;"),
  published("dep", "1.0.0", "export declare const fromDep: 1;", { scripts }),
  published("peer", "1.0.0", "export declare const fromPeer: 1;"),
]);
afterAll(async () => {
  vi.unstubAllEnvs();
  await registry.close();
});
beforeEach(() => {
  registry.requests.length = 0;
  vi.stubEnv("npm_config_registry", registry.url);
  vi.stubEnv("npm_config_noproxy", "127.0.0.1");
  vi.stubEnv("npm_config_cache", folder());
});

test("a version comes with the dependencies that its types import, and no script runs", async () => {
  expect((await exportsAt(folder(), "npm:lib@^1"))["."]).toEqual(expect.arrayContaining(["fromDep", "fromPeer"]));
  expect(registry.requests).not.toContain("unused");
  expect(exists(MARK, ".")).toBe(false);
});

test("a dist-tag names a version, and none means the latest", async () => {
  expect(await changesAt(folder(), "npm:dep@first", "npm:lib")).toEqual([]);
});

test.each([
  ["1.5.0", "local"],
  ["2.0.0", "fromDep"],
])("the project's dependency at %s gives %s", async (version, name) => {
  const dir = folder({
    "old.tgz": tarball(published("lib", "1.0.0", 'export * from "dep";', { dependencies: { dep: "^1.0.0" } })),
    "node_modules/dep/package.json": { name: "dep", version },
    "node_modules/dep/index.d.ts": "export declare const local: 1;",
  });
  expect(await exportsAt(dir, "old.tgz")).toEqual({ ".": [name] });
});

test("a checkout with nothing installed borrows what was fetched for the other version", async () => {
  const dependencies = { dep: "^1.0.0" };
  const dir = folder({
    "old.tgz": tarball(published("lib", "1.0.0", 'export * from "dep"; export declare const a: 1;', { dependencies })),
    "package.json": { name: "lib", main: "dist/index.js", dependencies },
    "src/index.ts": 'import { fromDep } from "dep"; export * from "dep"; export const a = fromDep;',
  });
  expect(await changesAt(dir, "old.tgz", ".")).toEqual([]);
});

test("a dependency that cannot be had is undecided", async () => {
  const files = published("lib", "1.0.0", 'export * from "gone";', { dependencies: { gone: "1" } });
  expect(await changesAt(folder({ "a.tgz": tarball(files) }), "a.tgz", "a.tgz")).toContainEqual(
    expect.stringContaining("a.tgz needs the types of gone@1"),
  );
});

test.each([
  ["npm:lib@9.9.9", "no such version"],
  ["npm:nope@1", "no such package"],
  ["npm:--help", "does not name a version"],
  ["npm:lib@file:..", "does not name a version"],
  ["nope.tgz", "is no directory or file"],
])("%s is refused", async (source, message) => {
  await expect(exportsAt(folder(), source)).rejects.toThrow(message);
});

test("without a tag the last release is the registry's latest", async () => {
  const at = (manifest) => lastRelease(folder({ "package.json": manifest }));
  expect(await at({ name: "lib", private: true })).toBeUndefined();
  expect(registry.requests).toEqual([]);
  expect(await at({ name: "lib" })).toEqual({
    source: "npm:lib@2.0.0",
    version: "2.0.0",
    published: ["1.0.0", "2.0.0"],
  });
  expect(await at({ name: "nope" })).toBeUndefined();
});

test("a registry that is down is named as the cause", async () => {
  const stopped = await startRegistry([]);
  await stopped.close();
  vi.stubEnv("npm_config_registry", stopped.url);
  await expect(exportsAt(folder(), "npm:lib@1.0.0")).rejects.toThrow("cannot be reached");
  await expect(lastRelease(folder({ "package.json": { name: "lib" } }))).rejects.toThrow("cannot be reached");
});

test.each([
  ["has a path that leaves", tarball(LIB, [{ path: "package/../../out.d.ts" }])],
  ["has a path that leaves", tarball(LIB, [{ path: path.posix.join(MARK, "out.d.ts") }])],
  ["has a link that leaves", tarball(LIB, [{ path: "package/a", type: "SymbolicLink", linkpath: "../b" }])],
  ["has a link that leaves", tarball(LIB, [{ path: "package/a", type: "Link", linkpath: "../b" }])],
  ["cannot be unpacked", tarball(LIB).subarray(0, 100)],
  ["cannot be unpacked", "some text"],
  ["cannot be unpacked", ""],
  ["unpacks to more than 1024 MB", tarball(LIB, [{ path: "package/big", size: 2 ** 31 }])],
  ["has no package.json", tarball({ "index.d.ts": "" })],
])("a tarball that %s is refused", async (message, bytes) => {
  await expect(exportsAt(folder({ "a.tgz": bytes }), "a.tgz")).rejects.toThrow(`a.tgz ${message}`);
});

test.each([
  [{ entries: 1 }, "more than 1 entries"],
  [{ packedBytes: 10 }, "is larger than"],
])("the limit %j holds", async (limit, message) => {
  const file = path.join(folder({ "a.tgz": tarball(LIB) }), "a.tgz");
  await expect(unpack(file, folder(), "a.tgz", { ...TARBALL_LIMITS, ...limit })).rejects.toThrow(message);
});
