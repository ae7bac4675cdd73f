import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import path from "node:path";
import { PACKAGES, unfilteredHeight, writeHistory } from "../fixtures/history.js";
import { run, typepact, type Command } from "../harness/command.js";
import { MEMORY_OBSTACLE, peakMemory } from "../harness/memory.js";
import { peer } from "../harness/peers.js";
import type { Row } from "../harness/row.js";
import { timeInterleaved } from "../harness/timing.js";

const ROUNDS = 15;
const PACKAGE = "packages/p7";

const getVersion = (dir: string, ...args: string[]): Command => typepact(["version", "get-version", ...args], dir);

function timeRow(name: string, ours: Command, peerName: string, theirs: Command, ratio: number): Row {
  const times = timeInterleaved([ours, theirs], ROUNDS);
  return {
    name,
    unit: "ms",
    value: times.of(ours),
    peer: { name: peerName, value: times.of(theirs) },
    target: { ratio },
  };
}

/** nbgv ships a build for each runtime. This is the newest that is installed. */
function dotnetFramework(): string | undefined {
  const { error, stdout } = spawnSync("dotnet", ["--list-runtimes"], { encoding: "utf8" });
  const major = error ? undefined : [10, 9, 8].find((number) => stdout.includes(`Microsoft.NETCore.App ${number}.`));
  return major === undefined ? undefined : `net${major}.0`;
}

function againstNbgv(name: string, cwd: string, project: string): Row {
  const framework = dotnetFramework();
  if (framework === undefined) return { name, skipped: "nbgv needs .NET 8, 9 or 10" };
  const { dir, label } = peer("nerdbank-gitversioning");
  const tool = path.join(dir, "nbgv.cli/tools", framework, "any/nbgv.dll");
  const ours = getVersion(cwd, "-p", project);
  const theirs: Command = { program: "dotnet", args: [tool, "get-version", "-p", project], cwd };
  const wordsOf = (command: Command): string[] => run(command).stdout.trim().split(/\s+/);
  assert.deepEqual(wordsOf(ours), wordsOf(theirs));
  return timeRow(name, ours, label, theirs, 0.5);
}

function wholeWorkspace(dir: string): Row {
  const all = getVersion(dir, "--all");
  const one = getVersion(dir, "-p", PACKAGE, "-v", "NpmPackageVersion");
  const lines = run(all).stdout.match(/^packages\/.*/gm) ?? [];
  assert.equal(lines.length, PACKAGES.length);
  assert.equal(lines.find((line) => line.startsWith(`${PACKAGE} `))?.split(/ +/)[1], run(one).stdout.trim());
  return timeRow("`version --all`, 100 packages with filters, 5,000 commits", all, "one package", one, 3);
}

async function longHistory(dir: string): Promise<Row[]> {
  const shape = { commits: 100_000, hasFilters: false };
  const ours = getVersion(writeHistory(dir, shape), "-v", "VersionHeight");
  // The graph goes to a pipe in blocks, as it does for typepact, and not with a system call for each commit.
  const graph: Command = { program: "git", args: ["rev-list", "--parents", "HEAD"], cwd: dir, env: { GIT_FLUSH: "0" } };
  assert.equal(Number(run(ours).stdout), unfilteredHeight(shape));
  const name = "`get-version`, 100,000 commits";
  return [
    timeRow(name, ours, "`git rev-list --parents`", graph, 3),
    MEMORY_OBSTACLE === undefined
      ? { name: `${name}, peak memory`, unit: "MB", value: await peakMemory(ours, 3), target: { under: 300 } }
      : { name: `${name}, peak memory`, skipped: MEMORY_OBSTACLE },
  ];
}

export default async function version(scratch: string): Promise<Row[]> {
  // The root's version.json has no filters, so one history serves both kinds of row.
  const dir = writeHistory(path.join(scratch, "workspace"), { commits: 5000, hasFilters: true });
  return [
    againstNbgv("`get-version`, 5,000 commits", dir, "."),
    againstNbgv("`get-version`, 5,000 commits, path filters", dir, PACKAGE),
    wholeWorkspace(dir),
    ...(await longHistory(path.join(scratch, "long"))),
  ];
}
