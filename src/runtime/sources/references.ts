// What `${NAME}` in a file's value stands for, and what it means for the key.
import { ENTRY_TOKEN } from "../../keys/tokens.js";
import { textScalar, type RawScalar } from "../binder/raw.js";
import { report } from "../binder/report.js";
import type { ProblemId } from "../binder/problems.js";
import { emptySlot, isWhole, type Write } from "../binder/slots.js";
import type { Collector, KeyCursor } from "../binder/state.js";
import { resolveVariable } from "../binder/variables.js";
import { substitute, type LookUp } from "./substitute.js";

/** What the references in the files of one load can read. */
export interface Scope {
  readonly collector: Collector;
  readonly lookUp: LookUp;
  /** Variables of `.env` that are made of secrets. */
  readonly tainted: Set<string>;
  readonly inserted: { count: number };
}

export interface Expansion {
  readonly text: string;
  /** The variables that it was made of. */
  readonly read: ReadonlyMap<string, string>;
  readonly isSecret: boolean;
}

export function processScope(collector: Collector, env: object): Scope {
  const lookUp: LookUp = (name) => {
    const value: unknown = Reflect.get(env, name);
    return typeof value === "string" || typeof value === "number" || typeof value === "boolean"
      ? `${value}`
      : undefined;
  };
  return { collector, lookUp, tainted: new Set(), inserted: { count: 0 } };
}

export function isSecretVariable({ collector, tainted }: Scope, name: string): boolean {
  return tainted.has(name) || resolveVariable(collector, name)?.cursor.isSecret === true;
}

export function expandText(scope: Scope, written: string, isSecret: boolean): Expansion {
  const read = new Map<string, string>();
  const lookUp: LookUp = (name) => {
    const value = scope.lookUp(name);
    if (typeof value === "string") read.set(name, value);
    return value;
  };
  const text = substitute(written, isSecret, lookUp, scope.inserted);
  return { text, read, isSecret: [...read.keys()].some((name) => isSecretVariable(scope, name)) };
}

/** A doubt about a value is no news once a later source has replaced it. */
export function warnUnlessOverridden(
  collector: Collector,
  key: KeyCursor,
  write: Write,
  id: ProblemId,
  predicate: string,
): void {
  (collector.onCollected ??= []).push(() => {
    let slot = collector.root;
    const isOverridden = key.path.some((name, depth) => {
      slot = slot.children.get(name) ?? emptySlot();
      const isLeaf = depth === key.path.length - 1;
      return slot.writes.some((other) => other.layer > write.layer && (isLeaf || isWhole(other)));
    });
    if (!isOverridden) report(collector, key, predicate, write, id);
  });
}

function mayBeAbsent({ rules, pattern }: KeyCursor): boolean {
  return pattern.at(-1) === ENTRY_TOKEN || rules.every((rule) => rule.optional);
}

/** Puts an expansion into a write. Returns false if the whole value is one unset variable, and the key can do without. */
export function applyExpansion(
  scope: Scope,
  write: Write,
  { text }: RawScalar,
  key: KeyCursor,
  expand: () => Expansion,
): boolean {
  const { collector } = scope;
  const only = /^\$\{([A-Za-z_]\w*)\}$/.exec(text)?.[1];
  if (only !== undefined && mayBeAbsent(key) && scope.lookUp(only) === undefined) {
    warnUnlessOverridden(
      collector,
      key,
      write,
      "config-value-skipped",
      `reads \${${only}}, which is not set, so this value is left out`,
    );
    return false;
  }
  const expansion = expand();
  // What a secret is made of is secret too.
  if (write.isSecret) for (const value of expansion.read.values()) collector.secrets.add(value);
  write.isSecret ||= expansion.isSecret;
  write.value = textScalar(expansion.text, write.value.start, write.value.end);
  return true;
}
