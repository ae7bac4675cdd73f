import { foldName } from "../../keys/spelling.js";
import { ENTRY_TOKEN } from "../../keys/tokens.js";
import { bindChild } from "../binder/bind.js";
import type { ObjectRule, Rule } from "../binder/definition.js";
import { textScalar } from "../binder/raw.js";
import { report } from "../binder/report.js";
import { descend } from "../binder/resolve-key.js";
import { casesOf, isObjectRule, isScalarRule, isUnknownRule, relaxedName } from "../binder/rules.js";
import { convertScalar, describeRule } from "../binder/scalars.js";
import { lastWrite, stackSlots, type Slot, type Write } from "../binder/slots.js";
import type { BindContext, Part, Target } from "../binder/state.js";
import { shownName } from "../binder/unknown-keys.js";
import { lockMethods } from "./lock.js";
import { checkSize } from "./sized-lists.js";

function bindEntryKey(context: BindContext, target: Target, rule: Rule, name: string, write?: Write): unknown {
  const { definition, parts } = context;
  const cases = casesOf(rule, definition).filter(isScalarRule);
  const conversion = convertScalar(parts, textScalar(name), cases);
  if ("value" in conversion) return conversion.value;
  const expected = conversion.expected ?? cases.map((form) => describeRule(parts, form)).join(" or ");
  return report(context, target, `needs each key to be ${expected}, but has "${shownName(name)}"`, write);
}

/** Variables are written in capitals, so `HTTP` in one means the entry `http` that another source has. */
function entriesOf({ children }: Slot, rule: ObjectRule): Map<string, Slot> {
  const entries = new Map([...children].filter(([name]) => relaxedName(rule, name) === undefined));
  const isShouted = (name: string, slot: Slot): boolean => name === name.toUpperCase() && isFromVariables(slot);
  const spellings = new Map<string, string | false>();
  for (const [name, slot] of entries)
    if (!isShouted(name, slot)) spellings.set(foldName(name), !spellings.has(foldName(name)) && name);
  for (const [name, slot] of entries) {
    const meant = isShouted(name, slot) && spellings.get(foldName(name));
    const known = meant && entries.get(meant);
    if (!known) continue;
    const isLater = (slot.latest?.layer ?? 0) >= (known.latest?.layer ?? 0);
    entries.set(meant, isLater ? stackSlots(known, slot) : stackSlots(slot, known));
    entries.delete(name);
  }
  return entries;
}

function isFromVariables({ writes, children }: Slot): boolean {
  return writes.every((write) => write.isFromVariable) && [...children.values()].every(isFromVariables);
}

export const dictionaries: Part<"dictionaries"> = {
  step(collector, cursor, token) {
    const rules = cursor.cases.flatMap((rule) =>
      isUnknownRule(rule) ? rule : (isObjectRule(rule) && rule.entry) || [],
    );
    if (rules.length === 0) return undefined;
    const isWhole = token.isIntact || rules.every((rule) => casesOf(rule, collector.definition).every(isScalarRule));
    return [
      descend(collector, cursor, rules, isWhole ? token.whole : token.text, ENTRY_TOKEN),
      isWhole ? token.span : 1,
    ];
  },
  bind(context, target, rule, named) {
    const { entry = rule, entryKey } = rule;
    const blame = rule.section ? undefined : (lastWrite(target.slot) ?? target.slot.latest);
    const entries: [unknown, unknown][] = named;
    for (const [name, slot] of entriesOf(target.slot, rule)) {
      const key = entryKey ? bindEntryKey(context, target, entryKey, name, slot.latest) : name;
      const value = bindChild(context, target, name, entry, blame, slot);
      if (value !== undefined) entries.push([key, value]);
    }
    if (!context.isPartial) checkSize(context, target, entries.length, rule);
    return Object.freeze(
      rule.type === "map"
        ? lockMethods(new Map(entries), ["set", "delete", "clear"])
        : Object.fromEntries(entries.map(([key, value]) => [String(key), value])),
    );
  },
};
