import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import os from "node:os";
import path from "node:path";
import { run, typepact, type Command } from "../harness/command.js";
import { writeFiles } from "../harness/files.js";
import { MEMORY_OBSTACLE, peakMemory } from "../harness/memory.js";
import { peer } from "../harness/peers.js";
import type { Row } from "../harness/row.js";
import { timeInterleaved } from "../harness/timing.js";

const ROUNDS = Number(process.env["BENCH_ROUNDS"] ?? 3);

/** Only the rows whose label has this text are measured. The labels are at the end of this file. */
const ONLY = process.env["BENCH_ONLY"] ?? "";

/** Outside the repository, whose own `@types` the packages would otherwise find. */
const CACHE = path.join(os.homedir(), ".cache/typepact-bench");

const NODE_TYPES = "@types/node@20.11.30";
const LATER_NODE_TYPES = "@types/node@20.19.43";

interface Pair {
  readonly name: string;
  readonly versions: readonly [string, string];
  readonly bump: string;
  /** The declaration file to give the peer, which does not find it for itself. */
  readonly types: string;
  readonly alongside?: string;
  readonly deep?: boolean;
}

const PAIRS: readonly Pair[] = [
  { name: "axios", versions: ["1.2.2", "1.2.3"], bump: "major", types: "index.d.ts" },
  { name: "dayjs", versions: ["1.10.3", "1.10.4"], bump: "major", types: "plugin/duration.d.ts", deep: true },
  { name: "pino", versions: ["8.16.2", "8.17.0"], bump: "major", types: "pino.d.ts", alongside: NODE_TYPES },
  { name: "@opentelemetry/api", versions: ["1.8.0", "1.9.0"], bump: "major", types: "build/src/index.d.ts" },
  {
    name: "fast-xml-parser",
    versions: ["4.0.8", "4.0.9"],
    bump: "major",
    types: "src/fxp.d.ts",
    alongside: NODE_TYPES,
  },
  { name: "axios-retry", versions: ["3.1.6", "3.1.7"], bump: "major", types: "index.d.ts", alongside: "axios@0.19.2" },
  { name: "color-string", versions: ["2.0.0", "2.0.1"], bump: "major", types: "index.d.ts" },
  { name: "@slack/bolt", versions: ["3.21.1", "3.21.2"], bump: "major", types: "dist/index.d.ts" },
  { name: "tiny-invariant", versions: ["1.3.1", "1.3.2"], bump: "patch", types: "dist/tiny-invariant.d.ts" },
  { name: "p-limit", versions: ["3.0.2", "3.1.0"], bump: "patch", types: "index.d.ts" },
  { name: "p-limit", versions: ["6.1.0", "6.2.0"], bump: "minor", types: "index.d.ts" },
  { name: "yocto-queue", versions: ["1.1.1", "1.2.0"], bump: "minor", types: "index.d.ts" },
  { name: "clsx", versions: ["2.1.0", "2.1.1"], bump: "minor", types: "clsx.d.mts" },
  { name: "dotenv", versions: ["16.3.0", "16.3.1"], bump: "minor", types: "lib/main.d.ts", alongside: NODE_TYPES },
];

interface Releases {
  readonly name: string;
  readonly from: string;
  readonly to: string;
  readonly alongside?: string;
}

/** With the most that its diff may take: in times one `api report`, and in memory. */
interface LargePair extends Releases {
  readonly ratio: number;
  readonly megabytes: number;
}

const LARGE_PAIRS: readonly LargePair[] = [
  { name: "zod", from: "4.6.6", to: "4.6.7", ratio: 4, megabytes: 1500 },
  { name: "effect", from: "4.2.0", to: "4.2.1", ratio: 4, megabytes: 1500 },
  { name: "execa", from: "10.1.1", to: "10.2.0", alongside: LATER_NODE_TYPES, ratio: 8, megabytes: 1200 },
  { name: "kysely", from: "0.29.9", to: "0.29.10", alongside: LATER_NODE_TYPES, ratio: 5, megabytes: 1200 },
  { name: "stripe", from: "23.3.0", to: "23.4.0", alongside: LATER_NODE_TYPES, ratio: 4, megabytes: 1200 },
];

