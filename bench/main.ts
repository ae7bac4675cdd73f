import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import os from "node:os";
import path from "node:path";
import type { Benchmark, Row } from "./harness/row.js";
import { describeMachine, renderTable } from "./harness/table.js";

const filters = process.argv.slice(2);
const known = readdirSync(new URL("benchmarks", import.meta.url))
  .filter((file) => file.endsWith(".ts"))
  .map((file) => path.basename(file, ".ts"))
  .sort();
const chosen = known.filter((name) => filters.length === 0 || filters.some((filter) => name.includes(filter)));
if (chosen.length === 0) {
  console.error(`no benchmark matches ${filters.join(", ")}; choose from: ${known.join(", ")}`);
  process.exit(2);
}

const rows: Row[] = [];
for (const name of chosen) {
  console.error(`Running ${name}`);
  const { default: benchmark }: { default: Benchmark } = await import(`./benchmarks/${name}.js`);
  const scratch = mkdtempSync(path.join(os.tmpdir(), "typepact-bench-"));
  try {
    rows.push(...(await benchmark(scratch)));
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
console.log(`${renderTable(rows)}\n\n${describeMachine()}`);
