import { joinKey } from "../keys/tokens.js";
import { describeOrigin } from "../text/origin.js";
import type { BoundValue } from "./binding/context.js";
import type { Definition } from "./definition.js";
import { collectSources, evaluate, type Evaluation } from "./evaluate.js";
import type { LoadOptions } from "./options.js";
import { publishProblem, type ConfigProblem } from "./problems.js";
import { HIDDEN, type Redactor } from "./secrets.js";
import type { Write } from "./slots.js";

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

function showText(text: string, isQuoted: boolean, redactor: Redactor): string {
  const redacted = redactor.redact(text);
  return isQuoted && redacted !== HIDDEN ? JSON.stringify(redacted) : redacted;
}

function showBound(value: unknown, redactor: Redactor): string {
  if (Array.isArray(value)) return showList(value.length);
  if (value instanceof Date) return JSON.stringify(value);
  return showText(String(value), typeof value === "string" || value instanceof URL, redactor);
}

function showWrite({ value }: Write, redactor: Redactor): string {
  if (value.kind !== "scalar") return value.kind === "list" ? showList(value.items.length) : "{…}";
  // Text that was meant for an object may hold its secrets.
  if (/^\s*[[{]/.test(value.text)) return "…";
  return showText(
    value.text,
    value.form === "string" || (value.form === "text" && !/^[\w.-]+$/.test(value.text)),
    redactor,
  );
}

function explainValue({ target, value, writes }: BoundValue, redactor: Redactor): ExplainedValue {
  const isSecret = (write: Write | undefined): boolean => target.isSecret || write?.isSecret === true;
  const [latest, ...earlier] = [...writes].reverse();
  return {
    key: joinKey(target.path),
    value: isSecret(latest) ? HIDDEN : showBound(value, redactor),
    origin: latest ? describeOrigin(latest.origin) : "",
    overridden: earlier.map((write) => ({
      value: isSecret(write) ? HIDDEN : showWrite(write, redactor),
      origin: describeOrigin(write.origin),
    })),
  };
}

export function explainedValues({ bound, redactor }: Evaluation): ExplainedValue[] {
  return bound.map((value) => explainValue(value, redactor));
}

export function explain(definition: Definition, options: LoadOptions = {}): Explanation {
  const evaluation = evaluate(collectSources(definition, options), { isExplained: true });
  return { values: explainedValues(evaluation), problems: evaluation.problems.map(publishProblem) };
}
