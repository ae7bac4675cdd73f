import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { differingParts } from "../../src/api/contrast.js";
import { apiDiff } from "../../src/index.js";
import { folder, read, typepact } from "../support/project.js";
import { diff, filesOf } from "./support.js";

const F = "export declare function";
const SUPPRESSIONS = "typepact.suppressions.json";
const manifest = (fields) => ({ name: "pkg", version: "1.0.0", type: "module", ...fields });
const under = (dir, files) => Object.fromEntries(Object.entries(files).map(([name, text]) => [`${dir}/${name}`, text]));
const versions = (before, after, more = {}) =>
  folder({ ...under("old", filesOf(before)), ...under("new", filesOf(after)), ...more });
const run = (dir, ...flags) => typepact(["api", "diff", "old", "new", ...flags], dir);
const compare = (before, after, more = {}) => apiDiff({ dir: versions(before, after, more), old: "old", new: "new" });
const times = (count, write) => Array.from({ length: count }, (_, index) => write(index)).join("\n");

const RARE = [`${F} f(): "a" | "b";`, `${F} f(): "a" | "b" | "c";`];
const COMMON = [`${F} f(): void;`, "export {};"];
const UNDECIDED = ["A", "B"].map((name) => `import type { ${name} } from "gone";\n${F} f(a: ${name}): void;`);
const ADDED = ["export {};", `${F} f(): void;`];

test.each([
  ["common", { common: 1, major: 1, undecided: 1 }, COMMON],
  ["rare", { common: 0, major: 1, undecided: 1 }, RARE],
  ["undecided", { common: 0, major: 0, undecided: 1 }, UNDECIDED],
  ["compatible", { common: 0, undecided: 0, minor: 1 }, ADDED],
])("the gates on a %s change exit with %o", (_, statuses, [before, after]) => {
  const dir = versions(before, after);
  const found = Object.keys(statuses).map((gate) => [gate, run(dir, "--fail-on", gate).code]);
  expect(Object.fromEntries(found)).toEqual(statuses);
});

describe('api.breaks: "common"', () => {
  const settings = (api = {}) => ({ "typepact.json": { api: { breaks: "common", ...api } } });

  test("makes a rare break minor, and no other", async () => {
    const result = await compare(...RARE, settings({ policy: "extend-only" }));
    expect(result).toMatchObject({ bump: "minor", changes: [{ bump: "minor", reach: "rare" }], findings: [] });
    expect((await compare(...COMMON, settings())).bump).toBe("major");
  });

  test("gives way to the bump of a rule", async () => {
    const { changes } = await compare(...RARE, settings({ bumps: { "function-return-widened": "major" } }));
    expect(changes).toMatchObject([{ bump: "major", reach: "common" }]);
  });

  test("keeps the suppression of a rare break, and records none", async () => {
    const suppressions = [{ id: "function-return-widened", entry: ".", path: "f()", reason: "Known." }];
    const stored = { ...settings(), [SUPPRESSIONS]: { formatVersion: 1, suppressions } };
    expect(await compare(...RARE, stored)).toMatchObject({ suppressed: [{ reason: "Known." }], findings: [] });
    const dir = versions(`${RARE[0]}\n${F} g(): void;`, RARE[1], settings());
    run(dir, "--suppress");
    expect(JSON.parse(read(dir, SUPPRESSIONS)).suppressions).toMatchObject([{ path: "g" }]);
  });
});

