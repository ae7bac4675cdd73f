import { describe, expect, test } from "vitest";
import { sampleNameOf } from "../../src/scaffold/sample/sample-name.js";
import { loadWith } from "../config/model-support.js";
import { draft, draftEach, membersOf } from "./draft-support.js";

const ENV = ".env.example";
const PORT = "@integer @minimum 0 @maximum 65535";

/** Title, file, its text, the drafted members, what the file then loads as, and the variables that it needs. */
const CASES = [
  [
    "booleans and numbers",
    ENV,
    'PORT=8080\nSQL="false"\nENABLE_X=1\nWORKERS=1\nSAMPLE_RATE=1.0\nCOUNTRY=no',
    `/** ${PORT} @default 8080 */ port: number; /** @default false */ sql: boolean; /** @default true */ enableX: boolean; /** @integer @default 1 */ workers: number; /** @default 1 */ sampleRate: number; /** @default "no" */ country: string;`,
    { port: 8080, sql: false, enableX: true, workers: 1, sampleRate: 1, country: "no" },
  ],
  [
    "digits that are text",
    ENV,
    "A=0123\nB=1.10\nAPI_VERSION=2\nAPP_ID=42\nC=12345678901234567890\nD=1e3\nTTL=7d",
    '/** @default "0123" */ a: string; /** @default "1.10" */ b: string; /** @default "2" */ apiVersion: string; appId?: string; /** @default "12345678901234567890" */ c: string; /** @default "1e3" */ d: string; /** @default "7d" */ ttl: string;',
    { a: "0123", b: "1.10", apiVersion: "2", appId: "42", c: "12345678901234567890", d: "1e3", ttl: "7d" },
  ],
  [
    "URLs and lists",
    ENV,
    'SITE=https://a.dev\nHOSTS=a,b\nMOTTO=a, b\nNODES=mongodb://a:1,b:2/c\nTAGS=["x y"]',
    '/** @format url @default "https://a.dev" */ site: string; /** @default ["a", "b"] */ hosts: string[]; /** @default "a, b" */ motto: string; /** @default "mongodb://a:1,b:2/c" */ nodes: string; /** @default ["x y"] */ tags: string[];',
    { site: "https://a.dev", hosts: ["a", "b"], motto: "a, b", nodes: "mongodb://a:1,b:2/c", tags: ["x y"] },
  ],
  [
    "blanks, placeholders and lines that are commented out",
    ENV,
    "REGION=\nSMTP_PORT=\nDISABLE_X=\nBUCKET=your-bucket\n# How many.\n# JOBS=10 # at once\n#export MODE=fast",
    `region?: string; /** ${PORT} */ smtpPort?: number; disableX?: boolean; bucket?: string; /** How many. at once @integer @example 10 */ jobs?: number; /** @example "fast" */ mode?: string;`,
    { region: "", bucket: "your-bucket" },
  ],
  [
    "a variable that comes again",
    ENV,
    "# How loud.\n# LEVEL=debug\nLEVEL=warn\nLEVEL=info\n# LEVEL=trace shows all",
    '/** How loud. @default "info" */ level: string;',
    { level: "info" },
  ],
  [
    "banners and trailing comments",
    ENV,
    "# ======\n# Web\n# ======\nA=\n# --- Mail ---\n# The sender.\nB= # In full.\n## Queue ##\n# [[JOBS]]\n## Jobs ##\nC=\n\n# Far away.\n\nD=a#b\n# Cache\nE=\nF=",
    'a?: string; /** The sender. In full. */ b?: string; c?: string; /** @default "a#b" */ d: string; e?: string; f?: string;',
    { a: "", b: "", c: "", d: "a#b", e: "", f: "" },
  ],
  [
    "references",
    ENV,
    "HOST=h\nSITE=http://${HOST}/\nJOBS=${CPUS:-2}\nFORM='${x}'",
    '/** @default "h" */ host: string; site?: string; /** @integer @default 2 */ jobs: number; /** @default "${x}" */ form: string;',
    { host: "h", site: "http://h/", jobs: 2, form: "${x}" },
  ],
  [
    "a .env that is in use keeps its text",
    ".env",
    "HOST=db7.corp\nJOBS=2",
    "host: string; /** @integer @default 2 */ jobs: number;",
    { host: "db7.corp", jobs: 2 },
  ],
  [
    "YAML scalars",
    "a.yaml",
    'version: 1.10\nzip: 01234\nmax_size: 5\nratio: 0.50\nquoted: "8"\nmask: 0xff\nnone: null\nblank:\nempty: {}\nlist: []',
    "version: string; zip: string; /** @integer */ max_size: number; ratio: number; quoted: string; /** @integer */ mask: number; none?: string | null; blank?: string | null; empty: Record<string, unknown>; list: unknown[];",
    {
      version: "1.10",
      zip: "01234",
      max_size: 5,
      ratio: 0.5,
      quoted: "8",
      mask: 255,
      none: null,
      blank: null,
      empty: {},
      list: [],
    },
  ],
  [
    "YAML comments",
    "a.yaml",
    "# yaml-language-server: $schema=x\n# The top.\na:\n  b: 'x # y' # Trails.\n  # Of a.\nc: |\n  # text\n# Of d.\n# d: 1\ne:\n  # An item.\n  - f: x # Of f.\ng:\n  # To be filled.",
    "/** The top. */ a: { /** Trails. */ b: string; }; c: string; e: { /** Of f. */ f: string; }[]; /** To be filled. */ g?: Record<string, unknown>;",
    { a: { b: "x # y" }, c: "# text\n", e: [{ f: "x" }] },
  ],
  [
    "references in a document",
    "a.yaml",
    "port: ${P}\njobs: ${J:-2}\nsite: http://${H}",
    `/** ${PORT} */ port?: number; /** @integer */ jobs: number; site: string;`,
    { port: 1, jobs: 2, site: "http://h" },
    { P: "1", H: "h" },
  ],
  [
    "items that differ",
    "a.json",
    '{"$schema": "x", "a": [{"b": 1, "c": "x"}, {"b": 1.5, "d": null}], "e": [1, "x", [true]]}',
    "a: { b: number; c?: string; d?: string | null; }[]; e: (number | string | boolean[])[];",
    {
      a: [
        { b: 1, c: "x" },
        { b: 1.5, d: null },
      ],
      e: [1, "x", [true]],
    },
  ],
  [
    "dictionaries",
    "a.json",
    '{"routes": {"/a": "x", "/b": "y"}, "tenants": {"a": {"on": true}, "b": {"on": false}}, "db": {"a": {"on": true}}}',
    "routes: Record<string, string>; tenants: Record<string, { on: boolean; }>; db: { a: { on: boolean; }; };",
    { routes: { "/a": "x", "/b": "y" }, tenants: { a: { on: true }, b: { on: false } }, db: { a: { on: true } } },
  ],
  [
    "JSON comments",
    "a.jsonc",
    '{\n  /**\n   * One.\n   */\n  "a": "x//y", // Two.\n  // "old": 1,\n  "b-c": true\n}',
    '/** One. Two. */ a: string; "b-c": boolean;',
    { a: "x//y", "b-c": true },
  ],
  [
    "TOML tables",
    "a.toml",
    '# Of b.\na.b = 5.0\na.c = "#" # Of c.\n# Of e.\n[d.e]\n# old = 1\nf = 2020-01-01\n[[g]]\nh = true\n[[g]]',
    "a: { /** Of b. */ b: number; /** Of c. */ c: string; }; d: { /** Of e. */ e: { f: string; }; }; g: { h?: boolean; }[];",
    { a: { b: 5, c: "#" }, d: { e: { f: "2020-01-01" } }, g: [{ h: true }, {}] },
  ],
  [
    "INI sections",
    "a.ini",
    "; Of a.\n[a]\nb = 1 ; Of b.\n[a]\nc =",
    "/** Of a. */ a: { /** Of b. @integer */ b: number; c?: string; };",
    { a: { b: 1, c: "" } },
  ],
  [
    "keys whose variables the system sets",
    "a.yaml",
    "user: me\npath: [a]\nhome: { dir: x }",
    "/** @env APP_USER */ user: string; /** @env APP_PATH */ path: string[]; home: { dir: string; };",
    { user: "me", path: ["a"], home: { dir: "x" } },
    { USER: "root", PATH: "/bin" },
  ],
];

