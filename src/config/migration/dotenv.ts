import {
  collectorFor,
  isOurs,
  parseDotenv,
  pointedSecret,
  resolveVariable,
  variableFor,
  type Definition,
} from "../../runtime/index.js";
import { applyEdits, type Edit } from "./edits.js";

/** The variables that a migration took away, and so another file can no longer read as `${NAME}`. */
export function droppedVariables(before: string, after: string): Set<string> {
  const kept = new Set(parseDotenv(after).map(({ key }) => key.text));
  return new Set(parseDotenv(before).flatMap(({ key }) => (kept.has(key.text) ? [] : [key.text])));
}

/** Renames former variables, and the `${NAME}` by which other lines read them. */
export function migrateDotenv(text: string, definition: Definition): string {
  const collector = collectorFor(definition);
  const entries = parseDotenv(text);
  const renamed = new Map<string, string>();
  for (const { key, value } of entries) {
    const suffix = pointedSecret(collector, key.text) ? "_FILE" : "";
    const resolved = resolveVariable(collector, key.text.slice(0, key.text.length - suffix.length));
    if (resolved?.isFormer && resolved.unknown.length === 0 && isOurs(collector, resolved, value))
      renamed.set(key.text, variableFor(definition, resolved.cursor) + suffix);
  }
  const edits = entries.flatMap(({ key, value }): Edit[] => {
    const written = text.slice(value.start, value.end);
    const reading = value.verbatim
      ? written
      : written.replace(/(?<=(?<!\$)\$\{|(?<![$\\])\$)\w+/g, (name) => renamed.get(name) ?? name);
    return [
      { ...key, text: renamed.get(key.text) ?? key.text },
      { ...value, text: reading },
    ];
  });
  return applyEdits(text, edits);
}