describe("entries that are no API", () => {
  const main = { "index.js": "export function run() {}", "index.d.ts": `${F} run(): void;` };
  const withExports = (exports, files = {}) => ({ "package.json": manifest({ exports }), ...main, ...files });
  const PATTERN = { ".": "./index.js", "./*": "./*" };
  const installed = async (before, after) => {
    const dir = folder({ ...under("a/node_modules/pkg", before), ...under("b/node_modules/pkg", after) });
    const { changes } = await apiDiff({ dir, old: "a/node_modules/pkg", new: "b/node_modules/pkg" });
    return changes.map(({ id, entry, path }) => [id, entry, path].join(" ").trim());
  };

  test("one with only @internal exports may go, even if it is listed", async () => {
    const files = { "a.js": "export const a = 1;", "a.d.ts": "/** @internal */\nexport declare const a: 1;" };
    const before = withExports({ ".": "./index.js", "./a": "./a.js" }, files);
    expect(await installed(before, withExports({ ".": "./index.js" }))).toEqual([]);
  });

  test("declarations without code under a pattern count only through a real entry", async () => {
    const files = (type, more) => ({
      "index.d.ts": `import type { Options } from "./part.js";\n${F} run(options: Options): void;`,
      "part.d.ts": `export interface Options { a: ${type} }\n${more}`,
    });
    const [before, after] = [files("1", `${F} helper(): void;`), files("2", "")];
    expect(await installed(withExports(PATTERN, before), withExports(PATTERN, after))).toEqual([
      "property-type-narrowed . Options.a",
    ]);
  });

  test("they are passed over in a checkout that has its scripts, too", async () => {
    const checkout = withExports(PATTERN, { ".gitignore": "" });
    expect((await compare({ ...checkout, "part.d.ts": `${F} helper(): void;` }, checkout)).changes).toEqual([]);
  });

  test("an entry that loses its code is removed", async () => {
    const types = { "a.d.ts": "export declare const a: 1;" };
    const before = withExports(PATTERN, { ...types, "a.js": "export const a = 1;" });
    expect(await installed(before, withExports(PATTERN, types))).toEqual(["entry-removed ./a.js"]);
  });

  test("a pattern that offers only types is an API", async () => {
    const version = (text) =>
      withExports({ ".": "./index.js", "./types/*": { types: "./t/*.d.ts" } }, { "t/a.d.ts": text });
    expect(await installed(version("export type A = 1;"), version("export {};"))).toEqual([
      "export-removed ./types/a A",
    ]);
  });
});

describe("paths", () => {
  const nested = (type) =>
    `declare namespace Card { interface Link { a: ${type} } }\ndeclare namespace Bank { interface Link { a: ${type} } }
${F} f(): [Card.Link, Bank.Link];\nexport {};`;

  test("a hidden type keeps its namespaces, and a suppression that lacks them still holds", async () => {
    const sides = [nested("1"), nested("1 | null")];
    expect(diff(...sides).changes.map(({ path }) => path)).toEqual(["Bank.Link.a", "Card.Link.a"]);
    const suppressions = [{ id: "property-type-widened", entry: ".", path: "Link.a" }];
    const result = await compare(...sides, { [SUPPRESSIONS]: { formatVersion: 1, suppressions } });
    expect(result).toMatchObject({ bump: "patch", findings: [] });
  });

  test("members that change alike are each told", () => {
    const source = "export declare class C { a: §; b: §; c(x: §, y: §): § }";
    const { changes } = diff(source.replaceAll("§", "string"), source.replaceAll("§", "number"));
    expect(changes.map(({ path }) => path)).toEqual(["C.a", "C.b", "C.c()", "C.c(x)", "C.c(y)"]);
  });

  test("an overload that reads the same is not taken for its neighbour, whatever has changed behind it", () => {
    const source = (members) => `interface Item { ${members} }
${F} save(done?: (item: Item) => void): void;\n${F} save(options: { a?: 1 }, done?: (item: Item) => void): void;\nexport {};`;
    const { changes } = diff(source("a: 1; b: 1; c: 1; d: 1; e: 1; f: 1; z: 1"), source("z: 1"));
    expect(new Set(changes.map(({ id }) => id))).toEqual(new Set(["member-removed"]));
  });

  test("a change is told once, although require has it under another name and through an alias", () => {
    const core = (type) =>
      `export declare class Api { get(): Api.Account }\nexport declare namespace Api { interface Account { id: ${type} } }`;
    const files = (type) => ({
      "package.json": manifest({ exports: { import: "./index.js", require: "./index.cjs" } }),
      "index.d.ts": `${core(type)}\nexport default Api;`,
      "core.d.cts": core(type),
      "index.d.cts": `import { Api as Inner } from "./core.cjs";
declare const Api: typeof Inner;\ndeclare namespace Api { type Account = Inner.Account }\nexport = Api;`,
    });
    expect(diff(files("1"), files("1 | null")).changes.map(({ path }) => path)).toEqual(["Api.Account.id"]);
  });
});

