import { foldName } from "../../keys/spelling.js";
import { TokenTrie } from "../../keys/token-trie.js";
import { isIndexToken, isWildcardToken, ITEM_TOKEN, joinKey, splitKey } from "../../keys/tokens.js";
import { addEntries, takesEntries } from "../binder/collector.js";
import type { Definition } from "../binder/definition.js";
import { tokensOf, wholeToken, type KeyToken } from "../binder/key-tokens.js";
import type { RawEntry } from "../binder/raw.js";
import { addProblem, originText } from "../binder/report.js";
import { declaredStep } from "../binder/resolve-key.js";
import type { Collector, KeyCursor, Part, ResolvedKey } from "../binder/state.js";

type Renaming = readonly [former: readonly string[], current: readonly string[]];

const triesByDefinition = new WeakMap<Definition, TokenTrie<Renaming>>();

function comparableToken(token: string): string {
  return isIndexToken(token) ? ITEM_TOKEN : foldName(token);
}

function buildTrie({ replacements = {} }: Definition): TokenTrie<Renaming> {
  const trie = new TokenTrie<Renaming>();
  const renamings = Object.entries(replacements).map(([former, current]): Renaming => [
    splitKey(former),
    splitKey(current),
  ]);
  for (const renaming of renamings) trie.set(renaming[0].map(comparableToken), renaming);
  // The items of a former list are read under the list's current name, where their own former keys must match too.
  for (const [former, current] of renamings) {
    const at = former.lastIndexOf(ITEM_TOKEN);
    if (at === -1 || !trie.walk(former.slice(0, at).map(comparableToken)).match) continue;
    const moved = [...current.slice(0, current.lastIndexOf(ITEM_TOKEN)), ...former.slice(at)];
    const comparable = moved.map(comparableToken);
    if (trie.walk(comparable).match?.length !== moved.length) trie.set(comparable, [moved, current]);
  }
  return trie;
}

function renamingsOf({ definition }: Collector): TokenTrie<Renaming> {
  const trie = triesByDefinition.get(definition) ?? buildTrie(definition);
  triesByDefinition.set(definition, trie);
  return trie;
}

/** A declared name always wins over a former key, which in turn wins over a dictionary key. */
function resolveFrom(
  collector: Collector,
  from: KeyCursor,
  tokens: readonly KeyToken[],
  applied: readonly Renaming[],
): ResolvedKey {
  const isFormer = applied.length > 0;
  let cursor = from;
  let written: KeyToken[] | undefined;
  for (let at = 0, token = tokens[0]; token; token = tokens[at]) {
    let step = declaredStep(collector, cursor, token);
    if (!step) {
      const { path, pattern } = cursor;
      const rest = tokens.slice(at);
      const full = [...path.map(wholeToken), ...rest];
      const comparable = [...pattern, ...rest.map(({ text }) => text)].map(comparableToken);
      const { match, depth } = renamingsOf(collector).walk(comparable);
      step = collector.parts.dictionaries?.step(collector, cursor, token);
      // While a former key may still match, the step depends on the keys beneath.
      if (depth === comparable.length) written ??= full;
      if (match && !applied.includes(match.value) && (!step || match.length > path.length)) {
        const wildcards = full.filter((_, index) => isWildcardToken(comparable[index] ?? ""));
        const fill = (names: readonly string[], left = [...wildcards]): string[] =>
          names.map((name) => (isWildcardToken(name) ? (left.shift()?.text ?? name) : name));
        const [former = [], current = []] = match.value.map((names) => fill(names));
        const replaced = [...current.map(wholeToken), ...full.slice(match.length)];
        const key = resolveFrom(collector, collector.top.cursor, replaced, [...applied, match.value]);
        const below = (key.formerKey ? splitKey(key.formerKey) : key.cursor.path).slice(current.length);
        // Its section's new home has no such key, but another rule takes keys from beneath it.
        const leadsToFormer = key.leadsToFormer || (key.unknown.length > 0 && depth === comparable.length);
        return { ...key, leadsToFormer, formerKey: joinKey([...former, ...below]), written: written ?? full };
      }
      if (!step) {
        const unknown = rest.slice(0, Math.max(1, depth - path.length + 1)).map(({ text }) => text);
        return { cursor, unknown, isFormer, leadsToFormer: depth === comparable.length, written };
      }
    }
    cursor = step[0];
    at += step[1];
  }
  return { cursor, unknown: [], isFormer, written };
}

/** Whether a former key lies beneath a declared one, as when `workers:count` became `workers`. */
function hasFormerBelow(collector: Collector, key: ResolvedKey, { key: name }: RawEntry): boolean {
  const first = tokensOf(name)[0]?.text ?? "";
  return [key.cursor.pattern, key.written?.map(({ text }) => text) ?? key.cursor.pattern].some(
    (above) => renamingsOf(collector).walk([...above, first].map(comparableToken)).depth > above.length,
  );
}

export const formerKeys: Part<"formerKeys"> = {
  resolve: (collector, tokens, { cursor, written }) =>
    written
      ? resolveFrom(collector, collector.top.cursor, [...written, ...tokens], [])
      : resolveFrom(collector, cursor, tokens, []),

  collect(collector, key, write, supplier) {
    const { value, unparsed, offset } = write;
    if (key.leadsToFormer && value.kind === "scalar") {
      const section =
        value.form === "text" &&
        /^\s*{/.test(value.text) &&
        collector.parts.structureOf?.(collector, value, [{ type: "unknown" }]);
      if (section && section.kind === "map") addEntries(collector, key, section, { ...supplier, offset });
      return !!section || value.form === "blank";
    }
    if (value.kind !== "map") return false;
    // A former section whose keys all went elsewhere must not bring its successor into being.
    const isPassage =
      key.unknown.length > 0
        ? key.leadsToFormer
        : takesEntries(key, value)
          ? key.isFormer && value.entries.length > 0 && !unparsed
          : value.entries.some((entry) => hasFormerBelow(collector, key, entry));
    if (isPassage) addEntries(collector, key, value, supplier);
    return !!isPassage;
  },

  report(collector, { cursor, formerKey }, origin, rival) {
    const key = joinKey(cursor.path);
    if (formerKey)
      addProblem(collector, "config-key-renamed", key, `${formerKey} has been renamed; use ${key}`, origin);
    if (!rival || rival.formerKey === formerKey) return false;
    const names = `${rival.formerKey ?? key} (${originText(collector, rival)}) and ${formerKey ?? key}`;
    addProblem(collector, "config-key-conflict", key, `${names} are the same key; keep only ${key}`, origin);
    return true;
  },
};
