import { ENTRY_TOKEN, ITEM_TOKEN, splitKey } from "../../keys/tokens.js";
import type { OptionNode } from "../model/model.js";
import { childrenOf, emptyNode, isGroup, isObjectCase, withChildren } from "../model/nodes.js";

function findNode(node: OptionNode, [name, ...rest]: readonly string[]): OptionNode | undefined {
  if (name === undefined) return node;
  return childrenOf(node)
    .filter((child) => child.name === name)
    .flatMap((child) => findNode(child, rest) ?? [])[0];
}

function asFormer(node: OptionNode): OptionNode {
  return { ...node, isOptional: true, default: undefined, deprecated: `Renamed to ${node.key || "the top level"}.` };
}

function graft(node: OptionNode, [name, ...rest]: readonly string[], target: OptionNode, hasNamed = false): OptionNode {
  if (name === undefined) {
    // A former section that still exists keeps its own keys, and takes those that moved away besides.
    return childrenOf(target).reduce((merged, child) => graft(merged, [child.name], child, true), node);
  }
  if (childrenOf(node).some((child) => child.name === name)) {
    const isLive = (child: OptionNode): boolean => hasNamed && !(isGroup(child) && isGroup(target));
    return withChildren(node, (children) =>
      children.map((child) => (child.name === name && !isLive(child) ? graft(child, rest, target) : child)),
    );
  }
  const role = name === ITEM_TOKEN ? "item" : name === ENTRY_TOKEN ? "entry" : "property";
  const holder = emptyNode(role, name, name, [{ type: rest[0] === ITEM_TOKEN ? "array" : "object", children: [] }]);
  const added: OptionNode =
    rest.length === 0
      ? { ...asFormer(target), role, name }
      : graft({ ...holder, deprecated: "Its keys have moved." }, rest, target);
  return withChildren(node, (children, form) =>
    isObjectCase(form) === (role !== "item") ? [...children, added] : children,
  );
}

/** The tree with each former key in its old place, marked deprecated. */
export function withFormerNodes(top: OptionNode, replacements: Readonly<Record<string, string>>): OptionNode {
  // Longest first, so that a renamed section takes along the keys that were renamed inside it.
  const rules = Object.entries(replacements).map(([former, current]) => [splitKey(former), splitKey(current)] as const);
  return rules
    .toSorted(([a], [b]) => b.length - a.length)
    .reduce((tree, [former, current]) => {
      const target = findNode(tree, current);
      return target ? graft(tree, former, target) : tree;
    }, top);
}
