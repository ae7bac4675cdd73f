import { foldName, variableName, variableToken } from "../keys/spelling.js";
import { TokenTrie } from "../keys/token-trie.js";
import { ENTRY_TOKEN, isIndexToken, isWildcardToken, ITEM_TOKEN, joinKey, splitKey } from "../keys/tokens.js";
import type { ConcreteRule, Definition, Rule } from "./definition.js";
import type { KeyStyle, RawKey } from "./formats/document.js";
import { LIMITS } from "./limits.js";
import { casesOf, isListRule, isObjectRule, isScalarRule, itemRule, own, relaxedName } from "./rules.js";

/** One level of a key as it was written. */
export interface KeyToken {
  readonly text: string;
  /** This token and the rest of its name, for a key that has the separator in it. */
  readonly whole: string;
  /** How many tokens `whole` spans. */
  readonly span: number;
  /** Whether a dictionary takes `whole` as its key whatever its values are. */
  readonly isIntact: boolean;
}

/** As much of a key as is declared. */
export interface KeyCursor {
  /** The declared names, list indexes and dictionary keys that lead here. */
  readonly path: readonly string[];
  /** The same, with `[n]` for an index and `<name>` for a dictionary key. */
  readonly pattern: readonly string[];
  /** What a value here may be; several rules under a union. */
  readonly cases: readonly ConcreteRule[];
  readonly isSecret: boolean;
  readonly isSection: boolean;
}

export interface ResolvedKey {
  readonly cursor: KeyCursor;
  /** The tokens that match nothing below the cursor; none for a declared key. */
  readonly unknown: readonly string[];
  /** Whether a replacement rule led here. */
  readonly isFormer: boolean;
  /** That former key, in its declared spelling. */
  readonly formerKey?: string | undefined;
  /** Whether the key is unknown but former keys lie beneath it. */
  readonly leadsToFormer: boolean;
}

interface Renaming {
  readonly former: readonly string[];
  readonly current: readonly string[];
}

interface KeyStep {
  readonly cursor: KeyCursor;
  readonly used: number;
}

const KEY_SEPARATORS: Readonly<Record<KeyStyle, RegExp>> = { nested: /(:)/, dotted: /([:.])/, variable: /(__|:)/ };

export function wholeToken(text: string): KeyToken {
  return { text, whole: text, span: 1, isIntact: true };
}

export function tokensOf({ text, style }: RawKey): KeyToken[] {
  const pieces = text.split(KEY_SEPARATORS[style], 4 * LIMITS.depth);
  if (pieces.length === 1) return [wholeToken(text)];
  const found: { readonly text: string; readonly offset: number }[] = [];
  let offset = 0;
  pieces.forEach((piece, index) => {
    if (index % 2 === 0 && piece.trim() !== "")
      found.push({ text: piece.trim(), offset: found.length === 0 ? 0 : offset });
    offset += piece.length;
  });
  if (found.length === 0) return [wholeToken(text)];
  return found.map((token, index) => ({
    text: token.text,
    whole: text.slice(token.offset),
    span: found.length - index,
    isIntact: style === "nested" && index === 0,
  }));
}

function comparableToken(token: string): string {
  return isIndexToken(token) ? ITEM_TOKEN : foldName(token);
}

/** Matches keys, however they are spelt or were once named, to what the types declare. */
export class KeyResolver {
  readonly root: KeyCursor;
  private readonly definition: Definition;
  private readonly replacements = new TokenTrie<Renaming>();
  private readonly namedChildren = new Map<KeyCursor, Map<string, KeyCursor>>();
  /** The steps of the last key. Its siblings share all but one, which spares deep data quadratic work. */
  private readonly trail: { readonly token: KeyToken; readonly from: KeyCursor; readonly step: KeyStep }[] = [];
  private namedVariables: Map<string, string> | undefined;

  constructor(definition: Definition) {
    this.definition = definition;
    const { root, replacements = {} } = definition;
    this.root = {
      path: [],
      pattern: [],
      cases: casesOf(root, definition),
      isSecret: root.secret === true,
      isSection: true,
    };
    for (const [former, current] of Object.entries(replacements)) {
      this.replacements.set(splitKey(former).map(comparableToken), {
        former: splitKey(former),
        current: splitKey(current),
      });
    }
  }

