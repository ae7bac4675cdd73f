import { describe, expect, test } from "vitest";
import { apiDiff } from "../../src/index.js";
import { folder, typepact } from "../support/project.js";
import { diff, filesOf } from "./support.js";

const F = "export declare function";
const fenced = (code, language = "ts") => `\`\`\`${language}\n${code}\n\`\`\`\n`;

/** Only real arguments show that it has changed. */
const measure = (separator, comment = "") =>
  `type Checked<T> = T extends \`\${number}${separator}\${infer U}\` ? (U extends Uncapitalize<U> ? T : never) : never;
${comment}${F} measure<T extends string>(text: T & Checked<T>): number;
${F} units(): string[];
export {};`;

describe("the old version's examples", () => {
  const CALL = 'measure("12 per hour");';
  const IMPORT = 'import { measure } from "pkg";';
  const breaks = (files) => diff({ "index.d.ts": measure(" per "), ...files }, measure(" / ")).changes;

  test.each([
    ["a block", fenced(`${IMPORT}\n\n${CALL}`)],
    ["a block of JavaScript", fenced(`${IMPORT}\n${CALL}`, "js")],
    ["a block with no language", fenced(`${IMPORT}\n${CALL}`, "")],
    ["a block that leaves out its import", fenced(CALL)],
    ["a block that goes on from another", fenced('import { measure as m } from "pkg";') + fenced('m("12 per hour");')],
    ["a block in a list", `- Use it:\n\n${fenced(`${IMPORT}\n${CALL}`).replace(/^/gm, "    ")}`],
    ["a block with other faults", fenced(`${IMPORT}\nconst n: number = unheardOf();\n${CALL}\nunits(...);`)],
    ["a file saved on Windows", `\uFEFF${fenced(`${IMPORT}\n${CALL}`).replaceAll("\n", "\r\n")}`],
  ])("%s makes the witness", (_, readme) => {
    const [change] = breaks({ "README.md": readme });
    expect(change).toMatchObject({
      reach: "common",
      path: "measure(text)",
      message: expect.stringMatching(/it breaks README\.md:\d+/),
    });
    expect(change.witness).toMatch(/^import .* from "pkg";\n\n\w+\("12 per hour"\);\n$/);
  });

  test("one that uses require counts", () => {
    const readme = `# pkg\n\n${fenced(`const { measure } = require("pkg");\n${CALL}`, "js")}`;
    expect(breaks({ "readme.md": readme })[0].message).toContain("it breaks readme.md:5");
  });

  test.each([
    ["bare", `/**\n * @example\n * ${CALL}\n */\n`],
    ["fenced", `/**\n@example <caption>Speed</caption>\n${fenced(CALL)}*/\n`],
  ])("an @example that is %s makes the witness", (_, comment) => {
    const [change] = breaks({ "index.d.ts": measure(" per ", comment) });
    expect(change).toMatchObject({ reach: "common", witness: expect.stringContaining(CALL) });
  });

  test.each([
    ["was wrong already", fenced(`${IMPORT}\nmeasure("12 an hour");`)],
    ["is no code", fenced(CALL, "sh")],
    ["expects an error", fenced(`${IMPORT}\n// @ts-expect-error\nmeasure("12 / hour");`)],
  ])("one that %s shows nothing", (_, readme) => {
    expect(
      breaks({ "README.md": readme })
        .map(({ message }) => message)
        .join(),
    ).not.toContain("README");
  });

  test("one makes a rare break common", () => {
    const source = (more) => `export interface Event { a: 1${more} }\n${F} on(f: (event: Event) => void): void;`;
    const old = {
      "index.d.ts": source(""),
      "README.md": fenced('import type { Event } from "pkg";\nconst fake: Event = { a: 1 };'),
    };
    expect(diff(source(""), source("; b: 1")).changes).toMatchObject([{ reach: "rare" }]);
    expect(diff(old, source("; b: 1")).changes).toMatchObject([{ path: "Event.b", reach: "common" }]);
  });

  test("one of something that api.exclude leaves out is no break", async () => {
    const files = (dir, more) => ({
      [`${dir}/package.json`]: filesOf("")["package.json"],
      [`${dir}/index.d.ts`]: `export declare class Client { get(): 1${more} }`,
      [`${dir}/README.md`]: fenced("new Client().raw();"),
    });
    const settings = { "typepact.json": { api: { exclude: ["Client.raw"] } } };
    const dir = folder({ ...files("old", "; raw(): 1"), ...files("new", ""), ...settings });
    expect((await apiDiff({ dir, old: "old", new: "new" })).changes).toEqual([]);
  });

  test.each([
    ["nests without end", `measure(${"[".repeat(9000)}${"]".repeat(9000)});`],
    ["is one long chain", `measure("a")${".a".repeat(9000)};`],
    ["has a zero byte", 'measure("\0");'],
  ])("one that %s does not stop the others", (_, code) => {
    expect(breaks({ "README.md": fenced(code) + fenced(CALL) })[0].witness).toContain(CALL);
  });

  test("one of something @beta is no break", () => {
    const tagged = (separator) => measure(separator, "/** @beta */\n");
    const { changes } = diff({ "index.d.ts": tagged(" per "), "README.md": fenced(CALL) }, tagged(" / "));
    expect(changes).toMatchObject([{ bump: "minor" }]);
  });
});

