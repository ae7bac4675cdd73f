import { expect, test } from "vitest";
import { apiDiff, apiReport } from "../../src/index.js";
import { library } from "../support/library.js";
import { folder, write } from "../support/project.js";

const checkout = (source) => folder(library({ files: { "src/index.ts": source } }));

/** Each case has `§` for the name of its export, and `«before|after»` for what changes. */
const CASES = [
  ["export function §(cache = «false|true») {}", "(cache) changed its default from false to true"],
  ["export const § = (a: 1, size = «-1|1») => {};", "(size) changed its default from -1 to 1"],
  [
    "export function §({ retry: { times = «1|2» } = {} }: { retry?: { times?: number } } = {}) {}",
    "(0).retry.times changed its default from 1 to 2",
  ],
  [
    "export class § { constructor(public mode = «'a'|'b'») {} }",
    ".constructor(mode) changed its default from 'a' to 'b'",
  ],
  ["export class § { static get(a = 1) {} get(a = «1|2») {} }", ".get(a) changed its default from 1 to 2"],
  ["export const § = { get(a = «[1]|[2]») {} };", ".get(a) changed its default from [1] to [2]"],
  ["const LIMIT_§ = «5|6»; export function §(limit: number = LIMIT_§) {}", "(limit) changed its default from 5 to 6"],
  ["function inner_§(a = «1|2») {} export { inner_§ as § };", "(a) changed its default from 1 to 2"],
  ["export function §(a?: number): void; export function §(a = «1|2») {}", "(a) changed its default from 1 to 2"],
  ["export function §(«a = true|a?: boolean») {}", "(a) changed its default from true to undefined"],
  ["export function §(«a?: number|a = 5») {}"],
  ["export function §(«a = 'x'|renamed = \"x\"») {}"],
  ["export function §(a = «1000|1_000») {}"],
  ["export function §(a: object = «{ x: 1, y: 2 }|{ 'y': 2, /* Why. */ x: 1, }») {}"],
  ["const LIMIT_§ = 5; export function §(a: number = «5|LIMIT_§») {}"],
  ["export class § { private get(a = «1|2») {} }"],
  ["export function §(): void { const inner = (a = «1|2») => {}; }"],
  ["function hidden_§(a = «1|2») {}"],
];

const sourceOf = (side) =>
  CASES.map(([text = ""], index) => text.replace(/«(.*?)\|(.*?)»/g, side).replaceAll("§", `case${10 + index}`)).join(
    "\n",
  );

test("a changed default is a minor change, and a rewritten one is none", async () => {
  const { bump, changes } = await apiDiff({ dir: checkout(sourceOf("$2")), old: checkout(sourceOf("$1")) });
  expect(bump).toBe("minor");
  expect(changes.map(({ message }) => message)).toEqual(
    CASES.flatMap(([, message], index) => (message ? `case${10 + index}${message}` : [])),
  );
});

test("a committed report does not go stale over a default", async () => {
  const dir = checkout("export default function (cache = false) {}");
  await apiReport({ dir });
  write(dir, { "src/index.ts": "export default function (cache = true) {}" });
  expect((await apiReport({ dir, check: true })).findings).toEqual([]);
  const { changes } = await apiDiff({ dir, old: checkout("export default function (cache = false) {}") });
  expect(changes).toMatchObject([
    { id: "parameter-default-changed", path: "default(cache)", place: { file: "src/index.ts" } },
  ]);
});