  /** A declared name always wins over a former key, which in turn wins over a dictionary key. */
  resolve(tokens: readonly KeyToken[], applied: readonly unknown[] = []): ResolvedKey {
    const isFormer = applied.length > 0;
    let cursor = this.root;
    for (let at = 0, token = tokens[0]; token !== undefined; token = tokens[at]) {
      const last = this.trail[at];
      const isRepeated = last?.token === token && last.from === cursor;
      let step = isRepeated ? last.step : this.declaredStep(cursor, token);
      let isReusable = !isRepeated;
      if (step === undefined) {
        const rest = tokens.slice(at);
        const written = [...cursor.pattern, ...rest.map(({ text }) => text)].map(comparableToken);
        const { match, depth } = this.replacements.walk(written);
        step = this.entryStep(cursor, token);
        // While a former key may still match, the step depends on the tokens after it.
        isReusable = depth <= cursor.path.length;
        if (match && !applied.includes(match.value) && (step === undefined || match.length > cursor.path.length)) {
          const full = [...cursor.path.map(wholeToken), ...rest];
          const wildcards = full.filter((_, index) => isWildcardToken(written[index] ?? ""));
          const fill = (names: readonly string[], left = [...wildcards]): string[] =>
            names.map((name) => (isWildcardToken(name) ? (left.shift()?.text ?? name) : name));
          const head = fill(match.value.current);
          const replaced = [...head.map(wholeToken), ...full.slice(match.length)];
          const resolved = this.resolve(replaced, [...applied, match.value]);
          const tail = splitKey(resolved.formerKey ?? "").slice(head.length);
          const below = resolved.formerKey === undefined ? resolved.cursor.path.slice(head.length) : tail;
          return { ...resolved, formerKey: joinKey([...fill(match.value.former), ...below]) };
        }
        if (step === undefined) {
          const unknown = rest.slice(0, Math.max(1, depth - cursor.path.length + 1)).map(({ text }) => text);
          return { cursor, unknown, isFormer, leadsToFormer: depth === written.length };
        }
      }
      if (isReusable) this.trail[at] = { token, from: cursor, step };
      cursor = step.cursor;
      at += step.used;
    }
    return { cursor, unknown: [], isFormer, leadsToFormer: false };
  }

  /** The variable that sets a declared key. */
  variableFor(path: readonly string[]): string {
    const { variables = {}, envPrefix } = this.definition;
    this.namedVariables ??= new Map(Object.entries(variables).map(([name, key]) => [joinKey(key), name]));
    const { pattern } = this.resolve(path.map(wholeToken)).cursor;
    // A dictionary key is kept exactly, so its variable must spell it exactly.
    const tokens = path.map((name, at) => (pattern[at] === ENTRY_TOKEN ? name : variableToken(name)));
    return this.namedVariables.get(joinKey(path)) ?? variableName([], envPrefix) + tokens.join("__");
  }

  /** Whether a former key lies beneath a declared one, as when `workers:count` became `workers`. */
  hasFormerBelow({ pattern }: KeyCursor, name: string): boolean {
    return this.replacements.walk([...pattern, name].map(comparableToken)).depth > pattern.length;
  }

  private declaredStep(cursor: KeyCursor, token: KeyToken): KeyStep | undefined {
    const whole = this.namedChild(cursor, token.whole);
    const named = token.span > 1 ? this.namedChild(cursor, token.text) : undefined;
    // DB__PORT is db:port, even beside a dbPort that it also folds to.
    const isSplit = named?.cases.some(isObjectRule) && whole?.path[cursor.path.length] !== token.whole;
    if (whole && !isSplit) return { cursor: whole, used: token.span };
    if (named && !(named.cases.every(isScalarRule) && this.entryStep(cursor, token))) return { cursor: named, used: 1 };
    if (!isIndexToken(token.text)) return undefined;
    const index = Number(token.text);
    // An index past the end of a tuple still belongs to it; the binder reports the length.
    const items = cursor.cases.filter(isListRule).map((list): Rule => itemRule(list, index) ?? { type: "unknown" });
    const name = token.text.replace(/^0+(?=.)/, "");
    return items.length > 0 ? { cursor: this.descend(cursor, name, ITEM_TOKEN, items), used: 1 } : undefined;
  }

  /** Remembered, as every key is resolved from the root. */
  private namedChild(cursor: KeyCursor, spelled: string): KeyCursor | undefined {
    const known = this.namedChildren.get(cursor) ?? new Map<string, KeyCursor>();
    const child = known.get(spelled) ?? this.findNamedChild(cursor, spelled);
    if (child) this.namedChildren.set(cursor, known.set(spelled, child));
    return child;
  }

  private findNamedChild(cursor: KeyCursor, spelled: string): KeyCursor | undefined {
    const objects = cursor.cases.filter(isObjectRule);
    let name = objects.some(({ keys }) => own(keys, spelled)) ? spelled : undefined;
    for (const rule of objects) name ??= relaxedName(rule, spelled);
    if (name === undefined) return undefined;
    const declared = name;
    const rules = objects.flatMap(({ keys, entry }) => own(keys, declared) ?? entry ?? []);
    return this.descend(cursor, name, name, rules);
  }

  private entryStep(cursor: KeyCursor, token: KeyToken): KeyStep | undefined {
    const entries = cursor.cases.flatMap((rule): Rule[] => {
      if (rule.type === "unknown") return [{ type: "unknown" }];
      return isObjectRule(rule) && rule.entry ? [rule.entry] : [];
    });
    if (entries.length === 0) return undefined;
    const isWhole = token.isIntact || entries.every((rule) => casesOf(rule, this.definition).every(isScalarRule));
    const name = isWhole ? token.whole : token.text;
    return { cursor: this.descend(cursor, name, ENTRY_TOKEN, entries), used: isWhole ? token.span : 1 };
  }

  private descend(parent: KeyCursor, name: string, patternName: string, rules: readonly Rule[]): KeyCursor {
    return {
      path: [...parent.path, name],
      pattern: [...parent.pattern, patternName],
      cases: rules.flatMap((rule) => casesOf(rule, this.definition)),
      isSecret: parent.isSecret || rules.some(({ secret }) => secret),
      isSection: rules.some(({ section }) => section),
    };
  }
}
