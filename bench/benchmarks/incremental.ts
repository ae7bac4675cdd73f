import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { on } from "node:events";
import { readFileSync, rmSync } from "node:fs";
import path from "node:path";
import { setTimeout } from "node:timers/promises";
import { writeOptionsProject } from "../fixtures/options-project.js";
import { environmentOf, run, typepact, type Command } from "../harness/command.js";
import { writeFiles } from "../harness/files.js";
import type { Row } from "../harness/row.js";
import { median, timeInterleaved } from "../harness/timing.js";

const FILES = 1000;
const UNIONS = 40;
const FOLDERS = 25;

const fileOf = (index: number): string => `part${index % FOLDERS}/file${index}`;

/** A module with a type and some code. It imports its parent in a binary tree of all modules. */
function plainModule(index: number): string {
  const parent = Math.floor((index - 1) / 2);
  const base = index === 0 ? "" : `import type { Item${parent} } from "../${fileOf(parent)}.js";\n`;
  const functions = Array.from(
    { length: 8 },
    (_, at) =>
      `/** Scales an item. */\nexport function scale${at}(item: Item${index}): number {\n  return item.size * ${at};\n}\n`,
  );
  const owner = index === 0 ? "" : `owner?: Item${parent}`;
  return `${base}export interface Item${index} { id: string; size: number; ${owner} }\n\n${functions.join("\n")}`;
}

function unionModule(index: number, member = "note"): string {
  const item = index * 20;
  const cases = ["created", "changed", "moved", "deleted"].map(
    (kind) => `  | { kind: "${kind}"; at: Date; item: Item${item}; ${member}?: string }`,
  );
  return `import type { Item${item} } from "../${fileOf(item)}.js";\n\n/** @union */\nexport type Event${index} =\n${cases.join("\n")};\n`;
}

function writeProject(dir: string): void {
  rmSync(dir, { recursive: true, force: true });
  writeOptionsProject(dir, "module");
  const plain = Array.from({ length: FILES - UNIONS - 1 }, (_, index) => [
    `src/${fileOf(index)}.ts`,
    plainModule(index),
  ]);
  const unions = Array.from({ length: UNIONS }, (_, index) => [`src/events/event${index}.ts`, unionModule(index)]);
  writeFiles(dir, Object.fromEntries([...plain, ...unions]));
}

/** From saving a file to the line that says its generated file is written. */
async function timeWatchUpdates(dir: string, rounds: number): Promise<number> {
  const command = typepact(["generate", "--watch"], dir);
  const child = spawn(process.execPath, command.args, { cwd: dir, env: environmentOf(command) });
  const chunks = on(child.stdout, "data", { signal: AbortSignal.timeout(120_000) });
  const until = async (text: string): Promise<void> => {
    let output = "";
    while (!output.includes(text)) output += String((await chunks.next()).value);
  };
  try {
    await until("created src/events/event0.gen.ts");
    await setTimeout(1500);
    const samples: number[] = [];
    for (let round = 0; round < rounds; round++) {
      await setTimeout(400);
      const start = performance.now();
      writeFiles(dir, { [`src/events/event${round}.ts`]: unionModule(round, "remark") });
      await until(`updated src/events/event${round}.gen.ts`);
      samples.push(performance.now() - start);
      assert.match(readFileSync(path.join(dir, `src/events/event${round}.gen.ts`), "utf8"), /remark/);
    }
    return median(samples);
  } finally {
    child.kill();
  }
}

export default async function incremental(scratch: string): Promise<Row[]> {
  const [coldDir = "", cachedDir = "", watchedDir = ""] = ["cold", "cached", "watched"].map((name) =>
    path.join(scratch, name),
  );
  const cold: Command = { ...typepact(["generate"], coldDir), prepare: () => writeProject(coldDir) };
  const cached = typepact(["generate"], cachedDir);
  const empty: Command = { args: ["-e", "0"], cwd: scratch };
  writeProject(cachedDir);
  const idle = timeInterleaved([cached, empty], 40);
  assert.doesNotMatch(run(typepact(["generate", "--trace"], cachedDir)).stdout, /^(?!cached)./m);
  const coldMs = timeInterleaved([cold], 5).of(cold);
  writeProject(watchedDir);
  const updateMs = await timeWatchUpdates(watchedDir, 15);
  return [
    {
      name: "`generate` with nothing changed, 1,000 files",
      unit: "ms",
      value: idle.of(cached),
      peer: { name: "`node -e 0`", value: idle.of(empty) },
      target: { ratio: 2.5 },
    },
    {
      name: "A `--watch` update, 1,000 files",
      unit: "ms",
      value: updateMs,
      peer: { name: "a cold `generate`", value: coldMs },
      target: { ratio: 0.1 },
    },
  ];
}
