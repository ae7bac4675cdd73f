import { flagName } from "../../keys/spelling.js";
import { joinKey } from "../../keys/tokens.js";
import type { Collector } from "../collector.js";
import type { ConcreteRule } from "../definition.js";
import { textScalar } from "../formats/document.js";
import { tokensOf, type ResolvedKey } from "../resolve-key.js";
import { isObjectRule, isScalarRule } from "../rules.js";
import { shownName } from "../unknown-keys.js";
import { isOurs } from "./variables.js";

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

export function collectArguments(collector: Collector, argv: readonly string[]): void {
  const { resolver, redactor } = collector;
  for (let index = 0; index < argv.length && argv[index] !== "--"; index++) {
    const [, name, inline] = /^--([^=]+)(?:=(.*))?$/s.exec(argv[index] ?? "") ?? [];
    if (name === undefined) continue;
    let tokens = tokensOf({ text: name, style: "dotted" });
    let resolved = resolver.resolve(tokens);
    let text = inline;
    let isNegated = false;
    if (resolved.unknown.length > 0 && inline === undefined) {
      const negated = tokensOf({ text: name.replace(/(^|[.:])no-/, "$1"), style: "dotted" });
      const positive = resolver.resolve(negated);
      if (positive.unknown.length === 0) [tokens, resolved, text, isNegated] = [negated, positive, "false", true];
    }
    const next = argv[index + 1];
    if (!isOurs(resolved, text ?? next ?? "", resolver)) continue;

    const { cases, path } = resolved.cursor;
    const isKnown = resolved.unknown.length === 0;
    const shown = isKnown
      ? name
      : name.replace(/[^.:]+/g, (part, at: number) => (at > 0 ? redactor.cutAfterSecretName(part) : part));
    const source = { label: `--${isKnown ? name : shownFlag(shown, resolved)}` };
    if (shown !== name) tokens = tokensOf({ text: shown, style: "dotted" });
    if (text === undefined && isKnown && next !== undefined && takesNext(cases, next)) text = argv[++index];
    if ((text === undefined || isNegated) && isKnown && !cases.some(takesBoolean)) {
      const key = joinKey(path);
      collector.problems.push({
        id: "config-value-invalid",
        key,
        origin: { source, offset: 0 },
        message: `${key} needs a value; write ${isNegated ? flagName(path) : `--${name}`}=VALUE`,
      });
      continue;
    }
    const value = textScalar(text ?? "true");
    collector.guard(source, () => collector.add(tokens, value, { source }));
  }
}
