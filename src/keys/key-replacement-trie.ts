import { TokenTrie } from "./token-trie.js";
import { joinKey, splitKey } from "./tokens.js";

/** Prefixes of `:`-separated keys, each with the text that replaces it. */
export type KeyReplacementRules = Readonly<Record<string, string>> | ReadonlyMap<string, string>;

/** How a {@link KeyReplacementTrie} compares keys. */
export interface KeyReplacementOptions {
  /** Match prefixes in any letter case. The rest of the key keeps its case. */
  readonly ignoreCase?: boolean | undefined;
}

interface Replacement {
  readonly prefix: string;
  readonly tokens: readonly string[];
}

function isRuleMap(rules: KeyReplacementRules): rules is ReadonlyMap<string, string> {
  return Symbol.iterator in rules;
}

/** Swaps the longest matching prefix of a key, in time linear in the key whatever the number of rules. */
export class KeyReplacementTrie {
  readonly #trie = new TokenTrie<Replacement>();
  readonly #ignoreCase: boolean;

  private constructor(ignoreCase: boolean) {
    this.#ignoreCase = ignoreCase;
  }

  /**
   * Builds a trie. The order of the rules never matters, and an empty replacement removes the prefix.
   *
   * @throws When a prefix is empty, or two rules have the same tokens and different replacements.
   */
  static create(rules: KeyReplacementRules, options: KeyReplacementOptions = {}): KeyReplacementTrie {
    const trie = new KeyReplacementTrie(options.ignoreCase ?? false);
    for (const [prefix, replacement] of isRuleMap(rules) ? rules : Object.entries(rules)) {
      trie.#add({ prefix, tokens: splitKey(replacement) });
    }
    return trie;
  }

  /** The key with its longest matching prefix replaced, or `undefined` when no rule matches. */
  tryGetReplaced(key: string): string | undefined {
    const tokens = splitKey(key);
    const { match } = this.#trie.walk(this.#comparable(tokens));
    return match && joinKey([...match.value.tokens, ...tokens.slice(match.length)]);
  }

  #add(rule: Replacement): void {
    const tokens = splitKey(rule.prefix);
    const show = ({ prefix, tokens: to }: Replacement): string => `"${prefix}" → "${joinKey(to)}"`;
    if (tokens.length === 0) throw new Error(`The key replacement ${show(rule)} has an empty prefix; name a key.`);
    const rival = this.#trie.set(this.#comparable(tokens), rule);
    if (rival !== undefined && joinKey(rival.tokens) !== joinKey(rule.tokens)) {
      throw new Error(`The key replacements ${show(rival)} and ${show(rule)} match the same keys; keep one.`);
    }
  }

  #comparable(tokens: string[]): string[] {
    return this.#ignoreCase ? tokens.map((token) => token.toLowerCase()) : tokens;
  }
}
