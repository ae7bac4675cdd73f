import path from "node:path";
import { describe, expect, test } from "vitest";
import { apiCoverage, apiReport } from "../../src/index.js";
import { KEEP, KEEP_AND_DROP, library, released } from "../support/library.js";
import { changesAt, exportsAt, tarball } from "../support/packages.js";
import { folder, write } from "../support/project.js";
import { reportOf, summaryAt, withOptions } from "./support.js";

describe("an entry that a bundler renames", () => {
  const manifest = { exports: { "./server": { types: "./dist/server.d.ts", default: "./dist/server.js" } } };
  const SOURCE = { "src/adapters/http.ts": "export const serve = 1;" };
  const at = (files, more = {}) =>
    exportsAt(folder(library({ manifest: { ...manifest, ...more }, files: { ...SOURCE, ...files } })));

  test.each([
    ["tsup.config.ts", 'export default defineConfig({ entry: { server: "src/adapters/http.ts" } });'],
    [
      "tsdown.config.ts",
      'const entry = { "server": `./src/adapters/http.ts` } as const; export default () => [{ entry }];',
    ],
    ["build.config.ts", 'export default { entries: ["src/index", { input: "src/adapters/http", name: "server" }] };'],
    [
      "vite.config.mts",
      'export default { build: { lib: { entry: resolve(__dirname, "src", "adapters/http.ts"), fileName: "server" } } };',
    ],
    ["rollup.config.js", 'export default { input: "src/adapters/http.ts", output: [{ file: "dist/server.js" }] };'],
  ])("is traced by %s, which is not run", async (name, text) => {
    expect(await at({ [name]: `throw new Error();\n${text}` })).toEqual({ "./server": ["serve"] });
  });

  test("is traced by package.json, and wins over a file of its name", async () => {
    const tsup = { entry: { server: "src/adapters/http.ts" } };
    expect(await at({ "src/server.ts": "export const other = 1;" }, { tsup })).toEqual({ "./server": ["serve"] });
  });

  test("is mapped in settings, in each version by its own", async () => {
    const mapped = (source) => ({ "typepact.json": { api: { entries: { "./server": source } } } });
    const before = library({ manifest, files: { "src/a.ts": KEEP_AND_DROP, ...mapped("src/a.ts") } });
    expect(await summaryAt(released(before, { "src/a.ts": null, "src/b.ts": KEEP, ...mapped("src/b.ts") }))).toEqual([
      "export-removed drop",
    ]);
    const unmapped = library({ manifest, files: { "src/a.ts": KEEP_AND_DROP } });
    expect(await summaryAt(released(unmapped, { "src/a.ts": KEEP, ...mapped("src/a.ts") }))).toEqual([
      "export-removed drop",
    ]);
    expect(await summaryAt(released(before, mapped("src/typo.ts")))).toEqual([
      expect.stringContaining("names src/typo.ts, which is not there"),
    ]);
  });

  test("is not traced by its name where settings name a file that is not there", async () => {
    const dir = released(library(), { "typepact.json": { api: { entries: { ".": "src/typo.ts" } } } });
    expect(await summaryAt(dir)).toEqual([expect.stringContaining("names src/typo.ts, which is not there")]);
  });

  test("is traced in a part with a src and a dist of its own", async () => {
    const exports = { "./utils": { types: "./utils/dist/index.d.ts" } };
    expect(await at({ "utils/src/index.tsx": KEEP }, { exports })).toEqual({ "./utils": ["keep"] });
  });

  test("is mapped by a pattern", async () => {
    const dir = folder(
      library({ manifest: { exports: { "./tools/*": "./dist/t-*.js" } }, files: { "src/kit/saw/main.ts": KEEP } }),
    );
    expect(await exportsAt(dir, ".", { entries: { "./tools/*": "src/kit/*/main.ts" } })).toEqual({
      "./tools/saw": ["keep"],
    });
  });

  test("is mapped by a pattern whose rest has the same letters, or one subpath at a time", async () => {
    const dir = folder(
      library({ manifest: { exports: { "./tools/*": "./dist/t-*.js" } }, files: { "src/kit/a/main.ts": KEEP } }),
    );
    for (const entries of [{ "./tools/*": "src/kit/*/main.ts" }, { "./tools/a": "src/kit/a/main.ts" }]) {
      expect(await exportsAt(dir, ".", { entries })).toEqual({ "./tools/a": ["keep"] });
      expect(await changesAt(dir, ".", ".", { entries })).toEqual([]);
    }
  });

  test("is not taken for new or gone while it cannot be traced", async () => {
    const built = tarball({
      "package.json": { name: "lib", type: "module", ...manifest },
      "dist/server.d.ts": "export {};",
      "dist/server.js": "",
    });
    const dir = folder({ ...library({ manifest, files: SOURCE }), "old.tgz": built });
    expect(await changesAt(dir, "old.tgz", ".")).toEqual([expect.stringContaining('"./server" is not read')]);
  });

  test("is no concern where it is a script written by hand, or an asset", async () => {
    const exports = {
      ".": "./dist/index.js",
      "./register": "./register.js",
      "./style.css": "./dist/style.css",
      "./themes/*": "./dist/themes/*",
    };
    expect(await summaryAt(released(library({ manifest: { exports }, files: { "register.js": "" } })))).toEqual([]);
  });
});

