import { cpSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import os from "node:os";
import path from "node:path";
import { isDeepStrictEqual } from "node:util";
import { randomWorkspace } from "./fixtures/random-workspace.js";
import { run, typepact } from "./harness/command.js";
import { writeFiles } from "./harness/files.js";
import { commitAll } from "./harness/git.js";
import { peer } from "./harness/peers.js";

// Releases random workspaces with typepact and with Changesets, and compares the manifests. Arguments: COUNT FIRST_SEED.
const [count = 200, firstSeed = 1] = process.argv.slice(2).map(Number);
const changesets = peer("@changesets/cli");
const scratch = mkdtempSync(path.join(os.tmpdir(), "typepact-bench-"));
const totals = { differing: 0, packages: 0, changed: 0 };

const manifestIn = (dir: string, file: string): unknown => JSON.parse(readFileSync(path.join(dir, file), "utf8"));

try {
  for (let seed = firstSeed; seed < firstSeed + count; seed++) {
    const workspace = randomWorkspace(seed);
    const [ours, theirs] = [path.join(scratch, `${seed}-ours`), path.join(scratch, `${seed}-theirs`)];
    writeFiles(ours, workspace.released);
    commitAll(ours, "Release", workspace.tags);
    writeFiles(ours, workspace.changesets);
    commitAll(ours, "Add changesets");
    cpSync(ours, theirs, { recursive: true });
    run(typepact(["release", "--all", "--write"], ours));
    run({ args: [path.join(changesets.dir, "bin.js"), "version"], cwd: theirs });

    const differing = workspace.manifests.filter(
      (file) => !isDeepStrictEqual(manifestIn(ours, file), manifestIn(theirs, file)),
    );
    for (const file of differing) {
      const sides = {
        before: workspace.released[file],
        typepact: manifestIn(ours, file),
        changesets: manifestIn(theirs, file),
      };
      console.log(`seed ${seed}, ${file}`);
      for (const [side, manifest] of Object.entries(sides))
        console.log(`  ${side.padEnd(10)} ${JSON.stringify(manifest)}`);
    }
    totals.differing += Number(differing.length > 0);
    totals.packages += workspace.manifests.length;
    totals.changed += workspace.manifests.filter(
      (file) => !isDeepStrictEqual(workspace.released[file], manifestIn(theirs, file)),
    ).length;
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
console.log(`${count - totals.differing} of ${count} workspaces are the same as with ${changesets.label}.`);
console.log(`It changed ${totals.changed} of their ${totals.packages} manifests.`);
process.exitCode = totals.differing > 0 ? 1 : 0;