const CACHED_PAIRS: readonly Releases[] = [
  { name: "p-limit", from: "6.1.0", to: "6.2.0" },
  { name: "zod", from: "4.6.6", to: "4.6.7" },
  // A published version gets Node's types in the range of its `devDependencies`.
  { name: "got", from: "14.6.4", to: "14.6.5", alongside: "@types/node@^22.7.5" },
];

/** The directory of a release, installed when first asked for. */
function release(name: string, version: string, alongside?: string): string {
  const dir = path.join(CACHE, `${name.replace("/", "+")}@${version}`);
  const stamp = path.join(dir, "installed");
  if (!existsSync(stamp)) {
    const npm = process.env["npm_execpath"];
    if (npm === undefined) throw new Error(`${name}@${version} is not installed; run: npm run bench`);
    console.error(`Installing ${name}@${version}`);
    writeFiles(dir, { "package.json": { private: true } });
    const flags = ["--ignore-scripts", "--prefer-offline", "--no-audit", "--no-fund", "--loglevel=error"];
    const args = [npm, "install", "--prefix", dir, ...flags, `${name}@${version}`, ...(alongside ? [alongside] : [])];
    if (spawnSync(process.execPath, args, { cwd: dir, stdio: ["ignore", 2, 2] }).status !== 0)
      throw new Error(`npm could not install ${name}@${version}`);
    writeFileSync(stamp, "");
  }
  return path.join(dir, "node_modules", name);
}

/** Each run starts with no earlier report. */
function report(source: string, cwd: string): Command {
  mkdirSync(cwd, { recursive: true });
  const prepare = (): void => rmSync(path.join(cwd, "api"), { recursive: true, force: true });
  return { ...typepact(["api", "report", source], cwd), prepare };
}

function reportRow(scratch: string, name: string, version: string, types: string, sample: string): Row {
  const { dir, label } = peer("@microsoft/api-extractor");
  const source = release(name, version);
  const cwd = path.join(scratch, `extractor-${name}`);
  // The peer leaves out whatever is under `node_modules`.
  cpSync(source, cwd, { recursive: true });
  const main = path.join(cwd, types);
  const compilerOptions = { strict: true, skipLibCheck: true, module: "nodenext", target: "esnext", types: [] };
  writeFiles(cwd, {
    "api-extractor.json": {
      projectFolder: ".",
      mainEntryPointFilePath: main,
      compiler: { overrideTsconfig: { compilerOptions, files: [main] } },
      apiReport: { enabled: true, reportFolder: ".", reportTempFolder: "temp", includeForgottenExports: true },
      docModel: { enabled: false },
      dtsRollup: { enabled: false },
      tsdocMetadata: { enabled: false },
      messages: {
        extractorMessageReporting: { default: { logLevel: "none" } },
        tsdocMessageReporting: { default: { logLevel: "none" } },
      },
    },
  });
  const ours = report(source, path.join(scratch, `report-${name}`));
  const theirs = { args: [path.join(dir, "bin/api-extractor"), "run", "--local"], cwd };
  const times = timeInterleaved([ours, theirs], ROUNDS);
  for (const file of [path.join(ours.cwd, "api/index.api.md"), path.join(cwd, `${name}.api.md`)])
    assert.ok(readFileSync(file, "utf8").includes(sample), `${file} lacks ${sample}`);
  return {
    name: `\`api report\`, ${name} ${version}`,
    unit: "ms",
    value: times.of(ours),
    peer: { name: label, value: times.of(theirs) },
    target: { ratio: 0.5 },
  };
}

