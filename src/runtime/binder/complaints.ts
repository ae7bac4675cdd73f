// How the binder words a value that is missing or does not fit.
import { foldName, variableName, variableToken } from "../../keys/spelling.js";
import { ENTRY_TOKEN, joinKey } from "../../keys/tokens.js";
import type { ConcreteRule, Definition } from "./definition.js";
import { wholeToken } from "./key-tokens.js";
import { redact, report } from "./report.js";
import { resolveKey } from "./resolve-key.js";
import { isScalarRule } from "./rules.js";
import { describeRule } from "./scalars.js";
import type { Write } from "./slots.js";
import type { Collector, KeyCursor, Target } from "./state.js";

const describeCases = ({ parts }: Collector, cases: readonly ConcreteRule[]): string =>
  [...new Set(cases.map((rule) => describeRule(parts, rule)))].join(" or ");

/** The variable that sets a declared key. */
export function variableFor({ variables = {}, envPrefix }: Definition, { path, pattern }: KeyCursor): string {
  const named = Object.entries(variables).find(([, target]) => joinKey(target) === joinKey(path));
  // A dictionary key is kept exactly, so its variable must spell it exactly.
  const tokens = path.map((name, at) => (pattern[at] === ENTRY_TOKEN ? name : variableToken(name)));
  return named?.[0] ?? variableName([], envPrefix) + tokens.join("__");
}

export function reportMissing(collector: Collector, target: Target, cases: readonly ConcreteRule[]): undefined {
  const { definition, strays, isPartial } = collector;
  if (isPartial) return undefined;
  const expected = describeCases(collector, cases);
  const variable = variableFor(definition, resolveKey(collector, target.path.map(wholeToken)).cursor);
  // Those who come from other tools write DB_PORT for DB__PORT, which is passed over as another program's.
  const stray = strays.find((name) => name !== variable && foldName(name) === foldName(variable));
  const hint = stray ? ` (${stray} is set, but is read only with @env ${stray})` : "";
  const inFile = `give ${expected} in a file`;
  const inVariable = definition.files.length > 0 ? `${inFile}, or set ${variable}` : `set ${variable} to ${expected}`;
  const advice = definition.ignored?.includes("variables") ? inFile : inVariable + hint;
  return report(collector, target, `is required: ${advice}`, target.blame, "config-value-missing");
}

/** Text meant for a list or object may hold anything, secrets too, so only text meant for a scalar is quoted. */
function describeWrite(collector: Collector, write: Write, isSecret: unknown, cases: readonly ConcreteRule[]): string {
  const { value } = write;
  if (value.kind !== "scalar") return value.kind === "list" ? "a list" : "an object";
  const { form, text } = value;
  if (form === "null") return form;
  if (!text) return form === "blank" ? "no value (null)" : "empty text";
  if (write.isSecret || isSecret) return "another value (hidden, as it is secret)";
  if (!cases.every(isScalarRule) && /[^\w.-]/.test(text)) return "text";
  const redacted = redact(collector, text);
  const start = /^.{0,80}/.exec(redacted)?.[0];
  const shown = start === redacted ? redacted : `${start}…`;
  return form === "number" || form === "boolean" ? shown : JSON.stringify(shown);
}

export function reportMismatch(
  collector: Collector,
  target: Target,
  write: Write,
  cases: readonly ConcreteRule[],
  expected = describeCases(collector, cases),
): undefined {
  const { fault } = write;
  const predicate =
    fault?.message ?? `must be ${expected}, but got ${describeWrite(collector, write, target.isSecret, cases)}`;
  return report(collector, target, predicate, write, fault?.id);
}
