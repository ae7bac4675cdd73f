import { joinKey } from "../../keys/tokens.js";
import { createCollector } from "./collector.js";
import type { Definition } from "./definition.js";
import { collectSources, evaluate, type Evaluation } from "./evaluate.js";
import { tokensOf } from "./key-tokens.js";
import type { LoadOptions, SourceOptions, ValidationProblem } from "./options.js";
import { ConfigError, formatProblem, isWarning, type ConfigProblem } from "./problems.js";
import { HIDDEN, publishProblems, report, secretsIn } from "./report.js";
import { resolveKey } from "./resolve-key.js";
import type { Collector, Parts } from "./state.js";

export function warnOnConsole(problem: ConfigProblem): void {
  // oxlint-disable-next-line no-console -- the one way to print that every runtime has
  console.warn(`warning: ${formatProblem(problem)}`);
}

function reportOwnProblem(evaluation: Evaluation, { key = "", message }: ValidationProblem): void {
  const { cursor, unknown } = resolveKey(evaluation, tokensOf({ text: key, style: "dotted" }));
  const path = unknown.length > 0 ? [key] : cursor.path;
  const target = key ? evaluation.bound.find((bound) => joinKey(bound.path) === joinKey(path)) : undefined;
  // The longest go first, as one secret may hold another.
  const secrets = secretsIn(evaluation, message).sort((a, b) => b.length - a.length);
  const shown = secrets.reduce((text, secret) => text.replaceAll(secret, HIDDEN), message);
  report(evaluation, { path }, shown, target?.slot.latest);
}

/** Binds what the sources say, and asks the application what it makes of the value. */
export function evaluateAll<Config>(collector: Collector, options: LoadOptions<Config, object>): Evaluation;
export function evaluateAll(collector: Collector, options: LoadOptions<unknown, object>): Evaluation {
  const evaluation = evaluate(collectSources(collector, options));
  for (const problem of (evaluation.fitsTypes && options.validate?.(evaluation.value)) || [])
    reportOwnProblem(evaluation, problem);
  return evaluation;
}

/** Passes on the warnings, then throws if there are errors. `Config` is the type that the value was checked against. */
export function acceptValue<Config>(evaluation: Evaluation, options: LoadOptions<Config, object>): Config;
export function acceptValue(evaluation: Evaluation, { onWarning = warnOnConsole }: SourceOptions): unknown {
  const problems = publishProblems(evaluation);
  for (const warning of problems.filter(isWarning)) onWarning(warning);
  const errors = problems.filter((problem) => !isWarning(problem));
  if (errors.length > 0) throw new ConfigError(errors);
  evaluation.onLoaded?.();
  return evaluation.value;
}

export function load<Config>(definition: Definition, parts: Parts, options?: LoadOptions<Config, object>): Config;
export function load(definition: Definition, parts: Parts, options: LoadOptions<unknown, object> = {}): unknown {
  return (
    parts.loadPlain?.(definition, parts, options) ??
    acceptValue(evaluateAll(createCollector(definition, parts), options), options)
  );
}
