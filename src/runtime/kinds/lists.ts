import { isIndexToken, ITEM_TOKEN } from "../../keys/tokens.js";
import { countOf } from "../../text/count.js";
import { bindChild } from "../binder/bind.js";
import type { Constraints, ListRule, Rule } from "../binder/definition.js";
import { LIMITS } from "../binder/limits.js";
import { report } from "../binder/report.js";
import { descend } from "../binder/resolve-key.js";
import { isListRule } from "../binder/rules.js";
import { isWhole, lastWrite } from "../binder/slots.js";
import type { BindContext, Part, Target } from "../binder/state.js";
import { shownName } from "../binder/unknown-keys.js";
import { lockMethods } from "./lock.js";

export function itemRule(list: ListRule, index: number): Rule | undefined {
  return list.positions?.[index] ?? list.item;
}

export function checkSize(context: BindContext, target: Target, size: number, limits: Constraints): void {
  const { minItems = 0, maxItems = Infinity } = limits;
  if (size >= minItems && size <= maxItems) return;
  const side = minItems === maxItems ? "" : size < minItems ? "at least " : "at most ";
  const wanted = side + countOf(size < minItems ? minItems : maxItems, "item");
  report(context, target, `must have ${wanted}, but has ${size}`, lastWrite(target.slot) ?? target.slot.latest);
}

/** Tags can narrow a tuple's own length, but never widen it. */
function sizeOfList({ positions = [], item, minItems = 0, maxItems = Infinity }: ListRule): Constraints {
  return {
    minItems: Math.max(minItems, positions.filter((rule) => !rule.optional).length),
    maxItems: Math.min(maxItems, item ? Infinity : positions.length),
  };
}

/** The latest whole list replaces all before it; explicit indexes after it patch or extend it. */
export function bindList(context: BindContext, target: Target, rule: ListRule): unknown {
  const { slot } = target;
  const whole = slot.writes.findLast(isWhole);
  const isPatch = context.isPartial && whole?.value.kind !== "list";
  let length = whole?.value.kind === "list" ? whole.value.items.length : 0;
  while (slot.children.has(`${length}`)) length++;

  const items: unknown[] = [];
  const bindItem = (index: number): void => {
    const item = itemRule(rule, index);
    const child = slot.children.get(`${index}`);
    if (item) items.push(bindChild(context, target, `${index}`, item, child?.writes[0] ?? child?.latest ?? whole));
  };
  for (let index = 0; index < length; index++) bindItem(index);
  for (const [name, { latest }] of slot.children.size > length || isPatch ? slot.children : []) {
    if (!isIndexToken(name) || +name < length) continue;
    const pastLimit = `has the index ${shownName(name)}, past the limit of ${LIMITS.values} items`;
    if (+name >= LIMITS.values) report(context, target, pastLimit, latest, "config-limit-exceeded");
    else if (isPatch) bindItem(+name);
    else report(context, target, `has ${countOf(length, "item")}, so the next index is ${length}, not ${name}`, latest);
  }

  const set = rule.type === "set" ? lockMethods(new Set(items), ["add", "delete", "clear"]) : undefined;
  if (!isPatch) checkSize(context, target, set?.size ?? length, sizeOfList(rule));
  return Object.freeze(set ?? items);
}

export const lists: Part<"lists"> = {
  bind: bindList,
  step(collector, cursor, { text }) {
    // An index past the end of a tuple still belongs to it; the binder reports the length.
    const items = cursor.cases.filter(isListRule).map((list): Rule => itemRule(list, +text) ?? { type: "unknown" });
    if (!isIndexToken(text) || items.length === 0) return undefined;
    return [descend(collector, cursor, items, text.replace(/^0+(?=.)/, ""), ITEM_TOKEN), 1];
  },
};
