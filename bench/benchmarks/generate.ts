import assert from "node:assert/strict";
import { readFileSync, rmSync } from "node:fs";
import path from "node:path";
import { KEYS, SECTIONS, SIZE, writeOptionsProject } from "../fixtures/options-project.js";
import { typepact, type Command } from "../harness/command.js";
import { MEMORY_OBSTACLE, peakMemory } from "../harness/memory.js";
import { peer } from "../harness/peers.js";
import type { Row } from "../harness/row.js";
import { timeInterleaved } from "../harness/timing.js";

function assertDescribesEveryKey(dir: string): void {
  const schema = readFileSync(path.join(dir, "config.schema.json"), "utf8");
  assert.equal(new Set(schema.match(/The \w+ of section\d+\./g)).size, SECTIONS.length * KEYS.length);
}

/** Each run starts from the sources alone, with no earlier output and no cache. */
function cold(command: Command): Command {
  const prepare = (): void => {
    rmSync(command.cwd, { recursive: true, force: true });
    writeOptionsProject(command.cwd, "module");
  };
  return { ...command, prepare };
}

export default async function generate(scratch: string): Promise<Row[]> {
  const { dir, label } = peer("ts-json-schema-generator");
  const args = [
    path.join(dir, "bin/ts-json-schema-generator.js"),
    ..."--tsconfig tsconfig.json --path src/options.ts --type AllOptions --out config.schema.json".split(" "),
  ];
  const ours = cold(typepact(["generate"], path.join(scratch, "ours")));
  const theirs = cold({ args, cwd: path.join(scratch, "theirs") });
  const unchecked = cold({ args: [...args, "--no-type-check"], cwd: path.join(scratch, "unchecked") });

  const times = timeInterleaved([ours, theirs, unchecked], 9);
  for (const { cwd } of [ours, theirs, unchecked]) assertDescribesEveryKey(cwd);

  const name = `Cold \`generate\`, ${SIZE}`;
  const time = { name, unit: "ms", value: times.of(ours), target: { ratio: 0.5 } } as const;
  return [
    { ...time, peer: { name: label, value: times.of(theirs) } },
    { ...time, peer: { name: `${label} \`--no-type-check\``, value: times.of(unchecked) } },
    MEMORY_OBSTACLE === undefined
      ? {
          name: `${name}, peak memory`,
          unit: "MB",
          value: await peakMemory(ours, 3),
          peer: { name: label, value: await peakMemory(theirs, 3) },
          target: { under: 200 },
        }
      : { name: `${name}, peak memory`, skipped: MEMORY_OBSTACLE },
  ];
}