function pairsRow(cwd: string): Row {
  const { dir, label } = peer("@grafana/levitate");
  // The peer exits with 1 both when it finds a break and when it fails, so its output is checked instead.
  const exitWell = 'data:text/javascript,process.on("exit",()=>{process.exitCode=0})';
  let [value, peerValue] = [0, 0];
  for (const { name, versions, bump, types, alongside, deep } of PAIRS) {
    const [before = "", after = ""] = versions.map((version) => release(name, version, alongside));
    const ours = typepact(["api", "diff", before, after, "--format", "json", ...(deep ? ["--deep"] : [])], cwd);
    const files = ["--prev", path.join(before, types), "--current", path.join(after, types)];
    const theirs = { args: ["--import", exitWell, path.join(dir, "dist/bin.js"), "compare", "--json", ...files], cwd };
    assert.match(run(ours).stdout, new RegExp(`^\\{\\s*"bump": "${bump}"`), `${name} should be ${bump}`);
    assert.match(run(theirs).stdout, /"removals"/, `${label} failed on ${name}`);
    const times = timeInterleaved([ours, theirs], ROUNDS);
    value += times.of(ours);
    peerValue += times.of(theirs);
  }
  const name = `\`api diff\`, ${PAIRS.length} pairs of releases`;
  return { name, unit: "ms", value, peer: { name: label, value: peerValue }, target: { ratio: 0.5 } };
}

async function largeRows(scratch: string, pair: LargePair): Promise<Row[]> {
  const { name, from, to, alongside, ratio, megabytes } = pair;
  const one = report(release(name, to, alongside), path.join(scratch, `large-${name}`));
  const diff = typepact(["api", "diff", release(name, from, alongside), release(name, to, alongside)], scratch);
  assert.doesNotMatch(run(diff).stdout, /are too costly to compare/);
  const times = timeInterleaved([diff, one], ROUNDS);
  const title = `\`api diff\`, ${name} ${from} to ${to}`;
  const peerTime = { name: "one `api report`", value: times.of(one) };
  return [
    { name: title, unit: "ms", value: times.of(diff), peer: peerTime, target: { ratio } },
    MEMORY_OBSTACLE === undefined
      ? { name: `${title}, peak memory`, unit: "MB", value: await peakMemory(diff, 1), target: { under: megabytes } }
      : { name: `${title}, peak memory`, skipped: MEMORY_OBSTACLE },
  ];
}

function cachedRow(scratch: string, { name, from, to, alongside }: Releases): Row {
  const folders = typepact(["api", "diff", release(name, from, alongside), release(name, to, alongside)], scratch);
  // npm may need the developer's variables for a mirror, a proxy or certificates. Some of them decide the cache's keys.
  const variables = (pattern: RegExp): Record<string, string> => ({
    ...Object.fromEntries(
      Object.entries(process.env).flatMap(([key, value]) => (value && pattern.test(key) ? [[key, value]] : [])),
    ),
    TYPEPACT_CACHE_DIR: path.join(scratch, "cache"),
  });
  const published = typepact(["api", "diff", `npm:${name}@${from}`, `npm:${name}@${to}`], scratch);
  const cached = { ...published, env: variables(/^npm_config_/i) };
  const first = run({ ...published, env: variables(/^npm_config_|_proxy$|^NODE_EXTRA_CA_CERTS$/i) });
  assert.equal(run(cached).stdout, first.stdout);
  const times = timeInterleaved([cached, folders], ROUNDS);
  return {
    name: `\`api diff\`, \`npm:\` from the cache, ${name} ${from} to ${to}`,
    unit: "ms",
    value: times.of(cached),
    peer: { name: "two folders", value: times.of(folders) },
    target: { ratio: 1.2 },
  };
}

type Labelled = readonly [label: string, measure: () => Row | Promise<Row[]>];

export default async function api(scratch: string): Promise<Row[]> {
  const all: Labelled[] = [
    ["report rxjs", () => reportRow(scratch, "rxjs", "7.8.2", "dist/types/index.d.ts", "class BehaviorSubject")],
    ["report zod", () => reportRow(scratch, "zod", "4.6.7", "index.d.ts", "interface ZodString")],
    ["pairs", () => pairsRow(scratch)],
    ...LARGE_PAIRS.map((pair): Labelled => [`large ${pair.name}`, () => largeRows(scratch, pair)]),
    ...CACHED_PAIRS.map((pair): Labelled => [`cached ${pair.name}`, () => cachedRow(scratch, pair)]),
  ];
  const chosen = all.filter(([label]) => label.includes(ONLY));
  assert.ok(chosen.length > 0, `BENCH_ONLY matches none of: ${all.map(([label]) => label).join(", ")}`);
  const rows: Row[] = [];
  for (const [, measure] of chosen) rows.push(...[await measure()].flat());
  return rows;
}
