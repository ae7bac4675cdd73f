import { collectLayer } from "../binder/collector.js";
import type { SourceOptions } from "../binder/options.js";
import { rawFromValue } from "../binder/raw-from-value.js";
import { textScalar } from "../binder/raw.js";
import type { Collector, Variable } from "../binder/state.js";
import { collectVariables } from "../binder/variables.js";
import { hostProcess } from "./host.js";

export const environmentOf = (collector: Pick<Collector, "env">, options: SourceOptions): object =>
  collector.env ?? options.env ?? hostProcess()?.env ?? {};

/** A worker's `env` and `import.meta.env` also hold numbers, switches and bindings, which have no text. */
export function variablesOf(collector: Collector, options: SourceOptions): Variable[] {
  const entries: [string, unknown][] = Object.entries(environmentOf(collector, options));
  return entries.flatMap(([name, given]) => {
    const supplier = { source: { label: name }, isVariable: true };
    if (typeof given === "string") return { name, value: textScalar(given), supplier };
    const isData = Array.isArray(given) || [Object, Number, Boolean].some((type) => type === given?.constructor);
    try {
      return isData ? { name, value: rawFromValue(given), supplier } : [];
    } catch {
      return [];
    }
  });
}

export function processVariables(collector: Collector, options: SourceOptions): void {
  const { definition, parts } = collector;
  if (definition.ignored?.includes("variables")) return;
  const variables = variablesOf(collector, options).filter(({ name }) => !definition.ambient?.includes(name));
  collectLayer(collector, { label: "variables" }, () =>
    collectVariables(collector, parts.secretFiles?.(collector, variables, options.dir) ?? variables),
  );
}
