import path from "node:path";
import { runInNewContext } from "node:vm";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { application, node, read, tsc, typepact, write } from "../support/project.js";

const VARIABLES_ONLY = { config: { files: [], dotenv: false, arguments: false } };
const OPTIONS = `/** @options app */
export interface App {
  /** @format url */
  api: string;
  /** @secret @minLength 2 */
  key: string;
  /** @integer @default 3 */
  retries: number;
  /** @default "info" */
  level: "info" | "debug";
  /** @format duration @default "5s" */
  wait: number;
  origins?: string[];
  strict?: boolean;
}
`;
const ENV = '{ APP__API: "https://a.example", APP__KEY: "kk", APP__ORIGINS: "a,b", DEV: true }';
const LOADED = {
  app: { api: "https://a.example", key: "kk", retries: 3, level: "info", wait: 5000, origins: ["a", "b"] },
};

function project(settings, main, files = {}) {
  const dir = application({ "typepact.json": settings, "src/options.ts": OPTIONS, "src/main.ts": main, ...files });
  expect(typepact(["generate"], dir).code).toBe(0);
  return dir;
}

function bundled(dir, options = {}) {
  const entryPoints = [path.join(dir, "src/main.ts")];
  const { outputFiles, warnings } = buildSync({ entryPoints, bundle: true, minify: true, write: false, ...options });
  expect(warnings).toEqual([]);
  return outputFiles[0].text;
}

/** What a bundle prints where there is no process, no Buffer and no require. */
function printedWithoutNode(code) {
  const printed = [];
  const print = (text) => printed.push(text);
  runInNewContext(code, { console: { log: print, warn: print }, URL });
  return printed;
}

const printing = (call) => `import * as loader from "./config.gen.js";\nconsole.log(JSON.stringify(loader.${call}));\n`;

test("a loader of variables alone is small, and needs nothing of Node", () => {
  const code = bundled(project(VARIABLES_ONLY, printing(`loadConfig({ env: ${ENV} })`)));
  expect(printedWithoutNode(code).map((line) => JSON.parse(line))).toEqual([LOADED]);
  expect(code).not.toContain("node:");
  expect(code.length).toBeLessThan(20_000);
});

test("it still explains and watches", () => {
  const main = `import { explainConfig, watchConfig } from "./config.gen.js";
const watcher = watchConfig({ env: ${ENV}, onChange: () => {} });
watcher.close();
console.log(explainConfig({ env: ${ENV} }).values[1]?.value + watcher.current.app.retries.toFixed());`;
  const dir = project(VARIABLES_ONLY, main);
  expect(tsc(dir).text).toBe("");
  expect(printedWithoutNode(bundled(dir))).toEqual(["[secret]3"]);
});

test("a loader with every source starts without Node too, and says what it could not read", () => {
  const [warning, loaded] = printedWithoutNode(bundled(project({}, printing(`loadConfig({ env: ${ENV} })`))));
  expect([warning, JSON.parse(loaded)]).toEqual([expect.stringContaining("there are no files here"), LOADED]);
});

test.each([
  ['secretsDir: "run"', { "run/app__retries": "7\n" }],
  ['files: ["app.yaml"]', { "app.yaml": "app: { retries: 7 }" }],
])("a program that passes %s keeps that source", (option, files) => {
  const dir = project(VARIABLES_ONLY, printing(`loadConfig({ env: ${ENV} })`), {
    ...files,
    "package.json": { type: "module" },
  });
  write(dir, { "src/main.ts": printing(`loadConfig({ env: ${ENV}, ${option} }).app.retries`) });
  expect([typepact(["generate"], dir).code, tsc(dir).text, node(["dist/main.js"], dir).text]).toEqual([0, "", "7\n"]);
});

test("a path that generate could not foresee is an error, not a start on defaults", () => {
  const dir = project(VARIABLES_ONLY, printing(`loadConfig({ env: ${ENV}, ["secrets" + "Dir"]: "run" })`));
  expect(() => printedWithoutNode(bundled(dir))).toThrow("reading run needs a loader with config.files set");
});

test.each([
  ["a dependency", { dependencies: { yaml: "*" } }, undefined, /import \* as yaml/],
  ["for development", { devDependencies: { yaml: "*" } }, undefined, /require\("yaml"\)/],
  ["of no use to the files", { dependencies: { yaml: "*" } }, ["app.json"], /installed\("yaml"\)\)/],
])(
  "a parser that is %s is reached in its own way, and one that is lacking is not named",
  (_, manifest, files, link) => {
    const dir = project({ config: { files } }, "export {};", { "package.json": { type: "module" } });
    expect(read(dir, "src/config.gen.ts")).not.toMatch(/yaml|toml/);
    write(dir, { "package.json": { type: "module", ...manifest } });
    typepact(["generate"], dir);
    expect(read(dir, "src/config.gen.ts")).toMatch(link);
    expect(read(dir, "src/config.gen.ts")).not.toContain("toml");
    expect(tsc(dir).text).toBe("");
  },
);

test("a file whose parser is lacking says what to do", () => {
  const dir = project({}, printing("loadConfig()"), { "package.json": { type: "module" } });
  write(dir, { "config/default.yaml": "app: {}", "main.mjs": bundled(dir, { platform: "node", format: "esm" }) });
  expect(node(["main.mjs"], dir).text).toContain("run: npm install yaml, then typepact generate");
});
