import { ITEM_TOKEN } from "../../keys/tokens.js";
import { wholeToken, type KeyResolver, type ResolvedKey } from "../../runtime/index.js";

/** What a loader makes of a key, with any one item standing for `[n]`. */
export function lookUp(resolver: KeyResolver, path: readonly string[]): ResolvedKey {
  return resolver.resolve(path.map((name) => wholeToken(name === ITEM_TOKEN ? "0" : name)));
}

/** The key that a loader sets for one of an earlier version, unless that is gone. */
export function successorOf(resolver: KeyResolver, path: readonly string[]): readonly string[] | undefined {
  const { cursor, unknown } = lookUp(resolver, path);
  return unknown.length === 0 ? cursor.pattern : undefined;
}
