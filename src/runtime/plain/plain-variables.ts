import { foldName, SYSTEM_VARIABLES, variableName } from "../../keys/spelling.js";
import { splitKey } from "../../keys/tokens.js";
import type { Definition, ObjectRule, Rule } from "../binder/definition.js";
import { textScalar } from "../binder/raw.js";
import { casesOf, isListRule, own, relaxedName } from "../binder/rules.js";
import { isUnset } from "../binder/unset.js";
import type { PlainContext } from "./bind-plain.js";
import { giveUp, isPlainRecord, plainFromRaw, Written } from "./values.js";

function setVariable(
  context: PlainContext,
  layer: Record<string, unknown>,
  tokens: readonly string[],
  text: string,
): void {
  const { definition, parts } = context;
  let rule: Rule = definition.root;
  let isSecret = rule.secret === true;
  const path = tokens.map((token) => {
    const name = (rule.type === "object" && relaxedKey(rule, token)) || giveUp();
    rule = (rule.type === "object" && name !== "__proto__" && own(rule.keys, name)) || giveUp();
    isSecret ||= rule.secret === true;
    return name;
  });
  const scalar = textScalar(text);
  const cases = casesOf(rule, definition);
  if (text.trim() === "" && isUnset(context, scalar, { path, pattern: path, rules: [rule], cases, isSecret })) return;
  const holder = path.slice(0, -1).reduce(recordAt, layer);
  const name = path.at(-1) ?? giveUp();
  if (own(holder, name)) giveUp();
  const isList = cases.some(isListRule);
  holder[name] = isList ? plainFromRaw(parts.structureOf?.(context, scalar, cases) ?? giveUp()) : new Written(scalar);
}

function recordAt(holder: Record<string, unknown>, name: string): Record<string, unknown> {
  const record = (holder[name] = own(holder, name) ?? {});
  return isPlainRecord(record) ? record : giveUp();
}

function relaxedKey(rule: ObjectRule, token: string): string | undefined {
  return own(rule.keys, token) ? token : relaxedName(rule, token);
}

/** Whether a name that matches no key may still be ours, as a former key or as the file of a secret. */
function mayMeanMore({ replacements }: Definition, root: ObjectRule, first: string): boolean {
  if (first.endsWith("_FILE") && relaxedName(root, first.slice(0, -5)) !== undefined) return true;
  const tops = Object.keys(replacements ?? {}).map((key) => foldName(splitKey(key)[0] ?? ""));
  return tops.some(
    (top) => top.startsWith("<") || top === foldName(first.replace(/_FILE$/, "")) || top === foldName(first),
  );
}

/** The variables that name declared keys, nested as a file would have them. */
export function plainVariables(context: PlainContext, root: ObjectRule, variables: object): object {
  const { variables: named, envPrefix } = context.definition;
  const prefix = envPrefix ? variableName([], envPrefix).toUpperCase() : "";
  const layer: Record<string, unknown> = {};
  Object.keys(variables).forEach((name) => {
    let tokens = own(named, name);
    if (tokens === undefined) {
      if (named && name.endsWith("_FILE") && own(named, name.slice(0, -5))) giveUp();
      const upper = name.toUpperCase();
      if (!upper.startsWith(prefix) || SYSTEM_VARIABLES.includes(upper)) return;
      const key = name.slice(prefix.length);
      if (key.includes(":") || key.includes(" ") || (key.includes("__") && own(root.keys, key))) giveUp();
      tokens = key.split("__").filter(Boolean);
      const first = tokens[0] ?? key;
      if (relaxedName(root, first) === undefined && (first === key || relaxedName(root, key) === undefined))
        return mayMeanMore(context.definition, root, first) ? giveUp() : undefined;
    }
    const text: unknown = Reflect.get(variables, name);
    if (text !== undefined) setVariable(context, layer, tokens, typeof text === "string" ? text : giveUp());
  });
  return layer;
}
