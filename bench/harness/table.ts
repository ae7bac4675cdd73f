import os from "node:os";
import { ratioOf, verdictOf, type Measured, type Row } from "./row.js";

function describeTarget({ target, unit }: Measured): string {
  if (target === undefined) return "";
  return "under" in target ? `under ${target.under} ${unit}` : `ratio at most ${target.ratio}`;
}

function cellsOf(row: Row): string[] {
  if ("skipped" in row) return [row.name, "", "", "", "", `skipped: ${row.skipped}`];
  const amount = (value: number): string => `${value.toFixed(value < 100 ? 1 : 0)} ${row.unit}`;
  return [
    row.name,
    amount(row.value),
    row.peer ? `${amount(row.peer.value)}, ${row.peer.name}` : "",
    ratioOf(row)?.toFixed(2) ?? "",
    describeTarget(row),
    verdictOf(row) ?? "",
  ];
}

export function renderTable(rows: readonly Row[]): string {
  const head = ["Benchmark", "typepact", "Peer", "Ratio", "Target", "Result"];
  return [head, head.map(() => "---"), ...rows.map(cellsOf)].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

export function describeMachine(): string {
  const processor = `${os.cpus()[0]?.model.trim() ?? "Unknown processor"}, ${os.availableParallelism()} cores`;
  const memory = `${Math.round(os.totalmem() / 2 ** 30)} GiB`;
  const load = `load average ${os.loadavg()[0]?.toFixed(1)} at the end`;
  return `${processor}, ${memory}, ${os.type()} ${os.arch()}, Node ${process.versions.node}; ${load}.`;
}
