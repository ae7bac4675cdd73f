import { foldName } from "../../keys/spelling.js";
import { joinKey } from "../../keys/tokens.js";
import { nearestName } from "../../text/suggest.js";
import { isObjectRule } from "../binder/rules.js";
import type { Collector, Part, ResolvedKey } from "../binder/state.js";
import { shownKey } from "../binder/unknown-keys.js";
import { declaredKeys } from "./declared-keys.js";

/** Finding the nearest key scans every declared one, so a flood of unknown keys gets only this many hints. */
const MOST_SUGGESTIONS = 50;

/** A sibling with a similar name; else a key of that name elsewhere, or one that reads the same in full. */
export function suggestKey({ definition }: Collector, { cursor, unknown }: ResolvedKey): string | undefined {
  const { root, replacements = {} } = definition;
  const folded = foldName(unknown.at(-1) ?? "");
  const siblings = cursor.cases.filter(isObjectRule).flatMap(({ keys = {} }) => Object.keys(keys));
  const sibling =
    nearestName(folded, siblings) ?? siblings.find((other) => folded.length > 3 && foldName(other).startsWith(folded));
  if (sibling) return joinKey([...cursor.path, sibling]);

  const written = joinKey([...cursor.path, ...unknown]);
  const keys = declaredKeys(root).map(([path]) => joinKey(path));
  return (
    keys.find((key) => foldName(`:${key}`).endsWith(`:${folded}`)) ??
    nearestName(written, keys) ??
    replacements[nearestName(written, Object.keys(replacements)) ?? ""]
  );
}

export const unknownKeys: Part<"unknownKeys"> = (collector, key, value) => {
  const meant = collector.problems.length < MOST_SUGGESTIONS ? suggestKey(collector, key) : undefined;
  // A stray comma or line end leaves a secret standing as a key with no value, as in `{ token: , abc }`.
  const mayBeSecret =
    !meant &&
    value.kind === "scalar" &&
    value.form === "blank" &&
    key.cursor.cases.filter(isObjectRule).some(({ keys = {} }) => Object.values(keys).some((rule) => rule.secret));
  return [shownKey(key, key.cursor.isSecret || mayBeSecret), meant];
};
