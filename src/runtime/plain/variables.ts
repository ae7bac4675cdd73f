import { foldName, SYSTEM_VARIABLES, variableName } from "../../keys/spelling.js";
import { splitKey } from "../../keys/tokens.js";
import type { Definition, ObjectRule, Rule } from "../definition.js";
import { own, relaxedName } from "../rules.js";
import type { Variables } from "../sources/environment.js";
import { giveUp, isPlainRecord, VariableText } from "./values.js";

function setVariable(layer: Record<string, unknown>, rule: Rule | undefined, tokens: string[], text: string): void {
  const token = tokens.shift();
  if (token === undefined || rule?.type !== "object") giveUp();
  const name = own(rule.keys, token) ? token : (relaxedName(rule, token) ?? giveUp());
  const known = own(layer, name);
  if (name === "__proto__") giveUp();
  if (tokens.length === 0) {
    layer[name] = known === undefined ? new VariableText(text) : giveUp();
    return;
  }
  const below = (layer[name] = known ?? {});
  setVariable(isPlainRecord(below) ? below : giveUp(), own(rule.keys, name), tokens, text);
}

/** The variables that name declared keys, nested as a file would have them. */
export function plainVariables(definition: Definition, root: ObjectRule, env: Variables): object | undefined {
  const prefix = variableName([], definition.envPrefix).toUpperCase();
  const formerRoots = new Set(
    Object.keys(definition.replacements ?? {}).map((key) => foldName(splitKey(key)[0] ?? "")),
  );
  if ([...formerRoots].some((name) => name.startsWith("<"))) giveUp();
  const layer: Record<string, unknown> = {};
  for (const name of Object.keys(env)) {
    let tokens = own(definition.variables, name)?.slice();
    if (tokens === undefined) {
      const upper = name.toUpperCase();
      if (!upper.startsWith(prefix) || SYSTEM_VARIABLES.includes(upper)) continue;
      const key = name.slice(prefix.length);
      if (key.includes(":") || key.includes(" ")) giveUp();
      tokens = key.split("__").filter(Boolean);
      const first = tokens[0] ?? key;
      const isDeclared =
        relaxedName(root, first) !== undefined || (first !== key && relaxedName(root, key) !== undefined);
      if (!isDeclared && !(formerRoots.size > 0 && formerRoots.has(foldName(first)))) continue;
    }
    const text = env[name];
    if (text !== undefined) setVariable(layer, root, tokens, text.trim() === "" ? giveUp() : text);
  }
  return Object.keys(layer).length > 0 ? layer : undefined;
}
