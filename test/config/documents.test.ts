import { beforeAll, expect, test } from "vitest";
import { parseDotenv } from "../../src/runtime/formats/dotenv.js";
import { createProject } from "../../src/testing/index.js";
import { folder } from "../support/project.js";

const SOURCE = `
enum Level { /** Everything. */ Debug = "debug", Info = "info" }
interface Route { path: string; children?: Route[] }

/** The application. More about it. @options app @formerly legacy */
export interface App {
  /** How much to log. @default Level.Info */
  level: Level;
  /**
   * <script>alert(1)</script> | [x](javascript:y) and \`<b>|\`, for **\\/*.ts
   * # not a heading
   * @example "a"
   */
  note?: string;
  /** @integer @minimum 1 @maximum 9 @denied 4 @formerly app:count */
  size: number;
  /** @secret @env TOKEN @default "hunter2" */
  token: string;
  /** @default { user: "me", password: "hunter3" } */
  login: { user: string; /** @secret */ password: string };
  /** @default "it's #1\\n\${HOME}" */
  motto: string;
  /** @default { "a b": 1 } */
  tenants: Record<string, number>;
  routes?: Route[];
  store?: { kind: "disk"; path: string } | { kind: "s3"; bucket: string };
  /** @deprecated Use size. */
  old?: number;
  /** @internal */
  hidden?: string;
}`;

let markdown = "";
let env = "";
let schema = "";
let loadConfig;
const entry = (key) => markdown.split(/^### /m).find((part) => part.split("\n")[0]?.endsWith(`\`${key}\``));

beforeAll(async () => {
  using project = createProject({ "src/options.ts": SOURCE });
  const { files, assertFindings } = await project.generate();
  assertFindings();
  [markdown, env, schema] = [files["docs/configuration.md"], files[".env.example"], files["config.schema.json"]];
  ({ loadConfig } = await project.import("src/config.gen.ts"));
});

test.each([
  [
    "app:level",
    [
      "How much to log.",
      'Default: `"info"`',
      'Allowed: `"debug"` (Everything); `"info"`',
      "Variable: `APP__LEVEL`",
      "Flag: `--app.level`",
    ],
  ],
  [
    "app:size",
    ["Type: `integer`", "Required: yes", "Denied: `4`", "Limits: 1 to 9", "Formerly: `app:count`, `legacy:size`"],
  ],
  ["app:token", ["Secret: yes", "Variable: `TOKEN`", "Required: no"]],
  ["app:routes:[n]:path", ["Required: when `app:routes:[n]` is given", "Variable: `APP__ROUTES__[n]__PATH`"]],
  ["app:routes:[n]:children:[n]", ["as in [`app:routes:[n]`](#app-routes)"]],
  ["app:store:kind", ['Allowed: `"disk"`, `"s3"`']],
  ["app:store:bucket", ['Required: when `app:store:kind` is `"s3"`']],
  ["app:old", ["Deprecated: Use size."]],
  [
    "app:note",
    ["&lt;script>alert(1)&lt;/script> \\| \\[x\\](javascript:y) and `<b>|`", "\n\\# not a heading", 'Example: `"a"`'],
  ],
])("the reference describes %s", (key, facts) => {
  for (const fact of facts) expect(entry(key)).toContain(fact);
});

test("every link in the reference has a target, and every table row its four cells", () => {
  const anchors = new Set(["sources", ...Array.from(markdown.matchAll(/<a id="(.*?)">/g), ([, id]) => id)]);
  expect(Array.from(markdown.matchAll(/\]\(#(.*?)\)/g), ([, id]) => id).filter((id) => !anchors.has(id))).toEqual([]);
  expect(new Set(markdown.match(/^\|.*/gm)?.map((row) => row.split(/(?<!\\)\|/).length))).toEqual(new Set([6]));
});

test("no document shows a secret, and only the schema knows an internal key", () => {
  expect(markdown + env + schema).not.toMatch(/hunter/);
  expect([markdown, env, schema].map((text) => /"hidden"|app:hidden|__HIDDEN/.test(text))).toEqual([
    false,
    false,
    true,
  ]);
});

test(".env.example sets only what is required, and its defaults read back unchanged", () => {
  const values = (text) => Object.fromEntries(parseDotenv(text).map(({ key, value }) => [key.text, value.text]));
  expect(values(env)).toEqual({ APP__SIZE: "" });
  expect(values(env.replace(/^# (?=[A-Z_]+=)/gm, ""))).toMatchObject({
    APP__LEVEL: "info",
    APP__MOTTO: "it's #1\n$${HOME}",
    APP__TENANTS: '{"a b":1}',
    TOKEN: "",
  });
});

test("the loader takes .env.example once what is required is filled in, and gives the documented defaults", () => {
  const dir = folder({ ".env": env.replace("APP__SIZE=", "APP__SIZE=3") });
  expect(loadConfig({ dir, env: {}, argv: [] }).app).toMatchObject({ size: 3, level: "info", tenants: { "a b": 1 } });
});