describe("a draft has the members, and the file loads with it", () => {
  const drafts = draftEach(CASES.map(([, file, text]) => [file, text]));
  test.each(CASES.map((row, index) => [row[0], drafts[index], row[3], row[4], row[5]]))(
    "%s",
    (_, { text, findings, load }, members, config, env) => {
      expect(membersOf(text)).toBe(members);
      expect(findings).toEqual([]);
      expect(load(env)).toEqual({ config, warnings: [] });
    },
  );
});

describe("each variable sets a key of its own", () => {
  const rows = [
    [["DB_HOST", "S3_URL", "E2E_NAME", "lower"], undefined, ["dbHost", "s3Url", "e2eName", "lower"]],
    [["DB", "DB__HOST", "DB_HOST", "_X", "A__0"], undefined, ["db", "dbHost", "dbHost2", "x", "a0"]],
    [["AB", "A_B", "ab", "AB2"], undefined, ["ab", "aB3", "ab4", "ab2"]],
    [["2FA_MODE", "a.b", "c-d", "GRÖSSE"], undefined, ["2faMode", "a.b", "cD", "grösse"]],
    [["a-b", "A_B", "__proto__", "CONSTRUCTOR"], undefined, ["a-b", "aB", "proto", "constructor"]],
    [["SHOP_NAME", "NAME", "TITLE", "SHOP_PATH"], "SHOP_", ["name", "name2", "title", "path"]],
  ];
  const drafts = draftEach(rows.map(([names, prefix]) => [ENV, names.map((name) => `${name}=\n`).join(""), prefix]));
  test.each(rows.map(([names, , keys], index) => [names, keys, drafts[index]]))("%j", (names, keys, drafted) => {
    expect(drafted.findings).toEqual([]);
    const env = Object.fromEntries(names.map((name) => [name, name]));
    expect(Object.entries(loadWith(drafted.model, undefined, { env }))).toEqual(
      keys.map((key, at) => [key, names[at]]),
    );
  });
});

