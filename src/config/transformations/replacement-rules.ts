import { errorAt, type Finding, type Place } from "../../core/finding.js";
import { KeyReplacementTrie } from "../../keys/key-replacement-trie.js";
import { foldName } from "../../keys/spelling.js";
import { isWildcardToken, joinKey, splitKey } from "../../keys/tokens.js";
import { nearestName } from "../../text/suggest.js";
import type { OptionNode } from "../model/model.js";
import { isGroup } from "../model/nodes.js";

export interface ReplacementRule {
  readonly former: string;
  readonly current: string;
  readonly place: Place | undefined;
}

/** The keys that exist today, in any spelling. */
class LiveKeys {
  private readonly nodes = new Map<string, OptionNode>();
  private readonly spellings = new Map<string, string>([["", ""]]);

  constructor(nodes: readonly OptionNode[]) {
    for (const node of nodes) {
      this.nodes.set(foldName(node.key), node);
      const tokens = node.role === "section" ? splitKey(node.key) : [node.key];
      tokens.forEach((_, index) =>
        this.spellings.set(foldName(joinKey(tokens.slice(0, index + 1))), joinKey(tokens.slice(0, index + 1))),
      );
    }
  }

  all(): Iterable<string> {
    return this.spellings.values();
  }

  /** The key as it is declared. Beneath a list, dictionary or recursive type, any key may exist. */
  spelling(key: string): string | undefined {
    const tokens = splitKey(key);
    const holder = tokens
      .map((_, length) => this.nodes.get(foldName(joinKey(tokens.slice(0, length)))))
      .findLast(Boolean);
    const isOpen = holder?.cases.some(
      ({ type, children }) =>
        type === "link" || type === "unknown" || children?.some(({ role }) => role !== "property"),
    );
    return this.spellings.get(foldName(key)) ?? (isOpen ? key : undefined);
  }

  holdsValue(key: string): boolean {
    const node = this.nodes.get(foldName(key));
    return node !== undefined && !isGroup(node);
  }
}

function distinctRules(
  rules: readonly ReplacementRule[],
  live: LiveKeys,
  report: (finding: Finding) => void,
): ReplacementRule[] {
  const byFormer = new Map<string, ReplacementRule>();
  for (const rule of rules) {
    const { former, current, place } = rule;
    const rival = byFormer.get(foldName(former));
    const refuse = (id: string, message: string): void => report(errorAt(place, id, message));
    const wildcards = (key: string): string => splitKey(key).filter(isWildcardToken).join();
    if (former === "" || /\s/.test(former)) {
      refuse(
        "options-replacement-invalid",
        `the former key of ${current} must be one full key, such as db:host, but is "${former}"`,
      );
    } else if (wildcards(former) !== wildcards(current)) {
      refuse(
        "options-replacement-invalid",
        `${former} cannot become ${current}; both need the same [n] and <name> tokens`,
      );
    } else if (foldName(former) === foldName(current) || live.holdsValue(former)) {
      refuse(
        "options-replacement-invalid",
        `${former} still matches a key, so it cannot be a former name of ${current}; remove the rule or that key`,
      );
    } else if (rival && foldName(rival.current) !== foldName(current)) {
      refuse(
        "options-replacement-conflict",
        `${former} is a former name of both ${rival.current} and ${current}; keep one`,
      );
    } else byFormer.set(foldName(former), rule);
  }
  return [...byFormer.values()];
}

/** The rules that lead from a former key back to itself, even through keys that exist. */
function loopFrom(former: string, trie: KeyReplacementTrie, mostSteps: number): string[] | undefined {
  const chain = [former];
  for (
    let key = trie.tryGetReplaced(former);
    key !== undefined && chain.length <= mostSteps;
    key = trie.tryGetReplaced(key)
  ) {
    chain.push(key);
    if (foldName(key) === foldName(former)) return chain;
  }
  return undefined;
}

/** Follows chains of rules, so that each former key leads straight to a key that exists. */
export function resolveRules(
  written: readonly ReplacementRule[],
  nodes: readonly OptionNode[],
  report: (finding: Finding) => void,
): Map<string, string> {
  const live = new LiveKeys(written.length === 0 ? [] : nodes);
  const rules = distinctRules(written, live, report);
  const trie = KeyReplacementTrie.create(new Map(rules.map(({ former, current }) => [former, current])), {
    ignoreCase: true,
  });
  const resolved = new Map<string, string>();
  for (const { former, current, place } of rules) {
    const loop = loopFrom(former, trie, rules.length);
    const chain = loop ?? [former, current];
    let end = current;
    let isCycle = loop !== undefined;
    while (live.spelling(end) === undefined && !isCycle) {
      const next = trie.tryGetReplaced(end);
      if (next === undefined) break;
      // A rule such as a → a:b never repeats a key; it only grows it.
      isCycle = chain.includes(next) || chain.length > 2 * rules.length + 1;
      chain.push((end = next));
    }
    const target = loop ? undefined : live.spelling(end);
    if (target !== undefined) resolved.set(former, target);
    else if (isCycle)
      report(errorAt(place, "options-replacement-cycle", `${chain.join(" → ")} is a cycle; remove one of these rules`));
    else {
      const near = nearestName(end, live.all());
      const message = `${chain.join(" → ")} ends at no key; ${near ? `did you mean ${near}?` : "name a key that exists, or remove the rule"}`;
      report(errorAt(place, "options-replacement-invalid", message));
    }
  }
  return resolved;
}
