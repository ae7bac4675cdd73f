import type { Json } from "../../runtime/definition.js";
import type { OptionNode } from "./model.js";
import { childFor, isJsonList } from "./nodes.js";

function withoutSecrets(value: Json, node: OptionNode | undefined): Json | undefined {
  if (node?.isSecret) return undefined;
  if (node === undefined || value === null || typeof value !== "object") return value;
  if (isJsonList(value)) {
    const items = value.map((item, index) => withoutSecrets(item, childFor(node, String(index))));
    return items.every((item) => item !== undefined) ? items : undefined;
  }
  const entries = Object.entries(value).map(
    ([name, item]) => [name, withoutSecrets(item, childFor(node, name))] as const,
  );
  return Object.fromEntries(entries.flatMap(([name, item]) => (item === undefined ? [] : [[name, item]])));
}

/** The default as documents may show it: without any secret inside. */
export function shownDefault(node: OptionNode): Json | undefined {
  return node.default === undefined ? undefined : withoutSecrets(node.default, node);
}
