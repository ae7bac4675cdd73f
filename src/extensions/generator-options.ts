import path from "node:path";
import { errorAt, type Finding } from "../core/finding.js";
import { objectOrEmpty, readJsonIfPresent } from "../core/read.js";
import { listWords } from "../core/strings.js";
import type { GeneratorOptions } from "../pipeline/generator.js";
import { SETTINGS_FILE } from "../settings/read-settings.js";
import type { Settings } from "../settings/settings.js";
import { nearestName } from "../text/suggest.js";
import { describeValue } from "./values.js";

/** A default of `null` or `undefined` says nothing about the type. */
function typeOf(value: unknown): string | undefined {
  if (value === null || value === undefined) return undefined;
  return Array.isArray(value) ? "a list" : typeof value === "object" ? "an object" : `a ${typeof value}`;
}

function problemWith(name: string, value: unknown, defaults: GeneratorOptions): string | undefined {
  const names = Object.keys(defaults);
  if (!names.includes(name)) {
    const near = nearestName(name, names);
    const remedy = names.length > 0 ? `its options are ${listWords(names, "and")}` : "it has none";
    return `is not an option of that generator; ${near ? `did you mean ${near}?` : remedy}`;
  }
  const wanted = typeOf(defaults[name]);
  return wanted === undefined || wanted === typeOf(value)
    ? undefined
    : `is ${describeValue(value)}; it must be ${wanted}`;
}

/** What is wrong with the options of a generator that has `defaults`. */
export function checkOptions(generator: string, given: GeneratorOptions, defaults: GeneratorOptions): Finding[] {
  return Object.entries(given).flatMap(([name, value]) => {
    const problem = problemWith(name, value, defaults);
    const message = `generatorOptions:${generator}:${name} ${problem}`;
    return problem === undefined ? [] : [errorAt({ file: SETTINGS_FILE }, "settings-invalid", message)];
  });
}

/** Options under a name that no generator has. A workspace's may be for generators that this package does without. */
export function checkOptionOwners(dir: string, settings: Settings, generators: readonly string[]): Finding[] {
  const strays = Object.keys(settings.generatorOptions ?? {}).filter((name) => !generators.includes(name));
  return strays.flatMap((name): Finding[] => {
    const near = nearestName(name, generators);
    const own = objectOrEmpty(readJsonIfPresent(path.join(dir, SETTINGS_FILE))?.["generatorOptions"]);
    if (near === undefined && !Object.hasOwn(own, name)) return [];
    const remedy = near
      ? `did you mean ${near}?`
      : "use the name that a generator gives itself, not that of its module";
    const message = `generatorOptions has ${name}, which is no generator's name; ${remedy}`;
    return [{ id: "generator-options-unused", severity: "warning", place: { file: SETTINGS_FILE }, message }];
  });
}
