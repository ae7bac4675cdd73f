import { foldName } from "../../keys/spelling.js";
import type { Json, Literal } from "../../runtime/index.js";
import type { OptionCase, OptionNode, OptionsModel } from "./model.js";

export function childKey(parent: string, name: string): string {
  return parent === "" ? name : `${parent}:${name}`;
}

export function childrenOf({ cases }: Pick<OptionNode, "cases">): OptionNode[] {
  return cases.flatMap(({ children = [] }) => children);
}

export function isJsonList(value: Json): value is readonly Json[] {
  return Array.isArray(value);
}

/** The child that holds a part of a list or object. */
export function childFor(node: OptionNode, name: string): OptionNode | undefined {
  const children = childrenOf(node);
  const named = children.filter((child) => foldName(child.name) === foldName(name));
  return (
    named.find(({ isSecret }) => isSecret) ??
    named[0] ??
    children.find(({ role }) => role === "item" || role === "entry")
  );
}

/** The node and all beneath it, parents first. */
export function nodesUnder(node: OptionNode, found: OptionNode[] = []): OptionNode[] {
  found.push(node);
  for (const child of childrenOf(node)) nodesUnder(child, found);
  return found;
}

/** Every key of a model, parents first. A key that several cases of a union have comes once for each. */
export function listOptions(model: OptionsModel): OptionNode[] {
  return model.roots.flatMap(({ node }) => nodesUnder(node));
}

export function withChildren(
  node: OptionNode,
  change: (children: readonly OptionNode[], form: OptionCase) => readonly OptionNode[],
): OptionNode {
  if (node.cases.every(({ children }) => children === undefined)) return node;
  return {
    ...node,
    cases: node.cases.map((form) => (form.children ? { ...form, children: change(form.children, form) } : form)),
  };
}

export function mapNode(node: OptionNode, change: (node: OptionNode) => OptionNode): OptionNode {
  return change(withChildren(node, (children) => children.map((child) => mapNode(child, change))));
}

/** A model with each key changed, children before their parents. */
export function mapOptions(model: OptionsModel, change: (node: OptionNode) => OptionNode): OptionsModel {
  return { ...model, roots: model.roots.map((root) => ({ ...root, node: mapNode(root.node, change) })) };
}

/** Places move with every edit above a type, so generators get none, and run only when something they show changed. */
export function withoutPlaces(model: OptionsModel): OptionsModel {
  const { roots } = mapOptions(model, (node) => ({ ...node, place: undefined }));
  return {
    ...model,
    roots: roots.map((root) => ({ ...root, leftOut: root.leftOut.map((member) => ({ ...member, place: undefined })) })),
  };
}

export function isListCase({ type }: OptionCase): boolean {
  return type === "array" || type === "set";
}

export function isObjectCase({ type }: OptionCase): boolean {
  return type === "object" || type === "map";
}

/** Whether the node does nothing but hold named keys. */
export function isGroup({ cases }: OptionNode): boolean {
  return cases.every(({ type, children = [] }) => type === "object" && children.every(({ role }) => role !== "entry"));
}

export function choiceValues({ choices = [] }: OptionCase): Literal[] {
  // Members of two enums can have one value.
  return [...new Set(choices.map(({ value }) => value))];
}

export function emptyNode(
  role: OptionNode["role"],
  name: string,
  key: string,
  cases: readonly OptionCase[],
): OptionNode {
  const flags = { isOptional: false, isSecret: false, isInternal: false };
  return { role, name, key, description: "", tags: [], cases, ...flags, formerKeys: [], examples: [], enrichments: {} };
}

export interface LinkTarget {
  readonly key: string;
  readonly cases: readonly OptionCase[];
}

/** What each link of a model points to, by anchor. */
export function linkTargets(model: OptionsModel): Map<string, LinkTarget> {
  const nodes = listOptions(model);
  const linked = new Set(nodes.flatMap(({ cases }) => cases.flatMap(({ to }) => to ?? [])));
  const targets = new Map<string, LinkTarget>();
  for (const { key, cases } of nodes) {
    for (const anchor of cases.flatMap(({ anchors = [] }) => anchors).filter((name) => linked.has(name))) {
      targets.set(anchor, { key, cases: cases.filter(({ anchors }) => anchors?.includes(anchor)) });
    }
  }
  return targets;
}
