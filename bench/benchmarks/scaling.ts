import assert from "node:assert/strict";
import { rmSync } from "node:fs";
import path from "node:path";
import { writeOptionsProject } from "../fixtures/options-project.js";
import { ROOT, run, typepact, type Command } from "../harness/command.js";
import { linkPackage, writeFiles } from "../harness/files.js";
import { MEMORY_OBSTACLE, peakMemory } from "../harness/memory.js";
import type { Row } from "../harness/row.js";
import { timeInterleaved } from "../harness/timing.js";

const KEYS_PER_SECTION = 20;
const JOBS = ["`generate`", "Loading JSON", "Loading YAML with a warning", "Explaining YAML"] as const;

const numbersBelow = (count: number): number[] => Array.from({ length: count }, (_, index) => index);

/** Each section has a secret, a named variable and a former key, as these are looked up across the whole model. */
function declareSection(section: number): string {
  const special = ["@secret", `@env NAMED_${section}`, `@formerly old${section}:key`];
  const members = numbersBelow(KEYS_PER_SECTION).map(
    (key) => `  /** Key ${key}. ${special[key] ?? '@default "none"'} */\n  key${key}: string;\n`,
  );
  return `/** @options section${section} */\nexport interface Section${section} {\n${members.join("")}}\n`;
}

/** The commands, in the order of `JOBS`. */
function prepare(dir: string, keys: number): Command[] {
  const sections = numbersBelow(keys / KEYS_PER_SECTION);
  const pairs = numbersBelow(KEYS_PER_SECTION).map((key) => [`key${key}`, `v${key}`]);
  const yaml = sections.map((n) => `section${n}:\n${pairs.map((pair) => `  ${pair.join(": ")}\n`).join("")}`);
  writeOptionsProject(dir, "module");
  linkPackage(dir, "yaml", path.join(ROOT, "node_modules/yaml"));
  writeFiles(dir, {
    "package.json": { name: "app", type: "module", dependencies: { yaml: "*" } },
    "typepact.json": { config: { files: ["all.json"] } },
    "src/options.ts": sections.map(declareSection).join("\n"),
    "all.json": Object.fromEntries(sections.map((n) => [`section${n}`, Object.fromEntries(pairs)])),
    "all.yaml": `${yaml.join("")}sectoin0: 1\n`,
    "main.js": `import { explainConfig, loadConfig } from "./dist/config.gen.js";
const options = { files: [process.argv[3]], argv: [] };
const values = process.argv[2] === "load" ? Object.values(loadConfig(options)).flatMap(Object.keys) : explainConfig(options).values;
console.log(values.length);`,
  });
  const prepareCold = (): void => rmSync(path.join(dir, "node_modules/.cache"), { recursive: true, force: true });
  const generate = { ...typepact(["generate"], dir), prepare: prepareCold };
  run(generate);
  run({ args: [path.join(ROOT, "node_modules/typescript/bin/tsc"), "--noCheck"], cwd: dir });
  const loads = ["load all.json", "load all.yaml", "explain all.yaml"].map((job): Command => ({
    args: ["main.js", ...job.split(" ")],
    cwd: dir,
  }));
  for (const command of loads) assert.equal(Number(run(command).stdout), keys);
  return [generate, ...loads];
}

export default async function scaling(scratch: string): Promise<Row[]> {
  const smaller = prepare(path.join(scratch, "small"), 2000);
  const larger = prepare(path.join(scratch, "large"), 20_000);
  const rows: Row[] = [];
  for (const [index, job] of JOBS.entries()) {
    const [small, large] = [smaller[index], larger[index]];
    assert.ok(small && large);
    const name = `${job}, 20,000 keys`;
    const row = (title: string, unit: "ms" | "MB", value: number, base: number): Row => ({
      name: title,
      unit,
      value,
      peer: { name: "2,000 keys", value: base },
      target: { ratio: 12 },
    });
    const times = timeInterleaved([small, large], 3);
    rows.push(
      row(name, "ms", times.of(large), times.of(small)),
      MEMORY_OBSTACLE === undefined
        ? row(`${name}, peak memory`, "MB", await peakMemory(large, 1), await peakMemory(small, 1))
        : { name: `${name}, peak memory`, skipped: MEMORY_OBSTACLE },
    );
  }
  return rows;
}
