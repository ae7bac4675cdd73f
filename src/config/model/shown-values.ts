import type { Json } from "../../runtime/index.js";
import type { OptionCase, OptionNode } from "./model.js";
import { childFor, isJsonList } from "./nodes.js";

function withoutSecrets(value: Json, linking: OptionNode | undefined, above: readonly OptionCase[]): Json | undefined {
  if (linking?.isSecret) return undefined;
  if (linking === undefined || value === null || typeof value !== "object") return value;
  const cases = linking.cases.map((form) => {
    const { to } = form;
    return to === undefined ? [form] : above.filter(({ anchors }) => anchors?.includes(to));
  });
  // A type that is linked from elsewhere may have secrets that cannot be seen from here.
  if (cases.some(({ length }) => length === 0) && Object.keys(value).length > 0) return undefined;
  const node = { ...linking, cases: cases.flat() };
  const seen = [...above, ...linking.cases];
  if (isJsonList(value)) {
    const items = value.map((item, index) => withoutSecrets(item, childFor(node, String(index)), seen));
    return items.every((item) => item !== undefined) ? items : undefined;
  }
  const entries = Object.entries(value).map(
    ([name, item]) => [name, withoutSecrets(item, childFor(node, name), seen)] as const,
  );
  return Object.fromEntries(entries.flatMap(([name, item]) => (item === undefined ? [] : [[name, item]])));
}

/** The default as documents may show it: without any secret inside. */
export function shownDefault(node: OptionNode): Json | undefined {
  return node.default === undefined ? undefined : withoutSecrets(node.default, node, []);
}
