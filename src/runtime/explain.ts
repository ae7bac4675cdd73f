import { joinKey } from "../keys/tokens.js";
import { createCollector } from "./binder/collector.js";
import type { Definition } from "./binder/definition.js";
import type { Evaluation } from "./binder/evaluate.js";
import { evaluateAll } from "./binder/load.js";
import type { SourceOptions } from "./binder/options.js";
import type { ConfigProblem } from "./binder/problems.js";
import { HIDDEN, originText, publishProblems, redact } from "./binder/report.js";
import type { Write } from "./binder/slots.js";
import type { Collector, Parts, Target } from "./binder/state.js";

/** A value as one source gave it. */
export interface SuppliedValue {
  /** As JSON would show it; `[secret]` for a secret. */
  readonly value: string;
  /** `file:line:column`, a variable, a flag, or `default`. */
  readonly origin: string;
}

/** A value that took effect. */
export interface ExplainedValue extends SuppliedValue {
  /** Its key, such as `db:port`. */
  readonly key: string;
  /** What earlier sources said, latest first. */
  readonly overridden: readonly SuppliedValue[];
}

/** Where a configuration's values come from. It holds no secret. */
export interface Explanation {
  /** In the order of declaration. */
  readonly values: readonly ExplainedValue[];
  /** Errors and warnings. A key with an error has no value. */
  readonly problems: readonly ConfigProblem[];
}

function showList(length: number): string {
  return length === 0 ? "[]" : `[${length} ${length === 1 ? "item" : "items"}]`;
}

function showText(text: string, isQuoted: boolean, collector: Collector): string {
  const redacted = redact(collector, text);
  return isQuoted && redacted !== HIDDEN ? JSON.stringify(redacted) : redacted;
}

function showBound(value: unknown, collector: Collector): string {
  if (Array.isArray(value) || value instanceof Set) return showList([...value].length);
  if (value instanceof Date) return JSON.stringify(value);
  return showText(String(value), typeof value === "string" || value instanceof URL, collector);
}

function showWrite({ value }: Write, collector: Collector): string {
  if (value.kind !== "scalar") return value.kind === "list" ? showList(value.items.length) : "{…}";
  // Text that was meant for an object may hold its secrets.
  if (/^\s*[[{]/.test(value.text)) return "…";
  return showText(
    value.text,
    value.form === "string" || (value.form === "text" && !/^[\w.-]+$/.test(value.text)),
    collector,
  );
}

/** An object is shown by its keys, and a list by its items unless it has none or has replaced another. */
function isShown({ value, slot: { writes } }: Target): boolean {
  if (Array.isArray(value) || value instanceof Set)
    return writes.some((write) => write.value.kind === "list") && (writes.length > 1 || [...value].length === 0);
  return typeof value === "object"
    ? value === null || value instanceof Date || value instanceof URL
    : value !== undefined;
}

function explainValue(target: Target, collector: Collector): ExplainedValue {
  const isSecret = (write: Write | undefined): boolean => target.isSecret === true || write?.isSecret === true;
  const [latest, ...earlier] = [...target.slot.writes].reverse();
  return {
    key: joinKey(target.path),
    value: isSecret(latest) ? HIDDEN : showBound(target.value, collector),
    origin: originText(collector, latest),
    overridden: earlier.map((write) => ({
      value: isSecret(write) ? HIDDEN : showWrite(write, collector),
      origin: originText(collector, write),
    })),
  };
}

export function explainedValues(evaluation: Evaluation): ExplainedValue[] {
  return evaluation.bound.filter(isShown).map((target) => explainValue(target, evaluation));
}

export function explain(definition: Definition, parts: Parts, options: SourceOptions = {}): Explanation {
  const evaluation = evaluateAll({ ...createCollector(definition, parts), isExplained: true }, options);
  return { values: explainedValues(evaluation), problems: publishProblems(evaluation) };
}
