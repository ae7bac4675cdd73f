import { foldName } from "../../keys/spelling.js";
import type { Definition } from "../binder/definition.js";
import { HIDDEN } from "../binder/report.js";
import { declaredKeys } from "./declared-keys.js";

const secretNamesByDefinition = new WeakMap<Definition, string[]>();

/** The folded names of secret keys, with their variables and former names. */
export function secretNames(definition: Definition): string[] {
  const known = secretNamesByDefinition.get(definition);
  if (known) return known;
  const { root, types = {}, variables = {}, replacements = {} } = definition;
  const lastName = (path: readonly string[]): string => foldName(path.at(-1) ?? "");
  const keys = [root, ...Object.values(types)].flatMap((rule) => declaredKeys(rule));
  const names = new Set(keys.flatMap(([path, rule]) => (rule.secret ? lastName(path) : [])));
  for (const [variable, path] of Object.entries(variables))
    if (path.some((name) => names.has(foldName(name)))) names.add(foldName(variable));
  for (const [former, current] of Object.entries(replacements))
    if (names.has(lastName(current.split(":")))) names.add(lastName(former.split(":")));
  secretNamesByDefinition.set(definition, [...names]);
  return [...names];
}

/** A lost quote or line end folds the next assignment into a value. */
export function hideAssignments(definition: Definition, text: string): string {
  for (const { 0: assignment, 1: name = "", index } of text.matchAll(/(?<![\w-])([\w-]+)["']?[ \t]*[:=]/g)) {
    const folded = foldName(name);
    if (secretNames(definition).some((secret) => folded.endsWith(secret)))
      return text.slice(0, index) + assignment + HIDDEN;
  }
  return text;
}