test("api.exclude leaves entries, exports and members out of the diff, the report and coverage", async () => {
  const exports = { ".": "./dist/index.js", "./lab/*": "./dist/lab/*.js", "./lost": { types: "./dist/lost.d.ts" } };
  const index = (more) =>
    `/** Kept. @undocumented */ export class Client { get(): void {} ${more && "unstable_peek(): void {} raw = 1;"} } ${more}`;
  const files = {
    "typepact.json": { api: { exclude: ["./lab/*", "./lost", "unstable_*", "Client.raw"] } },
    "src/index.ts": index("export const unstable_two = 2;"),
    "src/lab/deep/one.ts": KEEP,
  };
  const dir = released(library({ manifest: { exports }, files }));
  const reports = (await apiReport({ dir, check: true })).files;
  expect(reports).toMatchObject([{ path: "api/index.api.md", text: expect.not.stringContaining("unstable_two") }]);
  expect(await apiCoverage({ dir })).toMatchObject({ total: 0, findings: [] });
  write(dir, { "src/index.ts": index(""), "src/lab": null });
  expect(await summaryAt(dir)).toEqual([]);
});

describe("a checkout equals its own tarball", () => {
  const built = (manifest, names, text = "export declare function keep(): void;") =>
    tarball({
      "package.json": { name: "lib", type: "module", ...manifest },
      ...Object.fromEntries(names.map((name) => [name, name.endsWith("ts") ? text : ""])),
    });
  const compare = async (manifest, tgz, files) => {
    const dir = folder({ ...library({ manifest, files: { "src/index.ts": KEEP, ...files } }), "old.tgz": tgz });
    return { forth: await changesAt(dir, "old.tgz", "."), back: await changesAt(dir, ".", "old.tgz") };
  };
  const NOTHING = { forth: [], back: [] };
  const both = (stem) => [`${stem}.d.ts`, `${stem}.js`, `${stem}.d.cts`, `${stem}.cjs`];
  const DUAL = { import: "./dist/index.js", require: "./dist/index.cjs" };
  const LOCALES = { exports: { ".": DUAL, "./locales/*": "./dist/locales/*" } };
  const locales = built(LOCALES, [...both("dist/index"), ...both("dist/locales/en")]);

  test("with a pattern that consumers add the extension to", async () => {
    expect(await compare(LOCALES, locales, { "src/locales/en.ts": KEEP })).toEqual(NOTHING);
    const { forth } = await compare(LOCALES, locales, { "src/locales/en.ts": "export {};" });
    expect(forth).toEqual(["export-removed keep", "export-removed keep"]);
  });

  test("with such a pattern, and only .mjs files", async () => {
    const manifest = { exports: { ".": "./dist/index.mjs", "./locales/*": "./dist/locales/*" } };
    const tgz = built(manifest, ["dist/index.d.mts", "dist/index.mjs", "dist/locales/en.d.mts", "dist/locales/en.mjs"]);
    expect(await compare(manifest, tgz, { "src/locales/en.ts": KEEP })).toEqual(NOTHING);
  });

  test("but not once it has dropped a format", async () => {
    const manifest = { exports: { ...LOCALES.exports, ".": "./dist/index.js" } };
    const { forth } = await compare(manifest, locales, { "src/locales/en.ts": KEEP });
    expect(forth).toEqual(["commonjs-dropped ", "entry-removed "]);
  });

  test("with a pattern, an ambient source, and an empty file for old compilers", async () => {
    const manifest = { exports: { "./*": { types: "./dist/*.d.ts", default: "./dist/*.js" } } };
    const tgz = tarball({
      "package.json": { name: "lib", type: "module", ...manifest },
      "dist/index.d.ts": "export declare function keep(): void;",
      "dist/index.js": "",
      "dist/too-old.d.ts": "",
    });
    expect(await compare(manifest, tgz, { "src/env.d.ts": "declare const MODE: string;" })).toEqual(NOTHING);
  });

  test("with copies for old compilers", async () => {
    const manifest = { exports: { "./*": "./*.js" }, typesVersions: { "<4": { "*": ["ts3/*"] } } };
    expect(await compare(manifest, built(manifest, ["index.d.ts", "index.js", "ts3/index.d.ts"]), {})).toEqual(NOTHING);
  });

  test("whose bundler gives require the default export itself", async () => {
    const tgz = tarball({
      "package.json": { name: "lib", type: "module", exports: DUAL },
      "dist/index.d.ts": "export default function run(): void;",
      "dist/index.d.cts": "declare function run(): void; export = run;",
    });
    expect(await compare({ exports: DUAL }, tgz, { "src/index.ts": "export default function run(): void {}" })).toEqual(
      NOTHING,
    );
  });

  test("whose bundler has named a default export", async () => {
    const tgz = built(
      { exports: "./dist/index.js" },
      ["dist/index.d.ts"],
      "declare class Box { private secret; size: number } export declare function open(): Box; export {};",
    );
    const files = {
      "src/index.ts": 'import Box from "./box.js"; export function open(): Box { return new Box(); }',
      "src/box.ts": "export default class Box { size = 1; private secret = 1; }",
    };
    expect(await compare({ exports: "./dist/index.js" }, tgz, files)).toEqual(NOTHING);
  });
});

