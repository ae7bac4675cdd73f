import type { Definition, Rule } from "./definition.js";
import { foldName } from "./keys.js";
import { childRules, isObjectRule } from "./rules.js";

export const HIDDEN = "[secret]";

/** Shorter secrets would be found inside unrelated values by chance. */
const SHORTEST_TRACED_SECRET = 4;

function collectSecretNames(rule: Rule, names: Set<string>): void {
  for (const [name, child] of isObjectRule(rule) ? Object.entries(rule.keys ?? {}) : []) {
    if (child.secret) names.add(foldName(name));
  }
  for (const child of childRules(rule)) collectSecretNames(child, names);
}

/** Keeps secrets out of values that are shown, where they got into a key that is not itself secret. */
export class Redactor {
  private readonly definition: Definition;
  private readonly values = new Set<string>();
  private names: string[] | undefined;

  constructor(definition: Definition) {
    this.definition = definition;
  }

  remember(secret: string): void {
    if (secret.length >= SHORTEST_TRACED_SECRET) this.values.add(secret);
  }

  redact(text: string): string {
    for (const secret of this.values) if (text.includes(secret)) return HIDDEN;
    // A lost quote or line end folds the next assignment into this value.
    for (const assignment of text.matchAll(/(?<![\w-])([\w-]+)["']?[ \t]*[:=]/g)) {
      const name = foldName(assignment[1] ?? "");
      if (this.secretNames().some((secret) => name.endsWith(secret))) {
        return `${text.slice(0, assignment.index)}${assignment[0]}${HIDDEN}`;
      }
    }
    return text.replace(/(\/\/[^\s/:@]*:)[^\s/]+@/g, `$1${HIDDEN}@`);
  }

  private secretNames(): string[] {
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
    return (this.names = [...names]);
  }
}

function lastName(key: string): string {
  return foldName(key.slice(key.lastIndexOf(":") + 1));
}
