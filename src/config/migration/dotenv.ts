import { variableName, variableToken } from "../../keys/spelling.js";
import { ENTRY_TOKEN, joinKey } from "../../keys/tokens.js";
import {
  isOurs,
  KeyResolver,
  parseDotenv,
  variableTokens,
  type Definition,
  type KeyCursor,
} from "../../runtime/index.js";
import { applyEdits, type Edit } from "./edits.js";

function currentName({ path, pattern }: KeyCursor, { variables = {}, envPrefix }: Definition): string {
  const named = Object.entries(variables).find(([, target]) => joinKey(target) === joinKey(path));
  const tokens = path.map((name, index) => (pattern[index] === ENTRY_TOKEN ? name : variableToken(name)));
  return named?.[0] ?? variableName([], envPrefix) + tokens.join("__");
}

/** The variables that a migration took away, and so another file can no longer read as `${NAME}`. */
export function droppedVariables(before: string, after: string): Set<string> {
  const kept = new Set(parseDotenv(after).map(({ key }) => key.text));
  return new Set(parseDotenv(before).flatMap(({ key }) => (kept.has(key.text) ? [] : [key.text])));
}

/** Renames former variables, and the `${NAME}` by which other lines read them. */
export function migrateDotenv(text: string, definition: Definition): string {
  const resolver = new KeyResolver(definition);
  const entries = parseDotenv(text);
  const renamed = new Map<string, string>();
  for (const { key, value } of entries) {
    const tokens = variableTokens(key.text, definition);
    const resolved = tokens && resolver.resolve(tokens);
    if (resolved?.isFormer && resolved.unknown.length === 0 && isOurs(resolved, value.text, resolver))
      renamed.set(key.text, currentName(resolved.cursor, definition));
  }
  const edits = entries.flatMap(({ key, value }): Edit[] => {
    const written = text.slice(value.start, value.end);
    const reading = value.verbatim
      ? written
      : written.replace(/(?<=(?<!\$)\$\{)\w+/g, (name) => renamed.get(name) ?? name);
    return [
      { ...key, text: renamed.get(key.text) ?? key.text },
      { ...value, text: reading },
    ];
  });
  return applyEdits(text, edits);
}
