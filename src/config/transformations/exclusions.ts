import { errorAt } from "../../core/finding.js";
import { joinKey, splitKey } from "../../keys/tokens.js";
import { SETTINGS_FILE } from "../../settings/read-settings.js";
import { nearestName } from "../../text/suggest.js";
import type { OptionNode } from "../model/model.js";
import { childrenOf, isGroup, listOptions, mapNode, withChildren } from "../model/nodes.js";
import type { OptionsTransformation, TransformationContext } from "./transformation.js";

function reportUnmatched(
  setting: string,
  wanted: Iterable<string>,
  known: readonly string[],
  { report }: TransformationContext,
): void {
  for (const name of wanted) {
    if (known.includes(name)) continue;
    const near = nearestName(name, known);
    const message = `config.${setting} has ${name}, which matches nothing; ${near ? `did you mean ${near}?` : "remove it"}`;
    report({ id: "options-exclusion-unmatched", severity: "warning", place: { file: SETTINGS_FILE }, message });
  }
}

/** Drops the types that `config.excludeRoots` names. */
export const excludeRoots: OptionsTransformation = {
  name: "exclude-roots",
  transform: (model, context) => {
    const names = context.settings.excludeRoots;
    reportUnmatched(
      "excludeRoots",
      names,
      model.roots.flatMap(({ type, section }) => [type.name, section]),
      context,
    );
    return {
      ...model,
      roots: model.roots.filter(({ type, section }) => !names.includes(type.name) && !names.includes(section)),
    };
  },
};

/** Drops the keys that `config.excludeKeys` names. */
export const excludeChildren: OptionsTransformation = {
  name: "exclude-children",
  transform: (model, context) => {
    const keys = new Set(context.settings.excludeKeys.map((key) => joinKey(splitKey(key))));
    if (keys.size === 0) return model;
    const members = [
      ...listOptions(model).filter(({ role }) => role === "property"),
      ...model.roots.flatMap(({ leftOut }) => leftOut),
    ];
    reportUnmatched(
      "excludeKeys",
      keys,
      members.map(({ key }) => key),
      context,
    );
    const isKept = (child: OptionNode, parent: OptionNode): boolean => {
      if (child.role !== "property" || !keys.has(child.key)) return true;
      // The type of the loaded value can omit a required member only at its top.
      if (child.isOptional || parent.role === "section") return false;
      const message = `${child.key} is required by ${parent.key}, so it cannot be excluded; exclude ${parent.key}, or make it optional`;
      context.report(errorAt(child.place, "options-exclusion-invalid", message));
      return true;
    };
    const roots = model.roots.map((root) => ({
      ...root,
      node: mapNode(root.node, (node) =>
        withChildren(node, (children) => children.filter((child) => isKept(child, node))),
      ),
      leftOut: root.leftOut.filter(({ key }) => ![...keys].some((excluded) => `${key}:`.startsWith(`${excluded}:`))),
    }));
    return { ...model, roots };
  },
};

/** Drops the types that have no keys, unless a required member of theirs is still to be reported. */
export const excludeChildlessRoots: OptionsTransformation = {
  name: "exclude-childless-roots",
  transform: (model) => ({
    ...model,
    roots: model.roots.filter(
      ({ node, leftOut }) =>
        !isGroup(node) || childrenOf(node).length > 0 || leftOut.some(({ isRequired }) => isRequired),
    ),
  }),
};
