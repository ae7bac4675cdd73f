import { flagName, foldName } from "../../keys/spelling.js";
import { addValue, collectLayer, guard } from "../binder/collector.js";
import type { ConcreteRule } from "../binder/definition.js";
import { tokensOf } from "../binder/key-tokens.js";
import type { SourceOptions } from "../binder/options.js";
import { textScalar } from "../binder/raw.js";
import { report, SHORTEST_TRACED_SECRET } from "../binder/report.js";
import { resolveKey } from "../binder/resolve-key.js";
import { isObjectRule, isScalarRule } from "../binder/rules.js";
import type { Collector, ResolvedKey } from "../binder/state.js";
import { shownName } from "../binder/unknown-keys.js";
import { isOurs } from "../binder/variables.js";
import { secretNames } from "../kinds/secrets.js";
import { hostProcess } from "./host.js";

const LONGEST_SECRET_NAME = 128;

function takesBoolean(rule: ConcreteRule): boolean {
  return (
    isScalarRule(rule) && (rule.type === "boolean" || rule.values?.some((value) => typeof value === "boolean") === true)
  );
}

/** A switch leaves the next argument alone, unless that is plainly its value. */
function takesNext(cases: readonly ConcreteRule[], next: string): boolean {
  if (next.startsWith("--")) return false;
  if (!cases.some(takesBoolean) || /^(true|false)$/i.test(next)) return true;
  return cases.some((rule) =>
    isObjectRule(rule) ? next.startsWith("{") : !takesBoolean(rule) && rule.type !== "null",
  );
}

/** A mistyped separator makes the value part of the flag, so an unknown flag is shown only up to where it goes wrong. */
function shownFlag(name: string, { cursor }: ResolvedKey): string {
  const parts = name.split(/([.:])/, 2 * cursor.path.length + (cursor.isSecret ? -1 : 1));
  return parts.map((part, at) => (at % 2 ? part : shownName(part))).join("");
}

/** A lost separator joins a secret to its name, as in `--db.passwordhunter2`. A mere typo is left whole. */
function cutAfterSecretName({ definition }: Collector, name: string): string {
  for (let end = Math.min(name.length, LONGEST_SECRET_NAME); end > 0; end--) {
    if (secretNames(definition).includes(foldName(name.slice(0, end))))
      return name.length - end < SHORTEST_TRACED_SECRET ? name : `${name.slice(0, end)}…`;
  }
  return name;
}

function collectArguments(collector: Collector, argv: readonly string[]): void {
  for (let index = 0; index < argv.length && argv[index] !== "--"; index++) {
    const [, name, inline] = /^--([^=]+)(?:=(.*))?$/s.exec(argv[index] ?? "") ?? [];
    if (name === undefined) continue;
    let tokens = tokensOf({ text: name, style: "dotted" });
    let resolved = resolveKey(collector, tokens);
    let text = inline;
    let isNegated = false;
    if (resolved.unknown.length > 0 && inline === undefined) {
      const negated = tokensOf({ text: name.replace(/(^|[.:])no-/, "$1"), style: "dotted" });
      const positive = resolveKey(collector, negated);
      if (positive.unknown.length === 0) [tokens, resolved, text, isNegated] = [negated, positive, "false", true];
    }
    const next = argv[index + 1];
    if (!isOurs(collector, resolved, textScalar(text ?? next ?? ""))) continue;

    const { cases, path } = resolved.cursor;
    const isKnown = resolved.unknown.length === 0;
    const shown = isKnown
      ? name
      : name.replace(/[^.:]+/g, (part, at: number) => (at > 0 ? cutAfterSecretName(collector, part) : part));
    const source = { label: `--${isKnown ? name : shownFlag(shown, resolved)}` };
    if (shown !== name) tokens = tokensOf({ text: shown, style: "dotted" });
    if (text === undefined && isKnown && next !== undefined && takesNext(cases, next)) text = argv[++index];
    if ((text === undefined || isNegated) && isKnown && !cases.some(takesBoolean)) {
      const advice = `needs a value; write ${isNegated ? flagName(path) : `--${name}`}=VALUE`;
      report(collector, resolved.cursor, advice, { source, offset: 0 });
      continue;
    }
    const value = textScalar(text ?? "true");
    guard(collector, source, () => addValue(collector, resolveKey(collector, tokens), value, { source }));
  }
}

export function commandLine(collector: Collector, { argv = hostProcess()?.argv?.slice(2) ?? [] }: SourceOptions): void {
  if (argv.length > 0 && !collector.definition.ignored?.includes("arguments"))
    collectLayer(collector, { label: "arguments" }, () => collectArguments(collector, argv));
}
