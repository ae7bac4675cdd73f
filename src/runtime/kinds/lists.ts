import { isIndexToken, ITEM_TOKEN } from "../../keys/tokens.js";
import { countOf } from "../../text/count.js";
import { bindChild } from "../binder/bind.js";
import type { ListRule, Rule } from "../binder/definition.js";
import { LIMITS } from "../binder/limits.js";
import { report } from "../binder/report.js";
import { descend } from "../binder/resolve-key.js";
import { isListRule } from "../binder/rules.js";
import { isWhole } from "../binder/slots.js";
import type { BindContext, Part, Target } from "../binder/state.js";
import { shownName } from "../binder/unknown-keys.js";

export const itemRule = (list: ListRule, index: number): Rule | undefined => list.positions?.[index] ?? list.item;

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
  for (const [name, { latest }] of slot.children) {
    if (!isIndexToken(name) || +name < length) continue;
    const pastLimit = `has the index ${shownName(name)}, past the limit of ${LIMITS.values} items`;
    if (+name >= LIMITS.values) report(context, target, pastLimit, latest, "config-limit-exceeded");
    else if (isPatch) bindItem(+name);
    else report(context, target, `has ${countOf(length, "item")}, so the next index is ${length}, not ${name}`, latest);
  }

  return Object.freeze(context.parts.sizedLists?.(context, target, rule, items, isPatch ? undefined : length) ?? items);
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
