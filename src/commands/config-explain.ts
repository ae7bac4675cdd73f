import { definitionOf } from "../config/definition.js";
import { declaredKey } from "../config/operating/declared-key.js";
import { collectMerged, unreadInput } from "../config/operating/merged.js";
import { findingOf } from "../config/operating/problem-finding.js";
import type { Finding } from "../core/finding.js";
import { settleFindingsIn } from "../core/ignored.js";
import { evaluate, explainedValues, type ExplainedValue } from "../runtime/index.js";
import type { ConfigSourceOptions } from "./shared/options.js";
import { readOptions } from "./shared/read-options.js";

/** What to explain. */
export interface ConfigExplainOptions extends ConfigSourceOptions {
  /** Only this key and those beneath it, in any spelling that the loader takes. */
  readonly key?: string | undefined;
}

/** Where a configuration's values come from. It holds no secret. */
export interface ConfigExplainResult {
  /** Each effective value, with what it overrode. */
  readonly values: readonly ExplainedValue[];
  /** What the loader would throw or warn about. */
  readonly findings: readonly Finding[];
}

/** Each effective value, where it came from, and what it overrode. */
export async function configExplain(options: ConfigExplainOptions = {}): Promise<ConfigExplainResult> {
  const { environment, env = process.env, secretsDir } = options;
  const { dir, settings, model } = await readOptions(options);
  const sources = { dir, environment, env, secretsDir };
  const collector = collectMerged(definitionOf(model), sources);
  const wanted = options.key === undefined ? undefined : declaredKey(options.key, collector);
  const isWanted = ({ key }: { readonly key: string }): boolean =>
    wanted === undefined || key === "" || `${key}:`.startsWith(`${wanted}:`);
  const evaluation = evaluate({ ...collector, isExplained: true });
  const findings = evaluation.problems.filter(isWanted).map(findingOf);
  const asLoader = findings.map((finding): Finding =>
    finding.id === "config-key-unknown" ? { ...finding, severity: "warning" } : finding,
  );
  return {
    values: explainedValues(evaluation).filter(isWanted),
    findings: settleFindingsIn(dir, [...asLoader, ...unreadInput(collector, sources)], settings.severities),
  };
}
