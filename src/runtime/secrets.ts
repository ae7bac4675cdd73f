import { foldName } from "../keys/spelling.js";
import type { Definition, Rule } from "./definition.js";
import { childRules, isObjectRule } from "./rules.js";

export const HIDDEN = "[secret]";

/** Shorter secrets would be found inside unrelated values by chance. */
const SHORTEST_TRACED_SECRET = 4;
const LONGEST_SECRET_NAME = 128;

function collectSecretNames(rule: Rule, names: Set<string>): void {
  for (const [name, child] of isObjectRule(rule) ? Object.entries(rule.keys ?? {}) : []) {
    if (child.secret) names.add(foldName(name));
  }
  for (const child of childRules(rule)) collectSecretNames(child, names);
}

/** Keeps secrets out of values that are shown, where they got into a key that is not itself secret. */
export class Redactor {
  private readonly definition: Definition;
  /** By their first characters, so that a search does not try every secret. */
  private readonly values = new Map<string, Set<string>>();
  private names: ReadonlySet<string> | undefined;

  constructor(definition: Definition) {
    this.definition = definition;
  }

  remember(secret: string): void {
    if (secret.length < SHORTEST_TRACED_SECRET) return;
    const head = secret.slice(0, SHORTEST_TRACED_SECRET);
    this.values.set(head, (this.values.get(head) ?? new Set<string>()).add(secret));
  }

  /** A lost separator joins a secret to its name, as in `--db.passwordhunter2`. A mere typo is left whole. */
  cutAfterSecretName(name: string): string {
    for (let end = Math.min(name.length, LONGEST_SECRET_NAME); end > 0; end--) {
      if (this.secretNames().has(foldName(name.slice(0, end))))
        return name.length - end < SHORTEST_TRACED_SECRET ? name : `${name.slice(0, end)}…`;
    }
    return name;
  }

  redact(text: string): string {
    if (this.holdsSecret(text)) return HIDDEN;
    // A lost quote or line end folds the next assignment into this value.
    for (const assignment of text.matchAll(/(?<![\w-])([\w-]+)["']?[ \t]*[:=]/g)) {
      if (this.endsInSecretName(foldName(assignment[1] ?? ""))) {
        return `${text.slice(0, assignment.index)}${assignment[0]}${HIDDEN}`;
      }
    }
    return text.replace(/(\/\/[^\s/:@]*:)[^\s/]+@/g, `$1${HIDDEN}@`);
  }

  private holdsSecret(text: string): boolean {
    const tried = new Set<Set<string>>();
    for (let at = 0; at < text.length; at++) {
      const secrets = this.values.get(text.slice(at, at + SHORTEST_TRACED_SECRET));
      if (secrets === undefined || tried.has(secrets)) continue;
      tried.add(secrets);
      for (const secret of secrets) if (text.includes(secret, at)) return true;
    }
    return false;
  }

  private endsInSecretName(folded: string): boolean {
    for (let at = Math.max(0, folded.length - LONGEST_SECRET_NAME); at < folded.length; at++)
      if (this.secretNames().has(folded.slice(at))) return true;
    return false;
  }

  private secretNames(): ReadonlySet<string> {
    if (this.names) return this.names;
    const { root, types = {}, variables = {} } = this.definition;
    const names = new Set<string>();
    for (const rule of [root, ...Object.values(types)]) collectSecretNames(rule, names);
    for (const [variable, path] of Object.entries(variables)) {
      if (path.some((name) => names.has(foldName(name)))) names.add(foldName(variable));
    }
    for (const [former, current] of Object.entries(this.definition.replacements ?? {})) {
      if (names.has(lastName(current))) names.add(lastName(former));
    }
    return (this.names = names);
  }
}

function lastName(key: string): string {
  return foldName(key.slice(key.lastIndexOf(":") + 1));
}
