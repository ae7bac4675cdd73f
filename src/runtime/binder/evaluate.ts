import { bindKey } from "./bind.js";
import { addValue, collectLayer, guard } from "./collector.js";
import type { SourceOptions } from "./options.js";
import { isWarning } from "./problems.js";
import { rawFromValue } from "./raw-from-value.js";
import { addProblem } from "./report.js";
import type { BindContext, Collector } from "./state.js";

/** A configuration and all that is wrong with it. The value counts only if no problem is an error. */
export interface Evaluation extends BindContext {
  readonly value: unknown;
  /** Whether the value is whole and of its type, even if it breaks a rule across keys. */
  readonly fitsTypes: boolean;
}

export function collectSources(collector: Collector, options: SourceOptions): Collector {
  const { files, secretsDir, overrides } = options;
  const { sources, formats, secretFiles } = collector.parts;
  const unread = (!formats && files?.[0]) || (!secretFiles && secretsDir);
  if (unread)
    addProblem(collector, "config-file-unreadable", "", `reading ${unread} needs a loader with config.files set`);
  for (const read of sources) read(collector, options);
  const source = { label: "overrides" };
  if (overrides)
    collectLayer(collector, source, () => addValue(collector, collector.top, rawFromValue(overrides), { source }));
  collector.onCollected?.forEach((run) => run());
  return collector;
}

export function evaluate(collector: Collector): Evaluation {
  const context: BindContext = { ...collector, bound: [] };
  const rule = collector.definition.root;
  const target = { path: [], rule, isSecret: rule.secret, slot: collector.root };
  const value = guard(collector, { label: "" }, () => bindKey(context, target));
  const fitsTypes = context.problems.every(isWarning);
  context.parts.relations?.(context);
  return { ...context, value, fitsTypes };
}
