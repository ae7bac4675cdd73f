import { choiceValues, mapOptions } from "../model/nodes.js";
import type { OptionsTransformation } from "./transformation.js";

/** Lists the values of keys that are booleans, enums or literals and nothing else. */
export const allowedValues: OptionsTransformation = {
  name: "allowed-values",
  transform: (model) =>
    mapOptions(model, (node) => {
      const cases = node.cases.filter(({ type }) => type !== "null");
      if (node.allowed || cases.length === 0 || !cases.every(({ type }) => type === "boolean" || type === "choice"))
        return node;
      return {
        ...node,
        allowed: cases.flatMap((form) => (form.type === "boolean" ? [true, false] : choiceValues(form))),
      };
    }),
};
