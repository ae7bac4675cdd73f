import { KeyReplacementTrie } from "../../keys/key-replacement-trie.js";
import { joinKey, splitKey } from "../../keys/tokens.js";
import { SETTINGS_FILE } from "../../settings/read-settings.js";
import { firstLine } from "../../shape/doc.js";
import type { OptionNode, OptionRoot } from "../model/model.js";
import { listOptions, mapNode, mapOptions } from "../model/nodes.js";
import { resolveRules, type ReplacementRule } from "./replacement-rules.js";
import type { OptionsTransformation } from "./transformation.js";

function placeInSection(root: OptionRoot): OptionRoot {
  if (root.node.key === root.section) return root;
  const trie = KeyReplacementTrie.create(new Map([[root.node.key, root.section]]));
  const placed = <Keyed extends { readonly key: string }>(keyed: Keyed): Keyed => ({
    ...keyed,
    key: trie.tryGetReplaced(keyed.key) ?? keyed.key,
  });
  return { ...root, node: mapNode(root.node, placed), leftOut: root.leftOut.map(placed) };
}

function rulesOf({ key, tags, place }: OptionNode): ReplacementRule[] {
  return tags
    .filter(({ name }) => name === "formerly")
    .flatMap(({ text }) => firstLine(text).split(","))
    .map((former) => ({ former: joinKey(splitKey(former)), current: key, place }));
}

/** A key's own former names, then those it has because something above it was renamed. */
function formerKeysOf(key: string, formersByKey: ReadonlyMap<string, readonly string[]>): string[] {
  const tokens = splitKey(key);
  const lengths = [...tokens.keys(), tokens.length].reverse();
  return lengths.flatMap((length) =>
    (formersByKey.get(joinKey(tokens.slice(0, length))) ?? []).map((former) =>
      joinKey([former, ...tokens.slice(length)]),
    ),
  );
}

/** Puts each type's keys under its section, and gathers the rules that keep former keys working. */
export const keyReplacement: OptionsTransformation = {
  name: "key-replacement",
  transform: (unplaced, { settings, report }) => {
    const model = { ...unplaced, roots: unplaced.roots.map(placeInSection) };
    const nodes = listOptions(model);
    const fromSettings = Object.entries(settings.keyReplacements).map(([former, current]): ReplacementRule => ({
      former: joinKey(splitKey(former)),
      current: joinKey(splitKey(current)),
      place: { file: SETTINGS_FILE },
    }));
    const rules = resolveRules([...nodes.flatMap(rulesOf), ...fromSettings], nodes, report);
    if (rules.size === 0) return model;
    const formersByKey = new Map<string, string[]>();
    for (const [former, current] of rules) formersByKey.set(current, [...(formersByKey.get(current) ?? []), former]);
    const marked = mapOptions(model, (node) => ({ ...node, formerKeys: formerKeysOf(node.key, formersByKey) }));
    return { ...marked, replacements: { ...model.replacements, ...Object.fromEntries(rules) } };
  },
};
