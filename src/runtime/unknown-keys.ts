import { foldName } from "../keys/spelling.js";
import { joinKey } from "../keys/tokens.js";
import type { Origin } from "../text/origin.js";
import { nearestName } from "../text/suggest.js";
import type { Definition, Rule } from "./definition.js";
import type { RawValue } from "./formats/document.js";
import type { PlacedProblem } from "./problems.js";
import type { ResolvedKey } from "./resolve-key.js";
import { hasSecretKey, isObjectRule } from "./rules.js";

const LONGEST_SHOWN_NAME = 60;

function declaredPaths(rule: Rule, path: readonly string[]): (readonly string[])[] {
  if (rule.type === "union") return rule.of.flatMap((member) => declaredPaths(member, path));
  if (!isObjectRule(rule)) return [];
  return Object.entries(rule.keys ?? {}).flatMap(([name, child]) => [
    [...path, name],
    ...declaredPaths(child, [...path, name]),
  ]);
}

/** A sibling with a similar name; else a key of that name elsewhere, or one that reads the same in full. */
export function suggestKey({ cursor, unknown }: ResolvedKey, definition: Definition): string | undefined {
  const name = unknown[unknown.length - 1] ?? "";
  const siblings = cursor.cases.filter(isObjectRule).flatMap(({ keys }) => Object.keys(keys ?? {}));
  const folded = foldName(name);
  const sibling =
    nearestName(name, siblings) ?? siblings.find((other) => folded.length > 3 && foldName(other).startsWith(folded));
  if (sibling !== undefined) return joinKey([...cursor.path, sibling]);

  const written = [...cursor.path, ...unknown];
  const formers = Object.entries(definition.replacements ?? {});
  const former = nearestName(
    joinKey(written),
    formers.map(([key]) => key),
  );
  const paths = declaredPaths(definition.root, []);
  const moved = paths.find((path) => foldName(path[path.length - 1] ?? "") === folded);
  if (moved) return joinKey(moved);
  return nearestName(joinKey(written), paths.map(joinKey)) ?? formers.find(([key]) => key === former)?.[1];
}

/** A broken line can turn `password abc` into a name, so a name is shown only as far as it looks like one. */
export function shownName(name: string): string {
  const plain = /^[^\s:="'`,;<>|\\\p{Cc}]*/u.exec(name.slice(0, LONGEST_SHOWN_NAME))?.[0] ?? "";
  return plain === name ? name : `${plain}…`;
}

/** A stray comma or line end leaves a secret standing as a key with no value, as in `{ token: , abc }`. */
export function mayBeStraySecret({ cursor }: ResolvedKey, value: RawValue): boolean {
  if (value.kind !== "scalar" || value.form !== "blank") return false;
  return cursor.cases.filter(isObjectRule).some(hasSecretKey);
}

export function unknownKeyProblem(
  resolved: ResolvedKey,
  origin: Origin,
  suggestion: string | undefined,
): PlacedProblem {
  const { cursor, unknown } = resolved;
  const key = joinKey([...cursor.path, ...(cursor.isSecret ? ["…"] : unknown.map(shownName))]);
  const remedy = suggestion === undefined ? "remove it or declare it" : `did you mean ${suggestion}?`;
  return { id: "config-key-unknown", key, origin, message: `${key} is not a known key; ${remedy}` };
}
