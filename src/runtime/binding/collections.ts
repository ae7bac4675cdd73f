import { isIndexToken } from "../../keys/tokens.js";
import { countOf } from "../../text/count.js";
import type { Constraints, ListRule, ObjectRule, Rule } from "../definition.js";
import { textScalar } from "../formats/document.js";
import { LIMITS } from "../limits.js";
import { casesOf, isScalarRule, itemRule, own, relaxedName } from "../rules.js";
import { emptySlot, trimSlot, type Slot, type Write } from "../slots.js";
import { shownName } from "../unknown-keys.js";
import { childTarget, report, type BindContext, type Target } from "./context.js";
import { freezeValue } from "./freeze.js";
import { convertScalar, describeRule } from "./scalars.js";

function checkSize(
  size: number,
  { minItems = 0, maxItems = Infinity }: Constraints,
  slot: Slot,
  target: Target,
  context: BindContext,
): void {
  if (size >= minItems && size <= maxItems) return;
  const bound = size < minItems ? `at least ${countOf(minItems, "item")}` : `at most ${countOf(maxItems, "item")}`;
  const wanted = minItems === maxItems ? countOf(minItems, "item") : bound;
  const write = slot.writes[slot.writes.length - 1] ?? slot.latest;
  report(context, "config-value-invalid", target, write, `must have ${wanted}, but has ${size}`);
}

/** Tags can narrow a tuple's own length, but never widen it. */
function sizeOfList({ positions, item, minItems = 0, maxItems = Infinity }: ListRule): Constraints {
  if (positions === undefined) return { minItems, maxItems };
  return {
    minItems: Math.max(minItems, positions.filter(({ optional }) => !optional).length),
    maxItems: Math.min(maxItems, item ? Infinity : positions.length),
  };
}

/** The latest whole list replaces all before it; explicit indexes after it patch or extend it. */
export function bindList(rule: ListRule, all: Slot, target: Target, context: BindContext): unknown {
  const whole = all.writes.filter(({ value }) => value.kind === "list").pop();
  const slot =
    whole && all.writes.length + all.children.size > 1 ? trimSlot(all, ({ order }) => order >= whole.order) : all;
  let length = whole?.value.kind === "list" ? whole.value.items.length : 0;
  while (slot.children.has(String(length))) length++;
  const isPatch = context.isPartial && whole === undefined;

  const items: unknown[] = [];
  const bindItem = (index: number): void => {
    const item = itemRule(rule, index);
    const child = slot.children.get(String(index));
    const blamed = {
      ...childTarget(target, String(index), item ?? rule, slot),
      blame: child?.writes[0] ?? child?.latest ?? whole,
    };
    if (item) items.push(context.bindKey(item, child, blamed, context));
  };
  for (let index = 0; index < length; index++) bindItem(index);
  for (const [name, child] of slot.children) {
    if (!isIndexToken(name) || Number(name) < length) continue;
    if (Number(name) >= LIMITS.values)
      report(
        context,
        "config-limit-exceeded",
        target,
        child.latest,
        `has the index ${shownName(name)}, past the limit of ${LIMITS.values} items`,
      );
    else if (isPatch) bindItem(Number(name));
    else
      report(
        context,
        "config-value-invalid",
        target,
        child.latest,
        `has ${countOf(length, "item")}, so the next index is ${length}, not ${name}`,
      );
  }

  const value = rule.type === "set" ? new Set(items) : items;
  if (!isPatch) checkSize(value instanceof Set ? value.size : length, sizeOfList(rule), slot, target, context);
  if (whole && (length === 0 || all.writes.length > 1))
    context.bound?.push({ target, value: items, writes: all.writes });
  return freezeValue(value);
}

function bindEntryKey(
  rule: Rule | undefined,
  name: string,
  write: Write | undefined,
  target: Target,
  context: BindContext,
): unknown {
  if (rule === undefined) return name;
  const cases = casesOf(rule, context.definition).filter(isScalarRule);
  const conversion = convertScalar(textScalar(name), cases);
  if ("value" in conversion) return conversion.value;
  const expected = conversion.expected ?? cases.map(describeRule).join(" or ");
  return report(
    context,
    "config-value-invalid",
    target,
    write,
    `needs each key to be ${expected}, but has "${shownName(name)}"`,
  );
}

/** The names in the slot that the object has no place for. They belong to another case of a union. */
export function strayNames(rule: ObjectRule, slot: Slot): string[] {
  if (rule.entry) return [];
  return Array.from(slot.children.keys()).filter((name) => relaxedName(rule, name) === undefined);
}

export function bindObject(rule: ObjectRule, slot: Slot, target: Target, context: BindContext): unknown {
  const entries: [unknown, unknown][] = [];
  const blame = rule.section ? undefined : (slot.writes[slot.writes.length - 1] ?? slot.latest);
  const bindChild = (name: string, key: unknown, child: Rule, childSlot: Slot | undefined): void => {
    const value = context.bindKey(child, childSlot, childTarget({ ...target, blame }, name, child, slot), context);
    if (value !== undefined) entries.push([key, value]);
  };

  const respelled = new Map<string, Slot>();
  const undeclared: [string, Slot][] = [];
  for (const [name, child] of slot.children) {
    if (own(rule.keys, name)) continue;
    // Another case of a union may declare the same name in another spelling.
    const declared = relaxedName(rule, name);
    if (declared === undefined) undeclared.push([name, child]);
    else respelled.set(declared, child);
  }
  for (const [name, child] of Object.entries(rule.keys ?? {})) {
    bindChild(name, name, child, slot.children.get(name) ?? respelled.get(name));
  }
  if (rule.entry) {
    for (const [name, child] of undeclared) {
      bindChild(name, bindEntryKey(rule.entryKey, name, child.latest, target, context), rule.entry, child);
    }
    if (!context.isPartial) checkSize(entries.length, rule, slot, target, context);
  }

  // Unlike assignment, fromEntries makes `__proto__` an ordinary property.
  return freezeValue(
    rule.type === "map" ? new Map(entries) : Object.fromEntries(entries.map(([key, value]) => [String(key), value])),
  );
}

export function childSlot(slot: Slot, name: string): Slot {
  return slot.children.get(name) ?? emptySlot();
}
