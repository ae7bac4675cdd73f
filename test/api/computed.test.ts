import { expect, test } from "vitest";
import { diff } from "./support.js";

const F = "export declare function";

function breaksOf(template, before, after) {
  const fill = (text) => `${template.replaceAll("§", () => text)}\nexport {};`;
  return diff(fill(before), fill(after)).changes.filter(({ bump }) => bump === "major");
}

const OPTIONS = 'interface Options { as?: "text" | "json"; quiet?: boolean; retries?: number }';

test.each([
  [
    "a new overload answers an extended instance otherwise",
    `${OPTIONS}
export type Client<O extends Options = Options> = { § (url: string, options?: Options): { body: string }; extend<N extends Options>(options: N): Client<N> };
export declare const client: Client;`,
    "",
    '(url: string): { body: O["as"] extends "json" ? unknown : string };',
    'client.extend({ as: "json" })("text")',
  ],
  [
    "a new overload shadows a generic one",
    `§\n${F} read<T>(key: string, fallback?: T): string;`,
    "",
    `${F} read(key: string): string | undefined;`,
    'read("text")',
  ],
  [
    "an option takes a member of the result away",
    `${OPTIONS}\ntype Out<O extends Options> = { code: number; out: § };\n${F} run<O extends Options>(file: string, options: O): Promise<Out<O>>;`,
    'O["as"] extends "json" ? object : string',
    'O["quiet"] extends true ? undefined : O["as"] extends "json" ? object : string',
    "quiet: true",
  ],
  [
    "a class answers by what it was constructed with",
    `${OPTIONS}\nexport declare class Db<O extends Options & { url: string; port: number }> { constructor(options: O); get(): § }`,
    'O["as"] extends "json" ? object : string',
    'O["quiet"] extends true ? null : O["as"] extends "json" ? object : string',
    "quiet: true",
  ],
  [
    "a literal of a union is answered otherwise",
    `${F} read<K extends "a" | "b" | "c">(kind: K): §;`,
    'K extends "a" ? number : string',
    'K extends "a" ? number : K extends "c" ? null : string',
    '"c"',
  ],
  [
    "a pattern matches more",
    `type Glob<P extends string> = P extends \`\${infer H}:*\` ? § : P;
export type Matching<M extends { topic: string }, P extends M["topic"] | \`\${string}:*\`> = M extends { topic: infer T } ? (T extends Glob<P> ? M : never) : never;`,
    "`${H}:${string}`",
    "H | `${H}:${string}`",
    '"id:*"',
  ],
  [
    "a key gets a type beside an index signature",
    `export interface O { [key: string]: string | number | undefined§ }\n${F} f(o: O): void;`,
    "",
    "; retries?: number",
    'retries: "text"',
  ],
  [
    "a member of ReadonlyArray is retyped",
    "declare global { interface ReadonlyArray<T> { second(): § } }",
    "T",
    "T | null",
    ".second()",
  ],
])("%s", (_, template, before, after, code) => {
  expect(breaksOf(template, before, after)).toContainEqual(
    expect.objectContaining({ reach: "common", witness: expect.stringContaining(code) }),
  );
});

test.each([
  ["a result", `${F} make(): §;`],
  ["an input", `${F} take(client: §): void;`],
])("a defaulted type parameter makes the annotation of %s fail", (_, use) => {
  const before = `export interface Client { close(): void }\n${use.replace("§", "Client")}`;
  const after = (argument) =>
    `export interface Client<T = string> { close(): void; tag?: T }\n${use.replace("§", `Client<${argument}>`)}`;
  expect(diff(before, after("number")).changes[0]).toMatchObject({
    reach: "common",
    witness: expect.stringMatching(/: Client\b/),
  });
  expect(diff(before, after("string")).changes.map(({ bump }) => bump)).not.toContain("major");
});

test.each([
  [
    "a member takes all that the index signature took",
    `export interface O { [key: string]: unknown§ }\n${F} f(o: O): void;`,
    "",
    "; a?: unknown",
  ],
  ["a result with an index signature gains a member", `${F} f(): { [key: string]: unknown§ };`, "", "; a?: 1"],
  ["a new overload gives a narrower result", `§\n${F} f(a: string): string | null;`, "", `${F} f(a: "x"): string;`],
  [
    "a computed result is only written anew",
    `${OPTIONS}\n${F} run<O extends Options>(options: O): §;`,
    'O["quiet"] extends true ? undefined : string',
    '[O["quiet"]] extends [true] ? undefined : string',
  ],
])("nothing breaks when %s", (_, template, before, after) => {
  expect(breaksOf(template, before, after)).toEqual([]);
});