test("a build into the package's own folder is not taken for declarations written by hand", async () => {
  const files = { ...withOptions({ outDir: "." }), ".gitignore": "", "index.d.ts": "export declare const stale: 1;" };
  expect(await exportsAt(folder(library({ manifest: { exports: "./index.js" }, files })))).toEqual({
    ".": ["drop", "keep"],
  });
});

test.each([
  ['export * from "../dist/index.js"; export declare const wrapper: 1;', ["drop", "keep", "wrapper"]],
  ["export declare const stale: 1;", ["drop", "keep"]],
])("a declaration file in lib is written by hand only if it wraps the build: %s", async (text, names) => {
  const exports = { ".": "./lib/index.js", "./bundle": "./dist/index.js" };
  expect((await exportsAt(folder(library({ manifest: { exports }, files: { "lib/index.d.ts": text } }))))["."]).toEqual(
    names,
  );
});

test("an outDir that an installed base has is not the package's", async () => {
  const files = {
    "node_modules/kit/base.json": { compilerOptions: { outDir: "PLACEHOLDER" } },
    "tsconfig.json": { extends: "./node_modules/kit/base.json", include: ["src"] },
  };
  expect(await exportsAt(folder(library({ files })))).toEqual({ ".": ["drop", "keep"] });
});

test("an entry for a condition that is not read is undecided", async () => {
  const exports = { ".": "./dist/index.js", "./native": { "react-native": "./dist/native.js" } };
  const { doubts } = await reportOf(library({ manifest: { exports }, files: { "src/native.ts": KEEP } }));
  expect(doubts).toEqual([expect.stringContaining('"./native" is not read')]);
});

test("a file that a sibling does not offer is taken in", async () => {
  const files = {
    ...withOptions({ rootDir: undefined, paths: { "app/*": ["../app/src/*.ts"] } }),
    "src/index.ts": 'export * from "app/size";',
  };
  const app = { "app/package.json": { name: "app", private: true }, "app/src/size.ts": "export const size = 1;" };
  const dir = folder({ "package.json": { workspaces: ["*"] }, ...app, ...library({ folder: "lib/", files }) });
  expect(await exportsAt(path.join(dir, "lib"))).toEqual({ ".": ["size"] });
});
