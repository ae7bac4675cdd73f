import { expect, test } from "vitest";
import { generate } from "../../src/index.js";
import { application, read } from "../support/project.js";
import { linesOf } from "./model-support.js";

const SHARED = "export interface Shared {\n  /** Größe. @default 5 */\n  size: number | null;\n}\n";
const source = (from) =>
  `import type { Shared } from "${from}";\n/**\n * @options s\n */\nexport interface S extends Shared {}\n`;
const project = (compilerOptions, from = "./lib/shared") => ({
  "tsconfig.json": { compilerOptions: { lib: ["es2022"], types: [], ...compilerOptions }, include: ["src"] },
  "src/options.ts": source(from),
  "src/lib/shared.ts": SHARED,
});
const saved = (encode) => ({
  ...project({}),
  "src/options.ts": encode(source("./lib/shared")),
  "src/lib/shared.ts": encode(SHARED),
});

test.each([
  ["baseUrl", project({ baseUrl: "src" }, "lib/shared")],
  ["paths", project({ paths: { "@/*": ["./src/*"] } }, "@/lib/shared")],
  ["paths under baseUrl", project({ baseUrl: "src", paths: { "~/*": ["lib/*"] } }, "~/shared")],
  ["node10, ES5 and CommonJS", project({ moduleResolution: "node", target: "es5", module: "commonjs", strict: false })],
  ["node10 with ES modules", project({ moduleResolution: "node10", module: "esnext" })],
  ["options that are gone", project({ module: "amd", importsNotUsedAsValues: "error", out: "all.js" })],
  [
    "node10 and a path that a package does not export",
    {
      ...project({ moduleResolution: "node", module: "commonjs" }, "old/lib/shared"),
      "node_modules/old/package.json": { name: "old", version: "1.0.0", exports: "./index.js" },
      "node_modules/old/lib/shared.d.ts": SHARED,
    },
  ],
  [
    "a base with paths, comments and a BOM",
    {
      ...project({}, "@/shared"),
      "tsconfig.json": '\uFEFF// Ours.\n{ "extends": "./base/tsconfig.json", "include": ["src"], }',
      "base/tsconfig.json": { compilerOptions: { lib: ["es2022"], types: [], paths: { "@/*": ["../src/lib/*"] } } },
    },
  ],
  [
    "a solution of unbuilt projects",
    {
      ...project({}, "../lib/shared"),
      "tsconfig.json": { files: [], references: [{ path: "tsconfig.app.json" }] },
      "tsconfig.app.json": {
        compilerOptions: { composite: true, types: [] },
        include: ["src"],
        references: [{ path: "lib" }],
      },
      "lib/tsconfig.json": { compilerOptions: { composite: true, outDir: "out" } },
      "lib/shared.ts": SHARED,
    },
  ],
  ["CRLF", saved((text) => text.replaceAll("\n", "\r\n"))],
  ["a BOM", saved((text) => `\uFEFF${text}`)],
  ["UTF-16", saved((text) => Buffer.from(`\uFEFF${text}`, "utf16le"))],
  ["big-endian UTF-16", saved((text) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16())],
  [
    "errors elsewhere",
    { ...project({}), "src/wrong.ts": 'export const n: number = "";', "src/broken.ts": "export const = ;" },
  ],
  [
    "an import of the loader before it exists",
    {
      ...project({}),
      "src/options.ts": `import { loadConfig } from "./config.gen.js";\n${source("./lib/shared")}export const config = loadConfig();`,
    },
  ],
])(
  "a project with %s generates",
  async (_, files) => {
    const dir = application(files);
    expect(linesOf((await generate({ dir })).findings)).toEqual([]);
    expect(JSON.parse(read(dir, "config.schema.json")).properties.s.properties).toEqual({
      size: { description: "Größe.", anyOf: [{ type: "number" }, { type: "null" }], default: 5 },
    });
  },
  30_000,
);
