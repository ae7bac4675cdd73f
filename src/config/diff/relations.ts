import { joinKey, splitKey } from "../../keys/tokens.js";
import { declaredKeys, KeyResolver, type Definition } from "../../runtime/index.js";
import { changeAt, type OptionsChange } from "./change.js";
import { Key } from "./key.js";
import { successorOf } from "./lookup.js";

interface Relation {
  readonly kind: "requires" | "conflicts";
  readonly key: string;
  readonly other: string;
}

function relationsOf({ root }: Definition): Relation[] {
  return declaredKeys(root).flatMap(([path, rule]) =>
    (["requires", "conflicts"] as const).flatMap((kind) =>
      (rule[kind] ?? []).map((other) => ({ kind, key: joinKey(path), other })),
    ),
  );
}

/** A conflict is the same whichever of its keys states it. */
function identityOf({ kind, key, other }: Relation): string {
  return [kind, ...(kind === "conflicts" ? [key, other].sort() : [key, other])].join(" ");
}

/** How the rules across keys have changed. One that only a new key can set off breaks no configuration. */
export function compareRelations(before: Definition, after: Definition): OptionsChange[] {
  const [was, is] = [relationsOf(before), relationsOf(after)];
  if (was.length + is.length === 0) return [];
  const resolver = new KeyResolver(after);
  const kept = new Set(declaredKeys(before.root).map(([path]) => joinKey(successorOf(resolver, path) ?? [])));
  const carried = was.flatMap(({ kind, key, other }): Relation[] => {
    const [newKey, newOther] = [key, other].map((name) => successorOf(resolver, splitKey(name)));
    return newKey && newOther ? [{ kind, key: joinKey(newKey), other: joinKey(newOther) }] : [];
  });
  const onlyIn = (from: readonly Relation[], to: readonly Relation[]): Relation[] => {
    const known = new Set(to.map(identityOf));
    return from.filter((relation) => !known.has(identityOf(relation)));
  };
  const defaultOf = (key: string): unknown => new Key(after).descendant(splitKey(key))?.default;
  const mayBeInUse = (key: string): boolean => kept.has(key) || defaultOf(key) === true;
  const canBreak = ({ kind, key, other }: Relation): boolean =>
    mayBeInUse(key) && (kind === "conflicts" ? mayBeInUse(other) : kept.has(other) || !defaultOf(other));
  const phrase = ({ kind, other }: Relation): string =>
    kind === "requires" ? `requires ${other}` : `conflicts with ${other}`;
  return [
    ...onlyIn(is, carried)
      .filter(canBreak)
      .map((added) => changeAt(added.key, "options-rule-tightened", `now ${phrase(added)}`)),
    ...onlyIn(carried, is).map((gone) => changeAt(gone.key, "options-rule-widened", `no longer ${phrase(gone)}`)),
  ];
}
