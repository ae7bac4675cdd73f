import type { Rule } from "./definition.js";
import type { KeyToken } from "./key-tokens.js";
import { casesOf, isObjectRule, isScalarRule, own, relaxedName } from "./rules.js";
import type { Collector, KeyCursor, KeyStep, ResolvedKey } from "./state.js";

export const descend = (
  { definition }: Collector,
  parent: KeyCursor,
  rules: readonly Rule[],
  name: string,
  patternName = name,
): KeyCursor => ({
  path: [...parent.path, name],
  pattern: [...parent.pattern, patternName],
  rules,
  cases: casesOf({ type: "union", of: rules }, definition),
  isSecret: parent.isSecret || rules.some((rule) => rule.secret),
});

/** An exact name wins. Under a union, the key may be in several cases. */
function namedChild(collector: Collector, cursor: KeyCursor, spelled: string): KeyCursor | undefined {
  const objects = cursor.cases.filter(isObjectRule);
  let name = objects.some((rule) => own(rule.keys, spelled)) ? spelled : undefined;
  for (const rule of objects) name ??= relaxedName(rule, spelled);
  const declared = name;
  if (declared === undefined) return undefined;
  return descend(
    collector,
    cursor,
    objects.flatMap((rule) => own(rule.keys, declared) ?? rule.entry ?? []),
    declared,
  );
}

/** The step to a named key or a list's item. */
export function declaredStep(collector: Collector, cursor: KeyCursor, token: KeyToken): KeyStep | undefined {
  const { lists, dictionaries } = collector.parts;
  const whole = namedChild(collector, cursor, token.whole);
  const named = token.span > 1 ? namedChild(collector, cursor, token.text) : undefined;
  // DB__PORT is db:port, even beside a dbPort that it also folds to.
  if (whole && (!named?.cases.some(isObjectRule) || whole.path.at(-1) === token.whole)) return [whole, token.span];
  if (named && !(named.cases.every(isScalarRule) && dictionaries?.step(collector, cursor, token))) return [named, 1];
  return lists?.step(collector, cursor, token);
}

/** Matches a key below `parent`, however it is spelt or was once named, to what the types declare. */
export function resolveKey(collector: Collector, tokens: readonly KeyToken[], parent = collector.top): ResolvedKey {
  const { formerKeys, dictionaries } = collector.parts;
  if (formerKeys) return formerKeys.resolve(collector, tokens, parent);
  let { cursor } = parent;
  for (let at = 0, token = tokens[0]; token; token = tokens[at]) {
    const step = declaredStep(collector, cursor, token) ?? dictionaries?.step(collector, cursor, token);
    if (!step) return { cursor, unknown: [token.text] };
    cursor = step[0];
    at += step[1];
  }
  return { cursor, unknown: [] };
}
