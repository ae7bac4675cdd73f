import fs from "node:fs";
import path from "node:path";
import * as esbuild from "esbuild";
import { build } from "rolldown";
import { beforeAll, describe, expect, test } from "vitest";
import { application, folder, node, ROOT, STRICT_OPTIONS, typepact, write } from "../support/project.js";
import { CASE_EXAMPLES } from "../unions/case-examples.js";
import { EXCHANGE_EXAMPLES } from "../unions/exchange-examples.js";
import { projectOf } from "../unions/support.js";
import { TREE_EXAMPLES } from "../unions/tree-examples.js";
import { VALUE_EXAMPLES } from "../unions/value-examples.js";
import { copyOfRepository, expectSuccess, npm } from "./support.js";

const SOURCES = {
  "src/options.ts": `
/** @options app */
export interface AppOptions {
  /** @default 3000 */
  port: number;
  fromJson: URL;
  fromYaml: string;
  fromToml: number[];
  store: { kind: "memory" } | { kind: "disk"; directory: string };
  retry?: {
    /** @default 3 */
    times?: number;
  };
}
`,
  "src/main.ts": `
import { ConfigError, loadConfig } from "./config.gen.js";

try {
  const { app } = loadConfig();
  const port: number = app.port;
  console.log(JSON.stringify({ ...app, port }));
} catch (error) {
  if (!(error instanceof ConfigError)) throw error;
  console.log(JSON.stringify(error.problems.map(({ key }) => key)));
}

if ("require" in globalThis) throw new Error("The loader has left a global behind.");

export function misuse(): void {
  // @ts-expect-error The result is read-only, which also shows that its type is not any.
  loadConfig().app.port = 1;
}
`,
};

const CONFIG_FILES = {
  "config/default.json": { app: { fromJson: "https://example.com/" } },
  "config/development.yaml": "app:\n  fromYaml: 0123\n  store: { kind: disk, directory: data }\n",
  "config/local.toml": "[app]\nfromToml = [1, 2]\n",
};

const STRICTEST = {
  ...STRICT_OPTIONS,
  allowUnreachableCode: false,
  allowUnusedLabels: false,
  declaration: true,
  isolatedModules: true,
  noFallthroughCasesInSwitch: true,
  noImplicitOverride: true,
  noImplicitReturns: true,
  noPropertyAccessFromIndexSignature: true,
};

function generated(type, compilerOptions = {}) {
  const dir = application({
    ...SOURCES,
    ...CONFIG_FILES,
    "package.json": { type, dependencies: { yaml: "*", "smol-toml": "*" } },
    "tsconfig.json": {
      // verbatimModuleSyntax forbids `import` in any CommonJS file.
      compilerOptions: { ...STRICTEST, verbatimModuleSyntax: type === "module", ...compilerOptions },
      include: ["src"],
    },
  });
  expectSuccess(typepact(["generate"], dir));
  return dir;
}

function expectToLoad(program, cwd) {
  expect(JSON.parse(expectSuccess(node([program], cwd)).stdout)).toEqual({
    port: 3000,
    fromJson: "https://example.com/",
    fromYaml: "0123",
    fromToml: [1, 2],
    store: { kind: "disk", directory: "data" },
  });
  expect(JSON.parse(expectSuccess(node([program], cwd, { APP__PORT: "many" })).stdout)).toEqual(["app:port"]);
}

function expectToCompileAndLoad(dir, toolchain, version) {
  const compiler = path.join(toolchain, "node_modules/typescript/bin/tsc");
  expect(node([compiler, "--version"], dir).stdout).toContain(`Version ${version}.`);
  expectSuccess(node([compiler, "--pretty", "false"], dir));
  // Started elsewhere, the loader must find the parsers from its own place.
  expectToLoad(path.join(dir, "dist/main.js"), folder(CONFIG_FILES));
}

describe("TypeScript 7", () => {
  test.each(["module", "commonjs"])("compiles a loader that runs, in a package of type %s", (type) => {
    const dir = generated(type, { erasableSyntaxOnly: true, isolatedDeclarations: true });
    expectToCompileAndLoad(dir, ROOT, "7");
  });
});

describe("TypeScript 5.0", () => {
  const TOOLCHAIN = "test/packaging/typescript-5.0";
  let toolchain;
  beforeAll(() => {
    toolchain = path.join(copyOfRepository([TOOLCHAIN]), TOOLCHAIN);
    expectSuccess(npm(["ci", "--ignore-scripts"], toolchain));
  });

  test.each([
    ["module", "nodenext"],
    ["commonjs", "commonjs"],
  ])("compiles a loader that runs, in a package of type %s with module %s", (type, module) => {
    const dir = generated(type, { module });
    const types = "node_modules/@types/node";
    fs.unlinkSync(path.join(dir, types));
    fs.symlinkSync(path.join(toolchain, types), path.join(dir, types), "junction");
    expectToCompileAndLoad(dir, toolchain, "5.0");
  });

  test("compiles generated unions", () => {
    const { dir } = projectOf(
      { ...CASE_EXAMPLES, ...TREE_EXAMPLES, ...VALUE_EXAMPLES, ...EXCHANGE_EXAMPLES },
      { noEmit: true },
    );
    expect(node([path.join(toolchain, "node_modules/typescript/bin/tsc")], dir).text).toBe("");
  });
});

describe("bundlers", () => {
  let dir;
  beforeAll(() => {
    dir = generated("module");
  });

  async function withEsbuild(input, outfile, format) {
    const options = { entryPoints: [input], outfile, format, bundle: true, minify: true, platform: "node" } as const;
    expect((await esbuild.build(options)).warnings).toEqual([]);
  }

  const withRolldown = (input, file, format) => build({ input, platform: "node", output: { file, format } });

  test.each([
    ["esbuild", "cjs", withEsbuild],
    ["esbuild", "esm", withEsbuild],
    ["Rolldown", "cjs", withRolldown],
    ["Rolldown", "esm", withRolldown],
  ])("%s takes the parsers along, as %s", async (_, format, bundle) => {
    const alone = folder(CONFIG_FILES);
    const program = path.join(alone, format === "esm" ? "main.mjs" : "main.cjs");
    await bundle(path.join(dir, "src/main.ts"), program, format);
    expectToLoad(program, alone);
  });

  test("a CommonJS bundle takes along parsers that are only for development", async () => {
    const app = write(generated("module"), { "package.json": { devDependencies: { yaml: "*", "smol-toml": "*" } } });
    typepact(["generate"], app);
    const alone = folder(CONFIG_FILES);
    await withEsbuild(path.join(app, "src/main.ts"), path.join(alone, "main.cjs"), "cjs");
    expectToLoad(path.join(alone, "main.cjs"), alone);
  });
});