describe("--usage", () => {
  const OLD = `export interface Options { retries?: number; verbose?: boolean }
export declare class Client { constructor(options?: Options); get(path: string): string; close(): void; status(): "up" | "down" }
${F} connect(): Client;
${F} unused(): void;`;
  const NEW = OLD.replace("; verbose?: boolean", "")
    .replace("string): string", "string): string | null")
    .replace('"down"', '"down" | "slow"')
    .replace(`${F} unused(): void;`, "");
  const under = (dir, files) =>
    Object.fromEntries(Object.entries(files).map(([name, text]) => [`${dir}/${name}`, text]));
  const project = (files) => folder({ ...under("old", filesOf(OLD)), ...under("new", filesOf(NEW)), ...files });
  const errorsIn = async (files, usage = ["app"]) => {
    const { changes } = await apiDiff({ dir: project(files), old: "old", new: "new", usage });
    return changes
      .filter(({ id }) => id === "usage-broken")
      .map(({ place, path }) => `${place.file}:${place.line} ${path}`);
  };
  const USE = 'import { connect } from "pkg";\nconnect().get("/").trim();';

  test("each new error is placed in the code, and tied to its own cause", async () => {
    const code = `import { Client, connect } from "pkg";
const wrong: number = "before too";
const client = new Client({ retries: 1, verbose: true });
const body = client.get("/");
body.trim();
const state: "up" | "down" = connect().status();
client.close();`;
    expect(await errorsIn({ "app/main.ts": code })).toEqual([
      "app/main.ts:3 Options.verbose",
      "app/main.ts:5 Client.get()",
      "app/main.ts:6 Client.status()",
    ]);
  });

  test.each([
    [
      "another version is installed",
      { "app/main.ts": USE, ...under("node_modules/pkg", filesOf(`${F} connect(): any;`)) },
    ],
    ["it is JavaScript", { "app/main.cjs": USE.replace(/import (.*) from (.*);/, "const $1 = require($2);") }],
    ["it has JSX", { "app/main.tsx": `${USE}\nexport const view = <p />;` }],
    [
      "it gets the package through an alias of its own",
      {
        "tsconfig.json": { compilerOptions: { strict: true, module: "preserve", paths: { "~/*": ["./lib/*"] } } },
        "lib/db.ts": 'export { connect } from "pkg";',
        "app/main.ts": USE.replace("pkg", "~/db"),
      },
    ],
    [
      "it gets the package through a dependency",
      {
        "node_modules/wrapper/package.json": { name: "wrapper", types: "index.d.ts" },
        "node_modules/wrapper/index.d.ts": 'export { connect } from "pkg";',
        "app/main.ts": USE.replace("pkg", "wrapper"),
      },
    ],
  ])("an error is found where %s", async (_, files) => {
    expect(await errorsIn(files)).toEqual([expect.stringMatching(/^app\/main\.\w+:2 Client\.get\(\)$/)]);
  });

  test("an error in what is taken apart is tied to that member, and not to the call that gave it", async () => {
    const source = (type, option) => `${F} parse(options: { a?: 1${option} }): { body: ${type} };`;
    const code = 'import { parse } from "pkg";\nconst { body } = parse({ b: 1 });\nbody.trim();';
    const sides = { "old/index.d.ts": source("string", "; b?: 1"), "new/index.d.ts": source("string | null", "") };
    expect(await errorsIn({ ...sides, "app/a.ts": code })).toEqual([
      "app/a.ts:2 parse(options).b",
      "app/a.ts:3 parse().body",
    ]);
  });

  test("an import of an entry that is gone fails, although an installed copy has it", async () => {
    const manifest = (more) => ({
      name: "pkg",
      version: "1.0.0",
      type: "module",
      exports: { ".": "./index.js", ...more },
    });
    const old = {
      ...filesOf(OLD),
      "package.json": manifest({ "./extra": "./extra.js" }),
      "extra.d.ts": `${F} extra(): void;`,
    };
    const files = { ...under("old", old), ...under("node_modules/pkg", old), "new/package.json": manifest({}) };
    const code = 'import { extra } from "pkg/extra";\nextra();';
    expect(await errorsIn({ ...files, "app/a.ts": code })).toEqual(["app/a.ts:1 "]);
  });

  test("the code is held to its own compiler options", async () => {
    const tsconfig = { compilerOptions: { strict: false, module: "preserve" } };
    expect(await errorsIn({ "app/main.ts": USE, "app/tsconfig.json": tsconfig })).toEqual([]);
  });

  test("a package's own tests may import its sources", async () => {
    const checkout = (type) => ({
      "package.json": { name: "pkg", version: "1.0.0", type: "module", exports: "./dist/index.js" },
      "tsconfig.json": {
        compilerOptions: { strict: true, module: "nodenext", rootDir: "src", outDir: "dist" },
        include: ["src"],
      },
      "src/index.ts": `export function name(): ${type} { return "a"; }`,
    });
    const dir = folder({
      ...checkout("string | null"),
      "test/a.ts": 'import { name } from "../src/index.js";\nname().trim();',
    });
    const { changes } = await apiDiff({ dir, old: folder(checkout("string")), usage: ["test"] });
    expect(changes[0]).toMatchObject({
      place: { file: "test/a.ts", line: 2 },
      cause: { id: "function-return-widened" },
    });
  });

  const run = (files, ...flags) => typepact(["api", "diff", "old", "new", ...flags], project(files));

  test("--fail-on usage says whether an upgrade touches the code", () => {
    const flags = ["--usage", "app", "--fail-on", "usage"];
    const untouched = run({ "app/main.ts": 'import { connect } from "pkg";\nconnect().close();' }, ...flags);
    expect(untouched).toMatchObject({ code: 0, stdout: expect.stringContaining("no new error (1 file)") });
    const touched = run({ "app/main.ts": USE }, ...flags);
    expect(touched.code).toBe(1);
    expect(touched.stdout).toMatch(
      /^Code that no longer compiles\n {2}app\/main.ts:2:1 .*\n {4}because Client.get\(\)/,
    );
  });

  test("suppressing a break suppresses the errors that come from it", () => {
    const suppressions = [{ id: "function-return-widened", entry: ".", path: "Client.get()" }];
    const files = { "app/main.ts": USE, "typepact.suppressions.json": { formatVersion: 1, suppressions } };
    expect(run(files, "--usage", "app", "--fail-on", "usage").code).toBe(0);
  });

  test.each([
    ["is not there", {}, "no directory or file"],
    ["has no code", { "app/notes.md": "" }, "has no TypeScript or JavaScript"],
    ["never imports the package", { "app/main.ts": "export const a = 1;" }, "no file of --usage imports pkg"],
  ])("no gate passes on a folder that %s", (_, files, message) => {
    const { code, stdout, stderr } = run(files, "--usage", "app", "--fail-on", "usage");
    expect([code, stdout + stderr]).toEqual([2, expect.stringContaining(message)]);
  });
});
