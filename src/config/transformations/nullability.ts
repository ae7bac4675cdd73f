import { mapOptions } from "../model/nodes.js";
import type { OptionsTransformation } from "./transformation.js";

/** Marks the keys that take `null`. */
export const nullability: OptionsTransformation = {
  name: "nullability",
  transform: (model) =>
    mapOptions(model, (node) =>
      node.cases.some(({ type }) => type === "null") ? { ...node, isNullable: true } : node,
    ),
};
