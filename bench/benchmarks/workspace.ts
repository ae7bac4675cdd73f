import assert from "node:assert/strict";
import path from "node:path";
import { ROOT, run, typepact, type Command } from "../harness/command.js";
import { linkPackage, writeFiles } from "../harness/files.js";
import { commitAll } from "../harness/git.js";
import type { Row } from "../harness/row.js";
import { timeInterleaved } from "../harness/timing.js";

const ROUNDS = 3;
const NAMES = Array.from({ length: 20 }, (_, index) => `p${index}`);
const FILES_A_PACKAGE = 8;

/** Each package uses the three before it, and leaves its results to be inferred. */
function sourcesOf(name: string, index: number): Record<string, string> {
  const used = NAMES.slice(Math.max(0, index - 3), index);
  const parts = Array.from({ length: FILES_A_PACKAGE }, (_, part) => `part${part}`);
  const textOf = (part: string): string => `import { readFileSync } from "node:fs";
${used.map((other) => `import { ${part} as ${other} } from "@bench/${other}";`).join("\n")}
export interface Options_${part} { file: string; retries?: number }
export const ${part} = (options: Options_${part}) => ({ text: readFileSync(options.file, "utf8"), size: [${used.join()}].length });
`;
  return Object.fromEntries([
    [`packages/${name}/src/index.ts`, parts.map((part) => `export * from "./${part}.js";`).join("\n")],
    ...parts.map((part): [string, string] => [`packages/${name}/src/${part}.ts`, textOf(part)]),
  ]);
}

/** An unbuilt workspace with one tsconfig. Since its release, every package has gained an export. */
function writeWorkspace(dir: string): void {
  const manifestOf = (name: string, version: string): Record<string, object> => ({
    [`packages/${name}/package.json`]: { name: `@bench/${name}`, version, type: "module", exports: "./dist/index.js" },
  });
  writeFiles(dir, {
    ".gitignore": "node_modules",
    "package.json": { private: true, workspaces: ["packages/*"] },
    "tsconfig.json": { compilerOptions: { strict: true, module: "nodenext", noEmit: true, types: ["node"] } },
  });
  linkPackage(dir, "@types/node", path.join(ROOT, "node_modules/@types/node"));
  NAMES.forEach((name, index) => writeFiles(dir, { ...manifestOf(name, "1.0.0"), ...sourcesOf(name, index) }));
  commitAll(dir, "Release", ["v1.0.0"]);
  for (const [index, name] of NAMES.entries()) {
    const entry = `packages/${name}/src/index.ts`;
    writeFiles(dir, {
      ...manifestOf(name, "1.1.0"),
      [entry]: `${sourcesOf(name, index)[entry]}\nexport const added = 1;`,
    });
  }
}

export default function workspace(dir: string): Row[] {
  writeWorkspace(dir);
  const all = typepact(["check", "--all"], dir);
  const last: Command = typepact(["-C", `packages/${NAMES.at(-1)}`, "check"], dir);
  assert.equal(run(all).stdout.match(/^passed +version$/gm)?.length, NAMES.length);
  assert.equal(
    run(typepact(["api", "diff", "--all"], dir)).stdout.match(/^Bump: minor \(1 compatible change\)$/gm)?.length,
    NAMES.length,
  );
  const times = timeInterleaved([all, last], ROUNDS);
  const peer = { name: "the last package alone", value: times.of(last) };
  return [{ name: "`check --all`, 20 packages", unit: "ms", value: times.of(all), peer, target: { ratio: 6 } }];
}
