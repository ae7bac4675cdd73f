import { collectLayer } from "../binder/collector.js";
import type { SourceOptions } from "../binder/options.js";
import { convertScalar } from "../binder/scalars.js";
import type { Collector, Supplier } from "../binder/state.js";
import { collectVariables } from "../binder/variables.js";
import { variablesOf } from "./process-variables.js";

/** Nobody chose `HOSTNAME` or `LANG` for this application, so they count only if they fit and nothing else is said. */
export function ambientVariables(collector: Collector, options: SourceOptions): void {
  const { definition, parts } = collector;
  if (!definition.ambient) return;
  const expand: Supplier["expand"] = (_, scalar, { cases }) => "value" in convertScalar(parts, scalar, cases);
  const variables = variablesOf(collector, options)
    .filter(({ name }) => definition.ambient?.includes(name))
    .map((variable) => ({ ...variable, supplier: { ...variable.supplier, expand } }));
  collectLayer(collector, { label: "variables" }, () => collectVariables(collector, variables));
}
