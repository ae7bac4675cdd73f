import type { Definition } from "./definition.js";
import { collectSources, evaluate, type Evaluation } from "./evaluate.js";
import type { LoadOptions } from "./options.js";
import { loadPlain } from "./plain/load-plain.js";
import { ConfigError, formatProblem, isWarning, publishProblem, type ConfigProblem } from "./problems.js";

export function warnOnStderr(problem: ConfigProblem): void {
  process.stderr.write(`warning: ${formatProblem(problem)}\n`);
}

/** Passes on the warnings, then throws if there are errors. */
function reportProblems({ problems }: Evaluation, { onWarning = warnOnStderr }: LoadOptions): void {
  const published = problems.map(publishProblem);
  for (const warning of published.filter(isWarning)) onWarning(warning);
  const errors = published.filter((problem) => !isWarning(problem));
  if (errors.length > 0) throw new ConfigError(errors);
}

/** `Config` is the type that the definition was generated from, which the value has just been checked against. */
export function load<Config>(definition: Definition, options?: LoadOptions): Config;
export function load(definition: Definition, options: LoadOptions = {}): unknown {
  const plain = loadPlain(definition, options);
  if (plain !== undefined) return plain;
  const evaluation = evaluate(collectSources(definition, options));
  reportProblems(evaluation, options);
  return evaluation.value;
}