test("a variable of the system is left out, with a notice", () => {
  const { text, notices } = draft(ENV, "A=\nUSER=me");
  expect(membersOf(text)).toBe("a?: string;");
  expect(notices).toEqual([".env.example:2:1: USER is left out, as the system sets it; rename it, as in APP_USER"]);
});

test("a ${ that the loader would refuse gets a notice", () => {
  expect(draft("a.yaml", "a: x\nb: ${{ c }}").notices).toEqual([expect.stringMatching(/^a\.yaml:2:1: .*write \$\$\{/)]);
});

describe("text stays text", () => {
  const texts = [
    "a */ b: 1; /* c",
    "@default 5",
    "see @secret and *@options x",
    "{@link a",
    "``` open",
    'an open " quote',
    "@ts-expect-error",
    "bell\u0007 \u001b[31m \u2028@internal \u202e",
    "ends in \\",
  ];
  const drafts = draftEach(texts.map((text) => [ENV, `# ${text}\nA='${text}'\nB=1 # ${text}`]));
  test.each(texts.map((text, index) => [text, drafts[index]]))("%j", (text, { model, findings, text: source }) => {
    const members = model.roots.flatMap(({ node }) => node.cases[0].children);
    expect(findings).toEqual([]);
    expect(members.map(({ tags }) => tags.map(({ name }) => name))).toEqual([["default"], ["integer", "default"]]);
    expect(loadWith(model, undefined)).toEqual({ a: text, b: 1 });
    expect(source).not.toMatch(/[^\P{Cc}\n]|[\u2028\u202e]/u);
  });
});

test.each([
  [".env", "dotenv", undefined],
  [".env.production", "dotenv", undefined],
  ["prod.env", "dotenv", undefined],
  [".env.sample", "dotenv", ".env"],
  [".env-example", "dotenv", ".env"],
  [".env.local.dist", "dotenv", ".env"],
  ["env.template", "dotenv", ".env"],
  ["docker/sample.env", "dotenv", ".env"],
  ["env.example.txt", "dotenv", ".env"],
  ["env.json", "json", undefined],
  ["sample.yaml", "yaml", undefined],
  ["etc/app.example.TOML", "toml", "etc/app.TOML"],
  ["config.yml.dist", "yaml", "config.yml"],
])("%s is %s, to be copied to %s", (file, format, copy) => {
  expect(sampleNameOf(file)).toEqual({ file, format, copy });
});
