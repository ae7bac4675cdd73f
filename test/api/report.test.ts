import { describe, expect, test } from "vitest";
import { apiReport } from "../../src/index.js";
import { exists, folder, read, tsc, typepact, write } from "../support/project.js";

const MANIFEST = { name: "pkg", version: "1.0.0", type: "module", types: "index.d.ts" };
const TWO_ENTRIES = { ...MANIFEST, exports: { ".": "./index.js", "./extra/one": "./extra.js" } };

const pack = (files) => folder({ "package.json": MANIFEST, ...files });
const texts = async (files) => (await apiReport({ dir: pack(files), check: true })).files.map(({ text }) => text);
const codeOf = (text) => /```ts\n([^]*?)\n```/.exec(text)?.[1];

describe("the text of a report", () => {
  test("has what consumers can reach, with its marks, and nothing else", async () => {
    const [text] = await texts({
      "package.json": { ...MANIFEST, bin: { tool: "tool.js" } },
      "index.d.ts": `
        interface Hidden { b: 'x' | undefined | 1; a?(): void }
        interface Secret {}
        export {};
        /** Prose. @beta */
        export declare class Client { private constructor(); private key: Secret; #id; /** @internal */ raw: 1;
          /** @deprecated Use another. */ get(b: string): Hidden; get(a: number): (() => void)[]; static of: 2 }
        /** @internal */ export declare const inner: 1;
        export declare enum Level { Low = 1, High = 2 }
        declare global { interface Window { client: Client } }`,
    });
    expect(codeOf(text)).toBe(`/** @beta */
export declare class Client {
  private constructor();
  static of: 2;
  /** @deprecated */
  get(b: string): Hidden;
  get(a: number): (() => void)[];
}

export declare enum Level {
  High = 2,
  Low = 1,
}

// Not exported.
interface Hidden {
  a?(): void;
  b: "x" | 1 | undefined;
}`);
    expect(text).toContain('declare global {\n  interface Window {\n    client: import("pkg").Client;');
    expect(text).toContain("- `tool`");
  });

  test("is the same after moving, reordering and reformatting", async () => {
    const before = await texts({
      "index.d.ts": `interface Options { a: 1; 'b': { y: 1, x: 2 } }
        export type Mode = 'on' | 'off'; export declare function run(options: Options, mode: Mode): void; export {};`,
    });
    const after = await texts({
      "index.d.ts": `export * from "./run.js"; export type { Mode } from "./types.js";`,
      "run.d.ts": `import type * as t from "./types.js";
        export declare function run(\r\n options: t.Options, // why\r\n mode: import("./types.js").Mode,): void`,
      "types.d.ts": `export type Mode =\n | ("off")\n | "on"\nexport interface Options { b: { x: 2; y: 1 } } export interface Options { a: 1 }`,
    });
    expect(after).toEqual(before);
  });

  test("keeps apart two hidden types of one name", async () => {
    const [text] = await texts({
      "index.d.ts": `export declare const b: import("./b.js").T, a: import("./a.js").T;`,
      "a.d.ts": "export type T = 1;",
      "b.d.ts": "export type T = 2;",
    });
    expect(text).toMatch(/a: T;[^]*b: T_2;[^]*type T = 1;[^]*type T_2 = 2;/);
  });

  test("declares once what several entries export", async () => {
    const [extra, index] = await texts({
      "package.json": TWO_ENTRIES,
      "index.d.ts": `export declare const a: 1, b: 2; export * as extra from "./extra.js";`,
      "extra.d.ts": `export { a as c } from "./index.js";`,
    });
    expect(codeOf(extra)).toBe('export { a as c } from "pkg";');
    expect(index).toContain('export * as extra from "pkg/extra/one";');
  });

  test("shows only what differs under another condition", async () => {
    const [text] = await texts({
      "package.json": { ...MANIFEST, exports: { import: "./index.js", require: "./index.cjs" } },
      "index.d.ts": "export declare const same: 1, other: 1, gone: 1;",
      "index.d.cts": "export declare const same: 1, other: 2;",
    });
    expect(codeOf(text.split("differs under `require`")[1])).toBe("export declare const other: 2;\n\n// Absent: gone");
  });

  test("means what was written, for each form of type", async () => {
    const source = `
      export type A<T extends object = {}> = { -readonly [K in keyof T as \`get\${K & string}\`]+?: T[K] };
      export type B<T> = (T extends (infer U extends string)[] ? U : never) | (abstract new () => T) | (keyof T)[];
      export type C = readonly [first: -1, second?: 2n, ...rest: (string | null)[]];
      export interface D { (this: D, { a }: { a: 1 }): asserts this is D; new (): D; [key: string]: unknown; get x(): 1; [Symbol.iterator](): void }`;
    const [text] = await texts({ "index.d.ts": source });
    const dir = folder({
      "tsconfig.json": { compilerOptions: { strict: true, noEmit: true, types: [] } },
      "written.ts": source,
      "printed.ts": codeOf(text),
      "check.ts": `import type * as w from "./written.js"; import type * as p from "./printed.js";
        type All<A, B, C, D> = [A, B, C, D];
        declare let written: All<w.A<{ k: 1 }>, w.B<"s"[]>, w.C, w.D>, printed: All<p.A<{ k: 1 }>, p.B<"s"[]>, p.C, p.D>;
        written = printed; printed = written;`,
    });
    expect(tsc(dir).text).toBe("");
  });
});

describe("api report", () => {
  const files = { "package.json": TWO_ENTRIES, "index.d.ts": "export type A = 1;", "extra.d.ts": "export type B = 1;" };

  test("checks with a diff, and removes the files of entries that are gone", () => {
    const dir = pack({ ...files, "api/notes.api.md": "Mine" });
    expect(typepact(["api", "report"], dir).stdout).toBe("created api/extra/one.api.md\ncreated api/index.api.md\n");
    write(dir, { "api/index.api.md": read(dir, "api/index.api.md").replaceAll("\n", "\r\n") });
    expect(typepact(["api", "report", "--check"], dir).code).toBe(0);
    write(dir, { "package.json": MANIFEST, "index.d.ts": "export type A = 2;" });
    const check = typepact(["api", "report", "--check"], dir);
    expect(check).toMatchObject({ code: 1, stdout: expect.stringContaining("+export type A = 2;") });
    expect(exists(dir, "api/extra/one.api.md")).toBe(true);
    expect(typepact(["api", "report"], dir).stdout).toBe("removed api/extra/one.api.md\nupdated api/index.api.md\n");
    expect([exists(dir, "api/extra"), read(dir, "api/notes.api.md")]).toEqual([false, "Mine"]);
  });

  test("keeps a file without the marker, and one of a later format", async () => {
    const dir = pack({ ...files, "typepact.json": { api: { reportDir: "etc" } }, "etc/index.api.md": "Mine" });
    expect((await apiReport({ dir })).findings).toMatchObject([{ id: "generated-file-foreign" }]);
    expect(read(dir, "etc/index.api.md")).toBe("Mine");
    write(dir, { "etc/index.api.md": read(dir, "etc/extra/one.api.md").replace("Format 1", "Format 2") });
    await expect(apiReport({ dir })).rejects.toThrow(/has format 2.*upgrade typepact/);
  });
});
