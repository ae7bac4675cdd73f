import { foldName } from "../../keys/spelling.js";
import { isIndexToken } from "../../keys/tokens.js";
import type { Source } from "../../text/origin.js";
import { Collector } from "../collector.js";
import type { ConcreteRule, Json, Rule, ScalarRule } from "../definition.js";
import { rawFromValue } from "../formats/values.js";
import { casesOf, followLink, isListRule, isObjectRule, isScalarRule } from "../rules.js";
import { addWrite, emptySlot, lastWrite, stackSlots, trimSlot, type Slot, type Write } from "../slots.js";
import { describeWrite, report, type BindContext, type Target } from "./context.js";
import { freezeValue } from "./freeze.js";
import { convertScalar, describeRule } from "./scalars.js";
import { bindBestCase, bindTaggedCase } from "./unions.js";

const DEFAULT_SOURCE: Source = { label: "default" };

const ANY_SCALAR: readonly ScalarRule[] = [
  { type: "null" },
  { type: "number" },
  { type: "boolean" },
  { type: "string" },
];
const ANY_TEXT: readonly ScalarRule[] = [{ type: "string" }];
const ANY_CONTAINER: readonly ConcreteRule[] = [
  { type: "array", item: { type: "unknown" } },
  { type: "object", entry: { type: "unknown" } },
];

/** A default is the earliest source, and a deeper key's default is earlier than its parent's. */
function defaultSlot(rule: Rule, value: Json, target: Target, context: BindContext): Slot {
  const order = -1e9 * (target.path.length + 1);
  const raw = rawFromValue(value);
  if (raw.kind === "scalar") {
    const slot = emptySlot();
    addWrite(slot, [], { value: raw, origin: { source: DEFAULT_SOURCE, offset: 0 }, layer: 0, order, isSecret: false });
    return slot;
  }
  const collector = new Collector({ ...context.definition, root: rule, replacements: {} }, order);
  collector.add([], raw, { source: DEFAULT_SOURCE });
  for (const problem of collector.problems) context.problems.push(problem);
  return collector.root;
}

/** Those who come from other tools write `DB_PORT` for `DB__PORT`, which is passed over as another program's. */
function variableAdvice(target: Target, { definition, resolver, strayVariables }: BindContext): string {
  if (definition.ignored?.includes("variables")) return "";
  const variable = resolver.variableFor(target.path);
  const stray = strayVariables.find((name) => name !== variable && foldName(name) === foldName(variable));
  return `, or set ${variable}${stray === undefined ? "" : ` (${stray} is set, but is read only with @env ${stray})`}`;
}

function reportMissing(cases: readonly ConcreteRule[], target: Target, context: BindContext): undefined {
  if (context.isPartial) return undefined;
  const expected = [...new Set(cases.map(describeRule))].join(" or ");
  return report(
    context,
    "config-value-missing",
    target,
    target.blame,
    `is required: give ${expected} in a file${variableAdvice(target, context)}`,
  );
}

function reportMismatch(
  cases: readonly ConcreteRule[],
  write: Write,
  target: Target,
  context: BindContext,
  expected?: string,
): undefined {
  const wanted = expected ?? [...new Set(cases.map(describeRule))].join(" or ");
  return report(
    context,
    "config-value-invalid",
    target,
    write,
    `must be ${wanted}, but got ${describeWrite(write, target, cases, context)}`,
  );
}

function bindScalar(
  cases: readonly ConcreteRule[],
  write: Write,
  slot: Slot,
  target: Target,
  context: BindContext,
): unknown {
  if (write.fault) return report(context, write.fault.id, target, write, write.fault.message);
  const scalar = write.value.kind === "scalar" ? write.value : write.unparsed;
  if (scalar === undefined) return reportMismatch(cases, write, target, context);
  const asWritten = scalar.form === "text" || scalar.form === "string" ? ANY_TEXT : ANY_SCALAR;
  const conversion = convertScalar(
    scalar,
    cases.some(({ type }) => type === "unknown") ? asWritten : cases.filter(isScalarRule),
  );
  if (!("value" in conversion)) return reportMismatch(cases, write, target, context, conversion.expected);
  if (target.isSecret) context.redactor.remember(scalar.text);
  context.bound?.push({ target, value: conversion.value, writes: slot.writes });
  return typeof conversion.value === "object" ? freezeValue(conversion.value) : conversion.value;
}

/**
 * A value of the wrong kind wipes out what came before it, so setting a key beneath it does not excuse it.
 * Only a whole new value does, and for a section not even that.
 */
