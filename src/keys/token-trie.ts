interface TrieNode<Value> {
  readonly children: Map<string, TrieNode<Value>>;
  value?: Value;
}

export interface TrieWalk<Value> {
  /** How many tokens the trie could follow. */
  readonly depth: number;
  /** The deepest value passed on the way, and how many tokens lead to it. */
  readonly match: { readonly value: Value; readonly length: number } | undefined;
}

/** Values stored under token sequences, found by longest prefix in one walk. */
export class TokenTrie<Value> {
  private readonly root: TrieNode<Value> = { children: new Map() };

  /** Stores the value and returns the one it displaced. */
  set(tokens: readonly string[], value: Value): Value | undefined {
    let node = this.root;
    for (const token of tokens) {
      const child = node.children.get(token) ?? { children: new Map() };
      node.children.set(token, child);
      node = child;
    }
    const displaced = node.value;
    node.value = value;
    return displaced;
  }

  walk(tokens: readonly string[]): TrieWalk<Value> {
    let node = this.root;
    let depth = 0;
    let match: TrieWalk<Value>["match"];
    for (const token of tokens) {
      const child = node.children.get(token);
      if (child === undefined) break;
      node = child;
      depth++;
      if (node.value !== undefined) match = { value: node.value, length: depth };
    }
    return { depth, match };
  }
}
