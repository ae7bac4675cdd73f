import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { folder, read, ROOT, write } from "../support/project.js";
import type { Block } from "./markdown.js";

const PROGRAMS: Readonly<Record<string, readonly string[]>> = {
  "npx typepact": [process.execPath, path.join(ROOT, "dist/bin/main.js")],
  "npx tsc": [process.execPath, path.join(ROOT, "node_modules/typescript/bin/tsc")],
  node: [process.execPath],
  git: ["git"],
};

/** With no identity or settings of the developer's, and one date, so that commit ids are the same in every run. */
function environment(): NodeJS.ProcessEnv {
  const kept = Object.entries(process.env).filter(([name]) => /^(path|tmpdir|temp|tmp|systemroot)$/i.test(name));
  const identity = ["AUTHOR", "COMMITTER"].flatMap((role) => [
    [`GIT_${role}_NAME`, "Test"],
    [`GIT_${role}_EMAIL`, "test@example.com"],
    [`GIT_${role}_DATE`, "2026-01-01T00:00:00Z"],
  ]);
  return { ...Object.fromEntries([...kept, ...identity]), HOME: folder(), GIT_CONFIG_NOSYSTEM: "1" };
}

/** A block is a file if its first line is a comment with a path, or the text before it ends in a path and a colon. */
export function fileOf({ text, lead }: Block): string | undefined {
  return (/^\/\/ (\S+\.\w+)\n/.exec(text) ?? /`(\S*\.\w+)`:$/.exec(lead))?.[1];
}

/** Runs a line without a shell. It may start with variables, and quote an argument. */
function execute(line: string, dir: string): { output: string; status: number | null } {
  if (line.startsWith("cat ")) return { output: read(dir, line.slice("cat ".length)), status: 0 };
  const [, variables = "", name = "", rest = ""] = /^((?:\w+=\S* )*)(npx \S+|\S+)(.*)$/.exec(line) ?? [];
  const [program, ...first] = PROGRAMS[name] ?? [];
  if (program === undefined) throw new Error(`a page runs "${name}", which is not in PROGRAMS`);
  const args = [...rest.matchAll(/(["'])(.*?)\1|\S+/g)].map(([word, , quoted]) => quoted ?? word);
  const given = [...variables.matchAll(/(\w+)=(\S*)/g)].map(([, key, value]) => [key, value]);

  // One file for both streams keeps their order, as a terminal does.
  const log = folder();
  const stream = fs.openSync(path.join(log, "output"), "a");
  const env = { ...environment(), ...Object.fromEntries(given) };
  const { status } = spawnSync(program, [...first, ...args], { cwd: dir, env, stdio: ["ignore", stream, stream] });
  fs.closeSync(stream);
  return { output: read(log, "output"), status };
}

/** What a terminal would show for the commands of a `console` block. */
function replay(transcript: string, dir: string): string {
  let shown = "";
  let status: number | null = 0;
  for (const [, line = ""] of transcript.matchAll(/^\$ (.*)$/gm)) {
    const result = line === "echo $?" ? { output: `${status}\n`, status: 0 } : execute(line, dir);
    status = result.status;
    shown += `$ ${line}\n${result.output}`;
  }
  return shown;
}

/** Does what a reader would: saves each file and runs each `console` block. `sh` blocks need a registry, and are skipped. */
export function follow(blocks: readonly Block[], dir: string): { printed: string; actual: string }[] {
  return blocks.flatMap((block) => {
    if (block.language === "console") return [{ printed: block.text, actual: replay(block.text, dir) }];
    if (block.language === "sh") return [];
    const file = fileOf(block);
    if (file === undefined) throw new Error(`this block does not name its file:\n${block.text}`);
    write(dir, { [file]: block.text });
    return [];
  });
}