function reportMisfits(
  rule: Rule,
  cases: readonly ConcreteRule[],
  slot: Slot,
  target: Target,
  context: BindContext,
): void {
  const isSection = rule.section === true || target.path.length === 0;
  for (const write of isSection ? slot.writes : slot.writes.slice(-1)) {
    const { value, fault } = write;
    if (write === slot.latest || value.kind === "map") continue;
    if (fault) report(context, fault.id, target, write, fault.message);
    else if (
      !cases.some(value.kind === "list" ? isListRule : isScalarRule) &&
      !cases.some(({ type }) => type === "unknown")
    )
      reportMismatch(cases, write, target, context);
  }
}

/** What follows a scalar or list. A list's items count only while nothing but indexes has been laid over them. */
function slotSince(all: Slot, reset: Write): Slot {
  const since = trimSlot(all, ({ order }) => order > reset.order);
  const hasNames =
    Array.from(since.children.keys()).some((name) => !isIndexToken(name)) ||
    since.writes.some(({ value }) => value.kind === "map" && !value.entries.some(({ key }) => /^\d/.test(key.text)));
  if (reset.value.kind !== "list" || !hasNames) return since;
  for (const [name, { latest }] of since.children) {
    if (isIndexToken(name) && latest?.layer === reset.layer) since.children.delete(name);
  }
  return since;
}

/** Of lists and maps, the kind that came last counts; a map of nothing but indexes patches a list. */
function bindContainer(
  rule: Rule,
  declared: readonly ConcreteRule[],
  all: Slot,
  target: Target,
  context: BindContext,
): unknown {
  const cases = declared.some(({ type }) => type === "unknown") ? ANY_CONTAINER : declared;
  const [lists, objects] = [cases.filter(isListRule), cases.filter(isObjectRule)];
  const reset = all.writes.filter(({ value }) => value.kind !== "map").pop();
  const since = reset ? slotSince(all, reset) : all;
  const names = Array.from(since.children.keys());
  const isIndexed =
    names.length > 0 &&
    names.every(isIndexToken) &&
    (objects.length === 0 || reset?.value.kind === "list" || !objects.some(({ entry }) => entry));
  const isList = isIndexed || (reset?.value.kind === "list" && since.latest === undefined);
  const write = lastWrite(all) ?? all.latest;

  if (isList && lists.length > 0)
    return bindBestCase(lists, reset?.value.kind === "scalar" ? since : all, target, context);
  if (objects.length === 0 || (isList && write?.value.kind === "list")) {
    return write?.unparsed
      ? bindScalar(declared, write, all, target, context)
      : write && reportMismatch(cases, write, target, context);
  }
  const union = followLink(rule, context.definition);
  if (union.type === "union" && union.tag !== undefined)
    return bindTaggedCase(objects, union.tag, since, target, context);
  return bindBestCase(objects, since, target, context);
}

function bindRest(
  rule: Rule,
  cases: readonly ConcreteRule[],
  slot: Slot,
  target: Target,
  context: BindContext,
): unknown {
  const rest = { ...slot, writes: slot.writes.filter(({ value }) => value.kind === "map") };
  return cases.every(isObjectRule)
    ? bindContainer(rule, cases, rest, target, { ...context, isPartial: true })
    : undefined;
}

/** Merges what the sources say about a key and converts it by its rule. `undefined` is absent or reported. */
export function bindKey(rule: Rule, supplied: Slot | undefined, target: Target, context: BindContext): unknown {
  let slot = supplied ?? emptySlot();
  if (rule.deprecated !== undefined && slot.latest && slot.latest.layer > 0) {
    report(
      context,
      "config-key-deprecated",
      target,
      slot.latest,
      `is deprecated${rule.deprecated && `: ${rule.deprecated}`}`,
    );
  }
  if (rule.default !== undefined) slot = stackSlots(defaultSlot(rule, rule.default, target, context), slot);

  const cases = casesOf(rule, context.definition);
  if (slot.latest === undefined) {
    if (rule.optional) return undefined;
    // A required object exists even when no source mentions it.
    if (!cases.every(isObjectRule)) return reportMissing(cases, target, context);
  }
  const write = lastWrite(slot);
  const known = context.problems.length;
  if (write) reportMisfits(rule, cases, slot, target, context);
  // What the misfit wiped out would only be reported again, as missing.
  if (context.problems.length > known) return bindRest(rule, cases, slot, target, context);
  const isScalar = write !== undefined && write === slot.latest && write.value.kind === "scalar";
  return isScalar ? bindScalar(cases, write, slot, target, context) : bindContainer(rule, cases, slot, target, context);
}
