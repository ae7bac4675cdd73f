import { countOf } from "../../text/count.js";
import type { Constraints, ListRule } from "../binder/definition.js";
import { report } from "../binder/report.js";
import { lastWrite } from "../binder/slots.js";
import type { BindContext, Part, Target } from "../binder/state.js";
import { lockMethods } from "./lock.js";

export function checkSize(context: BindContext, target: Target, size: number, limits: Constraints): void {
  const { minItems = 0, maxItems = Infinity } = limits;
  if (size >= minItems && size <= maxItems) return;
  const side = minItems === maxItems ? "" : size < minItems ? "at least " : "at most ";
  const wanted = side + countOf(size < minItems ? minItems : maxItems, "item");
  report(context, target, `must have ${wanted}, but has ${size}`, lastWrite(target.slot) ?? target.slot.latest);
}

/** Tags can narrow a tuple's own length, but never widen it. */
function sizeOfList({ positions, item, minItems = 0, maxItems = Infinity }: ListRule): Constraints {
  if (!positions) return { minItems, maxItems };
  return {
    minItems: Math.max(minItems, positions.filter((rule) => !rule.optional).length),
    maxItems: Math.min(maxItems, item ? Infinity : positions.length),
  };
}

/** Sets, tuples, and lists with a limit on their length. */
export const sizedLists: Part<"sizedLists"> = (context, target, rule, items, length) => {
  const set = rule.type === "set" ? lockMethods(new Set(items), ["add", "delete", "clear"]) : undefined;
  if (length !== undefined) checkSize(context, target, set?.size ?? length, sizeOfList(rule));
  return set ?? items;
};
