import { joinKey } from "../../keys/tokens.js";
import type { ConcreteRule, Definition, Rule } from "../definition.js";
import type { PlacedProblem, ProblemId } from "../problems.js";
import type { KeyResolver } from "../resolve-key.js";
import type { Redactor } from "../secrets.js";
import type { Slot, Write } from "../slots.js";

/** The key being bound. */
export interface Target {
  readonly path: readonly string[];
  readonly isSecret: boolean;
  /** The write that brought the enclosing object into being, to blame for what it lacks. */
  readonly blame?: Write | undefined;
}

/** A value that took effect, with every write to its key. */
export interface BoundValue {
  readonly target: Target;
  readonly value: unknown;
  readonly writes: readonly Write[];
}

export interface BindContext {
  readonly definition: Definition;
  readonly redactor: Redactor;
  readonly resolver: KeyResolver;
  /** Whether other sources may still supply what is missing. */
  readonly isPartial: boolean;
  readonly strayVariables: readonly string[];
  readonly problems: PlacedProblem[];
  /** Filled only when the caller wants the values explained. */
  readonly bound: BoundValue[] | undefined;
  readonly attempts: { count: number };
  /** Binds a key beneath the current one. */
  readonly bindKey: (rule: Rule, slot: Slot | undefined, target: Target, context: BindContext) => unknown;
}

export function childTarget(parent: Target, name: string, rule: Rule, slot: Slot): Target {
  const isSupplied = slot.latest !== undefined && slot.latest.layer > 0;
  return {
    path: [...parent.path, name],
    isSecret: parent.isSecret || rule.secret === true,
    blame: isSupplied ? parent.blame : undefined,
  };
}

export function keyOf({ path }: Target): string {
  return path.length === 0 ? "the configuration" : joinKey(path);
}

export function report(
  context: BindContext,
  id: ProblemId,
  target: Target,
  write: Write | undefined,
  predicate: string,
): undefined {
  context.problems.push({
    id,
    key: joinKey(target.path),
    origin: write?.origin,
    message: `${keyOf(target)} ${predicate}`,
  });
  return undefined;
}

const LONGEST_SHOWN_VALUE = 80;

/** Text meant for a list or object may hold anything, secrets too, so only text meant for a scalar is quoted. */
export function describeWrite(
  write: Write,
  target: Target,
  cases: readonly ConcreteRule[],
  context: BindContext,
): string {
  const value = write.value;
  if (value.kind !== "scalar") return value.kind === "list" ? "a list" : "an object";
  if (value.form === "null" || value.form === "blank") return value.form === "null" ? "null" : "no value (null)";
  if (value.text === "") return "empty text";
  if (write.isSecret || target.isSecret) return "another value (hidden, as it is secret)";
  const mayHoldMore = cases.some(
    ({ type }) => type === "object" || type === "map" || type === "array" || type === "set",
  );
  if (mayHoldMore && !/^[\w.-]*$/.test(value.text)) return "text";
  const text = context.redactor.redact(value.text);
  const start = /^.*/.exec(text.slice(0, LONGEST_SHOWN_VALUE))?.[0] ?? "";
  const shown = start === text ? text : `${start}…`;
  return value.form === "number" || value.form === "boolean" ? shown : JSON.stringify(shown);
}
