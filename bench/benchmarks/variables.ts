import assert from "node:assert/strict";
import path from "node:path";
import { buildSync } from "esbuild";
import { writeOptionsProject } from "../fixtures/options-project.js";
import { ROOT, run, typepact, type Command } from "../harness/command.js";
import { linkPackage, writeFiles } from "../harness/files.js";
import { peer } from "../harness/peers.js";
import type { Row } from "../harness/row.js";
import { timeInterleaved } from "../harness/timing.js";

/** One kind of variable, as each tool declares it. */
interface Kind {
  readonly names: readonly string[];
  readonly ours: readonly [tags: string, type: string];
  readonly envalid: string;
  readonly zod: string;
  readonly text?: string;
  readonly value: string | number | boolean;
}

const URL_TEXT = "https://service.example/v1";

const KINDS: readonly Kind[] = [
  {
    names: ["APP_URL", "API_URL", "DATABASE_URL", "REDIS_URL"],
    ours: ["@format url", "string"],
    envalid: "url()",
    zod: "z.url()",
    text: URL_TEXT,
    value: URL_TEXT,
  },
  {
    names: ["SESSION_SECRET", "STRIPE_KEY", "SMTP_PASSWORD", "WEBHOOK_SECRET"],
    ours: ["@secret", "string"],
    envalid: "str()",
    zod: "z.string().min(1)",
    text: "a-long-secret",
    value: "a-long-secret",
  },
  {
    names: ["SMTP_HOST", "BUCKET", "REGION"],
    ours: ['@default "none"', "string"],
    envalid: 'str({ default: "none" })',
    zod: 'z.string().default("none")',
    value: "none",
  },
  {
    names: ["PORT", "SMTP_PORT"],
    ours: ["@integer @minimum 1 @maximum 65535", "number"],
    envalid: "port()",
    zod: "z.coerce.number().int().min(1).max(65535)",
    text: "8080",
    value: 8080,
  },
  {
    names: ["POOL_SIZE", "RETRIES"],
    ours: ["@default 5", "number"],
    envalid: "num({ default: 5 })",
    zod: "z.coerce.number().default(5)",
    value: 5,
  },
  {
    names: ["SIGNUP_ENABLED", "TRUST_PROXY", "METRICS"],
    ours: ["", "boolean"],
    envalid: "bool()",
    zod: "z.stringbool()",
    text: "false",
    value: false,
  },
  {
    names: ["LOG_LEVEL"],
    ours: ["", '"debug" | "info"'],
    envalid: 'str({ choices: ["debug", "info"] })',
    zod: 'z.enum(["debug", "info"])',
    text: "info",
    value: "info",
  },
  {
    names: ["MAIL_FROM"],
    ours: ["@format email", "string"],
    envalid: "email()",
    zod: "z.email()",
    text: "shop@example.com",
    value: "shop@example.com",
  },
];

const VARIABLES = KINDS.flatMap((kind) => kind.names.map((name) => ({ ...kind, name })));
const ENV = Object.fromEntries(VARIABLES.flatMap(({ name, text }) => (text === undefined ? [] : [[name, text]])));
const PRINT = "if (process.env.PRINT) console.log(JSON.stringify(config));";

function writeProject(dir: string): void {
  const declared = (tool: "envalid" | "zod"): string => VARIABLES.map((one) => `${one.name}: ${one[tool]}`).join(", ");
  const members = VARIABLES.map(({ name, ours: [tags, type] }) => `  /** ${tags} */\n  ${name}: ${type};\n`);
  writeOptionsProject(dir, "module");
  for (const name of ["envalid", "zod", "@t3-oss/env-core"]) linkPackage(dir, name, peer(name).dir);
  writeFiles(dir, {
    "typepact.json": { config: { files: [], dotenv: false, arguments: false } },
    "src/options.ts": `/** @options */\nexport interface Env {\n${members.join("")}}\n`,
    "empty.js": "",
    "ours.js": `import { loadConfig } from "./dist/config.gen.js";\nconst config = loadConfig();\n${PRINT}`,
    "envalid.js": [
      'import { bool, cleanEnv, email, num, port, str, url } from "envalid";',
      `const config = cleanEnv(process.env, { ${declared("envalid")} });`,
      PRINT,
    ].join("\n"),
    "t3.js": [
      'import { createEnv } from "@t3-oss/env-core";\nimport * as z from "zod";',
      `const config = createEnv({ server: { ${declared("zod")} }, runtimeEnv: process.env });`,
      PRINT,
    ].join("\n"),
  });
  run(typepact(["generate"], dir));
  run({ args: [path.join(ROOT, "node_modules/typescript/bin/tsc")], cwd: dir });
}

function bundledKilobytes({ args: [file = ""], cwd }: Command): number {
  const entryPoints = [path.join(cwd, file)];
  const { outputFiles } = buildSync({ entryPoints, bundle: true, minify: true, format: "esm", write: false });
  return (outputFiles[0]?.contents.length ?? NaN) / 1000;
}

export default function variables(dir: string): Row[] {
  writeProject(dir);
  const program = (file: string): Command => ({ args: [file], cwd: dir, env: ENV });
  const [empty, ours] = [program("empty.js"), program("ours.js")];
  const peers = [
    { name: peer("envalid").label, command: program("envalid.js") },
    { name: `${peer("@t3-oss/env-core").label}, ${peer("zod").label}`, command: program("t3.js") },
  ];
  const commands = [ours, ...peers.map(({ command }) => command)];
  const expected = Object.fromEntries(VARIABLES.map(({ name, value }) => [name, value]));
  for (const command of commands)
    assert.deepEqual(JSON.parse(run({ ...command, env: { ...ENV, PRINT: "1" } }).stdout), expected);

  const times = timeInterleaved([empty, ...commands], 60);
  const size = `${VARIABLES.length} variables alone`;
  return [
    ...peers.map(({ name, command }): Row => ({
      name: `Time added by loading ${size}`,
      unit: "ms",
      value: times.addedBy(ours, empty),
      peer: { name, value: times.addedBy(command, empty) },
    })),
    ...peers.map(({ name, command }): Row => ({
      name: `Minified bundle, ${size}`,
      unit: "kB",
      value: bundledKilobytes(ours),
      peer: { name, value: bundledKilobytes(command) },
      target: { under: 20 },
    })),
  ];
}
