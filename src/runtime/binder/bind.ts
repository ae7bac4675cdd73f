import { addValue, createCollector } from "./collector.js";
import { reportMismatch, reportMissing } from "./complaints.js";
import type { ConcreteRule, ObjectRule, Rule } from "./definition.js";
import { rawFromValue } from "./raw-from-value.js";
import { report } from "./report.js";
import { casesOf, isListRule, isObjectRule, isScalarRule, isUnknownRule } from "./rules.js";
import { convertScalar } from "./scalars.js";
import { emptySlot, isSupplied, isWhole, lastWrite, stackSlots, type Slot, type Write } from "./slots.js";
import type { BindContext, Target } from "./state.js";

function defaultSlot({ definition, parts }: BindContext, rule: Rule): Slot {
  const source = { label: "default" };
  const value = rawFromValue(rule.default);
  if (value.kind === "scalar") return emptySlot({ source, offset: 0, value, layer: 0 });
  const collector = createCollector({ ...definition, root: rule, replacements: undefined }, parts);
  addValue(collector, collector.top, value, { source });
  return collector.root;
}

export function bindScalar(
  context: BindContext,
  target: Target,
  write: Write,
  cases: readonly ConcreteRule[],
): unknown {
  const scalar = write.unparsed ?? write.value;
  if (scalar.kind !== "scalar" || write.fault) return reportMismatch(context, target, write, cases);
  const conversion = convertScalar(context.parts, scalar, cases);
  if (!("value" in conversion)) return reportMismatch(context, target, write, cases, conversion.expected);
  if (target.isSecret) context.secrets.add(scalar.text);
  return conversion.value;
}

/** Binds a key beneath `parent`. What it lacks is blamed on the write that brought the parent into being. */
export const bindChild = (
  context: BindContext,
  parent: Target,
  name: string,
  rule: Rule,
  blame?: Write,
  slot = parent.slot.children.get(name) ?? emptySlot(),
): unknown =>
  bindKey(context, {
    path: [...parent.path, name],
    rule,
    isSecret: parent.isSecret || rule.secret,
    blame: isSupplied(parent.slot) ? blame : undefined,
    slot,
    value: undefined,
  });

export function bindObject(context: BindContext, target: Target, rule: ObjectRule): unknown {
  const blame = rule.section ? undefined : (lastWrite(target.slot) ?? target.slot.latest);
  const entries: [string, unknown][] = [];
  const { keys = {} } = rule;
  Object.keys(keys).forEach((name) => {
    const value = keys[name] && bindChild(context, target, name, keys[name], blame);
    if (value !== undefined) entries.push([name, value]);
  });
  // Unlike assignment, fromEntries makes `__proto__` an ordinary property.
  if (!rule.entry) return Object.freeze(Object.fromEntries(entries));
  return context.parts.dictionaries?.bind(context, target, rule, entries);
}

/** Binds a key that can be only one kind of list or object. */
function bindOnlyContainer(context: BindContext, target: Target, cases: readonly ConcreteRule[]): unknown {
  const write = lastWrite(target.slot);
  const list = cases.find(isListRule);
  const object = cases.find(isObjectRule);
  if (list && (write?.value.kind !== "map" || write !== target.slot.latest))
    return context.parts.lists?.bind(context, target, list);
  if (object && !(write && write === target.slot.latest && isWhole(write))) return bindObject(context, target, object);
  return write && bindScalar(context, target, write, cases);
}

function bindValue(context: BindContext, target: Target): unknown {
  const { rule, slot } = target;
  const { anything, unions = bindOnlyContainer } = context.parts;
  const declared = casesOf(rule, context.definition);
  // A required object exists even when no source mentions it.
  if (!slot.latest && (rule.optional || !declared.every(isObjectRule)))
    return rule.optional ? undefined : reportMissing(context, target, declared);
  const cases = anything && declared.some(isUnknownRule) ? anything(slot) : declared;
  const last = lastWrite(slot);
  const isScalar = last === slot.latest && last?.value.kind === "scalar";
  if (isScalar && !rule.section) return bindScalar(context, target, last, cases);
  // A value of the wrong kind wipes out what came before it, so setting a key beneath it does not excuse it.
  // Only a whole new value does, and for a section not even that.
  const misfit = slot.writes.find(
    (write) =>
      write !== slot.latest &&
      isWhole(write) &&
      (write === last || rule.section) &&
      (write.fault || !cases.some(write.value.kind === "list" ? isListRule : isScalarRule)),
  );
  if (misfit) {
    reportMismatch(context, target, misfit, cases);
    // What it wiped out would only be reported again, as missing.
    return cases.every(isObjectRule) ? unions({ ...context, isPartial: true }, target, cases) : undefined;
  }
  return isScalar ? bindScalar(context, target, last, cases) : unions(context, target, cases);
}

/** Merges what the sources say about a key and converts it by its rule. `undefined` is absent or reported. */
export function bindKey(context: BindContext, target: Target): unknown {
  const { rule, slot } = target;
  const { deprecated } = rule;
  if (deprecated !== undefined && isSupplied(slot))
    report(context, target, `is deprecated${deprecated && `: ${deprecated}`}`, slot.latest, "config-key-deprecated");
  // A default is the earliest source. Only an explanation shows one that has been replaced.
  if (rule.default !== undefined && (context.isExplained || !slot.writes.some(isWhole)))
    target.slot = stackSlots(defaultSlot(context, rule), slot);
  target.value = bindValue(context, target);
  context.bound.push(target);
  return target.value;
}
