import { uniqueBy } from "../../core/lists.js";
import { listWords } from "../../core/strings.js";
import type { GeneratorUse } from "../../generation/result.js";
import { inert } from "../terminal.js";

/** Those that had no work in any package, once each. */
function idleAmong(uses: readonly GeneratorUse[]): GeneratorUse[] {
  const isIdle = ({ name }: GeneratorUse): boolean => uses.every((use) => use.name !== name || use.isIdle);
  return uniqueBy(uses.filter(isIdle), ({ name }) => name);
}

export function renderIdleGenerators(uses: readonly GeneratorUse[]): string {
  return idleAmong(uses)
    .map(({ name, tag }) => inert(`The generator ${name} did not run: nothing in the project is tagged @${tag}.`))
    .join("\n");
}

export function renderNothingToGenerate(uses: readonly GeneratorUse[]): string {
  if (uses.length === 0)
    return 'Nothing to generate: no exported type is tagged @options or @union. "typepact init" adds one.';
  const idle = idleAmong(uses);
  const busy = new Set(uses.map(({ name }) => name).filter((name) => !idle.some((use) => use.name === name)));
  const tags = [...new Set(["options", "union", ...idle.map(({ tag }) => tag)])].map((tag) => `@${tag}`);
  const others = busy.size > 0 ? `, and ${listWords([...busy], "and")} gave no files` : "";
  return inert(`Nothing to generate: nothing in the project is tagged ${listWords(tags, "or")}${others}.`);
}
