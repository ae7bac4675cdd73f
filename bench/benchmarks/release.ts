import assert from "node:assert/strict";
import path from "node:path";
import { run, typepact, type Command } from "../harness/command.js";
import { writeFiles } from "../harness/files.js";
import { commitAll, git } from "../harness/git.js";
import { peer } from "../harness/peers.js";
import type { Row } from "../harness/row.js";
import { timeInterleaved } from "../harness/timing.js";

const ROUNDS = 5;
const PACKAGES = Array.from({ length: 100 }, (_, index) => index);
const CHANGED = [0, 21, 42, 63, 84];

/** The packages come in chains of five, each of which imports the one before it. */
const usedBy = (index: number): number[] => (index % 5 === 0 ? [] : [index - 1]);

const sourceOf = (index: number): string =>
  usedBy(index)
    .map((other) => `import { make${other} } from "@bench/p${other}";\n`)
    .join("") +
  `export interface Options { retries?: number }
export const make${index} = (options: Options) => ({ options, parts: [${usedBy(index)
    .map((other) => `make${other}({})`)
    .join()}] });\n`;

/** As in a workspace of some age, the last releases of the packages are on ten different commits. */
function writeWorkspace(dir: string): void {
  writeFiles(dir, {
    "package.json": { name: "root", private: true, workspaces: ["packages/*"] },
    "tsconfig.json": { compilerOptions: { strict: true, module: "nodenext", noEmit: true, types: [] } },
    ".changeset/config.json": { changelog: false, baseBranch: "main" },
  });
  for (const index of PACKAGES) {
    const dependencies = Object.fromEntries(usedBy(index).map((other) => [`@bench/p${other}`, "^1.0.0"]));
    writeFiles(path.join(dir, `packages/p${index}`), {
      "package.json": {
        name: `@bench/p${index}`,
        version: "1.0.0",
        type: "module",
        exports: "./dist/index.js",
        dependencies,
      },
      "src/index.ts": sourceOf(index),
    });
    const released = PACKAGES.slice(index - 9, index + 1).map((one) => `@bench/p${one}@1.0.0`);
    if (index % 10 === 9) commitAll(dir, "chore: release", released);
  }
  for (const index of CHANGED) {
    writeFiles(dir, {
      [`packages/p${index}/src/index.ts`]: `${sourceOf(index)}export const added = 1;\n`,
      [`.changeset/add-${index}.md`]: `---\n"@bench/p${index}": minor\n---\n\nAdd a constant.\n`,
    });
    commitAll(dir, `feat(p${index}): add a constant`);
  }
}

function plannedBy(command: Command): string[] {
  const { packages }: { packages: { name: string; tag?: string }[] } = JSON.parse(run(command).stdout);
  return packages.flatMap(({ tag }) => tag ?? []).sort();
}

export default function release(scratch: string): Row[] {
  const [dir, stated] = [path.join(scratch, "compared"), path.join(scratch, "stated")];
  writeWorkspace(dir);
  git(scratch, "clone", "--quiet", dir, stated);
  writeFiles(stated, { "typepact.json": { release: { evidence: [] } } });
  const plan = (cwd: string): Command => typepact(["release", "--all", "--format", "json"], cwd);
  const [compared, uncompared] = [plan(dir), plan(stated)];
  const changesets = peer("@changesets/cli");
  const status: Command = { args: [path.join(changesets.dir, "bin.js"), "status", "--verbose"], cwd: dir };
  const expected = CHANGED.map((index) => `@bench/p${index}@1.1.0`).sort();
  assert.deepEqual([plannedBy(compared), plannedBy(uncompared)], [expected, expected]);
  assert.equal(run(status).stdout.match(/@bench\/p\d+ 1\.1\.0/g)?.length, CHANGED.length);

  const times = timeInterleaved([compared, uncompared, status], ROUNDS);
  const against = { name: `\`changeset status\`, ${changesets.label}`, value: times.of(status) };
  return [
    { name: "`release --all`, 100 packages, 15 compared", unit: "ms", value: times.of(compared), peer: against },
    { name: "`release --all`, 100 packages, changesets alone", unit: "ms", value: times.of(uncompared), peer: against },
  ];
}
