import { joinKey, splitKey } from "../../keys/tokens.js";
import type { OptionNode, OptionsModel } from "./model.js";
import { childrenOf, emptyNode } from "./nodes.js";

export interface OptionsTree {
  readonly top: OptionNode;
  /** Pairs of options that claim one key. The first of each is in the tree. */
  readonly clashes: readonly (readonly [OptionNode, OptionNode])[];
}

function underSections(node: OptionNode): OptionNode {
  const path = splitKey(node.key);
  if (path.length === 0) return node;
  const parent = path.slice(0, -1);
  const child = { ...node, name: path.at(-1) ?? "" };
  return underSections(emptyNode("section", "", joinKey(parent), [{ type: "object", children: [child] }]));
}

function isPlainObject({ cases }: OptionNode): boolean {
  return cases.length === 1 && cases[0]?.type === "object";
}

/** Joins the roots, which may share sections or sit inside one another, into one tree. */
export function optionsTree({ roots }: OptionsModel): OptionsTree {
  const clashes: [OptionNode, OptionNode][] = [];
  const merge = (nodes: readonly OptionNode[]): OptionNode => {
    const [first = emptyNode("section", "", "", [{ type: "object", children: [] }]), ...others] = nodes;
    const fits = (other: OptionNode): boolean =>
      isPlainObject(first) && isPlainObject(other) && [first, other].some(({ role }) => role === "section");
    for (const other of others) if (!fits(other)) clashes.push([first, other]);
    const joined = [first, ...others.filter(fits)];
    if (joined.length === 1) return first;
    const byName = new Map<string, OptionNode[]>();
    for (const child of joined.flatMap(childrenOf)) {
      const named = byName.get(child.name) ?? [];
      byName.set(child.name, named);
      named.push(child);
    }
    // What marks one type as a whole has already reached its own keys, and must not reach those of the others.
    return {
      ...(joined.find(({ tags, description }) => tags.length > 0 || description !== "") ?? first),
      role: "section",
      isOptional: false,
      isSecret: joined.every(({ isSecret }) => isSecret),
      isInternal: joined.every(({ isInternal }) => isInternal),
      cases: [{ type: "object", children: [...byName.values()].map(merge) }],
    };
  };
  return { top: merge(roots.map(({ node }) => underSections(node))), clashes };
}