describe("a long result", () => {
  const before = `${F} gone(): void;\n${times(12, (at) => `${F} r${at}(): "a" | "b";`)}`;
  const after = times(12, (at) => `${F} r${at}(): "a" | "b" | "c";\n${F} added${at}(): void;`);

  test.each(["text", "markdown"])("leads with common breaks, and folds the rest into counts, as %s", (format) => {
    const dir = versions(before, after);
    const { stdout } = run(dir, "--format", format);
    expect(stdout).toMatch(/gone.*12 in code that spells out.*12 × export-added.*--show-all/s);
    expect(stdout).not.toContain("added3");
    expect(run(dir, "--format", format, "--show-all").stdout).toMatch(/r11.*added3/s);
  });

  test("names the cases that a long union gained, and not the union", () => {
    const union = (count) => `${F} f(): ${times(count, (at) => `| "event.number.${at}"`)};`;
    expect(diff(union(300), union(310)).changes[0].message).toMatch(
      /^f\(\) changed, as the union gained .{60,70} and 7 more, /,
    );
  });

  test.each([
    ["A<B, C, D, E, F, G, H, string, I, J, K, L, M, N>", "number", ["…G, H, string, I, J…", "…G, H, number, I, J…"]],
    ["A<string>", "number", ["A<string>", "A<number>"]],
  ])("shows the part of %s that differs", (type, other, parts) => {
    expect(differingParts(type, type.replace("string", other))).toEqual(parts);
  });

  test("keeps the word that differs, however long the rest is", () => {
    const words = fc.array(fc.constantFrom("A", "b", "<", ">", ", ", " | ", '"x y"'), { maxLength: 200, size: "max" });
    const keepsIt = (head, tail) => {
      const [old, current] = differingParts(
        ...["OLD", "NEW"].map((word) => `${head.join(" ")} ${word} ${tail.join(" ")}`),
      );
      expect([old.includes("OLD"), old.replace("OLD", "NEW")]).toEqual([true, current]);
    };
    fc.assert(fc.property(words, words, keepsIt), { seed: 7 });
  });

  test("has no path of the place where a version was read", () => {
    const files = (name) => ({
      "index.d.ts": `export declare const all: typeof import("./${name}.js") | undefined;`,
      [`${name}.d.ts`]: `export declare const ${name}: 1;`,
    });
    const { changes } = diff(files("a"), "export declare const all: 1;");
    expect(changes[0].message).toContain('typeof import("./a")');
  });

  test("names an import that does not resolve once", () => {
    const part = 'import type { A } from "gone";\nexport declare const § : A;';
    const files = (name) => ({
      "index.d.ts": `export * from "./${name}.js";\nexport * from "./c.js";`,
      [`${name}.d.ts`]: part.replace("§", "a"),
      "c.d.ts": part.replace("§", "c"),
    });
    expect(diff(files("a"), files("b")).undecided).toMatchObject([
      { message: expect.stringContaining('imports "gone"') },
    ]);
  });

  test("compares a union of very many literals", () => {
    const union = (from) => `${F} say(voice: ${times(400, (at) => `| "v${from + at}"`)}): void;`;
    expect(diff(union(0), union(100))).toMatchObject({ changes: [{ bump: "major" }], undecided: [] });
  });

  test("never calls a declaration too costly that is written as it was", () => {
    const chain = times(200, (at) => `interface T${at} { next: T${at + 1} }`);
    const source = (more) => `${chain}\ninterface T200 { a: 1${more} }\n${F} f(): T0;\nexport {};`;
    expect(diff(source("; b: 1"), source(""))).toMatchObject({
      changes: [{ path: "T200.b", bump: "major" }],
      undecided: [],
    });
  });
});
