import type { Condition } from "../../compiler/package-views/consumer.js";
import { isJsonObject, type JsonObject } from "../../core/read.js";

export const CONDITIONS: readonly Condition[] = ["import", "require", "browser"];

export const ACTIVE_CONDITIONS: Readonly<Record<Condition, readonly string[]>> = {
  import: ["node", "import", "module-sync", "default"],
  require: ["node", "require", "module-sync", "default"],
  browser: ["browser", "import", "module", "default"],
};

/** `exports` as a map of subpaths, which it may abbreviate. */
export function exportsMap({ exports }: JsonObject): JsonObject | undefined {
  if (exports === undefined || exports === null) return undefined;
  return isJsonObject(exports) && Object.keys(exports).some((key) => key.startsWith(".")) ? exports : { ".": exports };
}

/** The paths in a value of `exports`, under the given conditions or under any. */
export function targetsIn(value: unknown, conditions?: readonly string[]): string[] {
  if (typeof value === "string") return [value];
  if (Array.isArray(value)) return value.flatMap((item) => targetsIn(item, conditions));
  const branches = isJsonObject(value) ? Object.entries(value) : [];
  return branches.flatMap(([name, inner]) =>
    conditions === undefined || conditions.includes(name) ? targetsIn(inner, conditions) : [],
  );
}

/** What `*` stands for when the pattern matches the text. */
export function starMatch(pattern: string, text: string): string | undefined {
  const [before = "", after = ""] = pattern.split("*");
  const fits =
    pattern.includes("*") &&
    text.length > before.length + after.length &&
    text.startsWith(before) &&
    text.endsWith(after);
  return fits ? text.slice(before.length, text.length - after.length) : undefined;
}

/** The key of `exports` that Node would use for a subpath: the exact one, else the longest pattern. */
export function keyFor(map: JsonObject, subpath: string): string | undefined {
  if (Object.hasOwn(map, subpath)) return subpath;
  const patterns = Object.keys(map).filter((key) => starMatch(key, subpath) !== undefined);
  return patterns.sort((a, b) => b.indexOf("*") - a.indexOf("*") || b.length - a.length)[0];
}

/** The value of that key, with what `*` stands for filled in. */
export function exportFor(map: JsonObject, subpath: string): unknown {
  const key = keyFor(map, subpath);
  if (key === undefined) return undefined;
  const star = key === subpath ? undefined : starMatch(key, subpath);
  return star === undefined ? map[key] : mapTargets(map[key], (target) => target.replaceAll("*", () => star));
}

export function mapValues(object: JsonObject, map: (value: unknown, key: string) => unknown): JsonObject {
  return Object.fromEntries(Object.entries(object).map(([key, value]) => [key, map(value, key)]));
}

export function mapTargets(value: unknown, map: (target: string) => string): unknown {
  if (typeof value === "string") return map(value);
  if (Array.isArray(value)) return value.map((item) => mapTargets(item, map));
  return isJsonObject(value) ? mapValues(value, (inner) => mapTargets(inner, map)) : value;
}

/** What Node loads under these conditions. A `null` shuts them out, whatever follows it; `undefined` is no match. */
export function targetUnder(value: unknown, conditions: readonly string[]): string | null | undefined {
  if (typeof value === "string" || value === null) return value;
  if (Array.isArray(value)) {
    const found = value.map((item) => targetUnder(item, conditions));
    return (
      found.find((target) => typeof target === "string") ??
      (found.every((one) => one === undefined) && found.length > 0 ? undefined : null)
    );
  }
  return Object.entries(isJsonObject(value) ? value : {})
    .filter(([name]) => conditions.includes(name))
    .map(([, inner]) => targetUnder(inner, conditions))
    .find((target) => target !== undefined);
}

/** The conditions under which there is something to load at run time. */
export function loadingConditions(value: unknown): Condition[] {
  return CONDITIONS.filter((condition) => typeof targetUnder(value, ACTIVE_CONDITIONS[condition]) === "string");
}
