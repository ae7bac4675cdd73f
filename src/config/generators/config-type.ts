import { docComment, indentLines, propertyName, quote } from "../../core/source-text.js";
import { splitKey } from "../../keys/tokens.js";
import type { OptionNode, OptionRoot } from "../model/model.js";
import { childrenOf, isGroup } from "../model/nodes.js";
import { summaryOf } from "../reference/prose.js";

/** The optional keys that a default always fills. One that only some cases of a union fill stays optional. */
function defaultedKeys(root: OptionNode): string[] {
  const isFilled = new Map<string, boolean>();
  const visit = (node: OptionNode, path: readonly string[]): void => {
    for (const child of childrenOf(node)) {
      const key = [...path, child.name].join(":");
      if (child.isOptional && child.role === "property")
        isFilled.set(key, child.default !== undefined && isFilled.get(key) !== false);
      visit(child, [...path, child.name]);
    }
  };
  visit(root, []);
  return [...isFilled].flatMap(([key, filled]) => (filled ? [key] : []));
}

function typeOfRoot({ type, node }: OptionRoot, named: string): string {
  const kept = new Set(childrenOf(node).map(({ name }) => name));
  const omitted = isGroup(node) ? type.requiredMembers.filter((name) => !kept.has(name)) : [];
  const defaulted = defaultedKeys(node);
  const present = omitted.length > 0 ? `Omit<${named}, ${omitted.map(quote).join(" | ")}>` : named;
  return defaulted.length > 0 ? `Defaulted<${present}, ${defaulted.map(quote).join(" | ")}>` : present;
}

/** The type of the loaded value, in terms of the user's own types. */
export function configType(roots: readonly OptionRoot[], nameOf: (root: OptionRoot) => string, depth = 0): string {
  const nameAt = (root: OptionRoot): string | undefined => splitKey(root.node.key)[depth];
  const here = roots.filter((root) => nameAt(root) === undefined).map((root) => typeOfRoot(root, nameOf(root)));
  const members = [...new Set(roots.flatMap((root) => nameAt(root) ?? []))].map((name) => {
    const below = roots.filter((root) => nameAt(root) === name);
    const summary = summaryOf(
      below.find(({ node }) => splitKey(node.key).length === depth + 1)?.node.description ?? "",
    );
    const member = name === "__proto__" ? quote(name) : propertyName(name);
    return `${summary && `${docComment(summary)}\n`}${member}: ${configType(below, nameOf, depth + 1)};`;
  });
  const nested = members.length > 0 ? [`{\n${indentLines(members.join("\n"))}\n}`] : [];
  return [...here, ...nested].join(" & ") || "Record<string, never>";
}
