import { ENTRY_TOKEN, isIndexToken, ITEM_TOKEN, joinKey } from "../../keys/tokens.js";
import {
  casesOf,
  isListRule,
  isObjectRule,
  itemRule,
  own,
  type Definition,
  type Json,
  type Rule,
} from "../../runtime/index.js";

function isRecord(value: Json | undefined): value is Readonly<Record<string, Json>> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** One key of one version, with what it inherits from the keys above it. */
export class Key {
  readonly definition: Definition;
  readonly rule: Rule;
  readonly path: readonly string[];
  readonly isSecret: boolean;
  /** A default of the object above it wins over its own. */
  readonly default: Json | undefined;

  constructor(definition: Definition, rule = definition.root, name?: string, parent?: Key) {
    this.definition = definition;
    this.rule = rule;
    this.path = parent && name !== undefined ? [...parent.path, name] : [];
    this.isSecret = rule.secret === true || parent?.isSecret === true;
    const inherited = name !== undefined && isRecord(parent?.default) ? own(parent.default, name) : undefined;
    this.default = inherited === undefined ? rule.default : inherited;
  }

  get name(): string {
    return joinKey(this.path);
  }

  /** Whether it is always an object with named keys, and so exists although no source mentions it. */
  get isGroup(): boolean {
    return casesOf(this.rule, this.definition).every(isObjectRule);
  }

  get isRequired(): boolean {
    return !this.rule.optional && this.default === undefined;
  }

  child(name: string, rule: Rule): Key {
    return new Key(this.definition, rule, name, this);
  }

  /** The named keys beneath it, in every case of a union. */
  get children(): Key[] {
    return casesOf(this.rule, this.definition)
      .filter(isObjectRule)
      .flatMap(({ keys = {} }) => Object.entries(keys).map(([name, rule]) => this.child(name, rule)));
  }

  /** The key at a path below it, which may have `[n]` and `<name>`. */
  descendant([name, ...rest]: readonly string[]): Key | undefined {
    if (name === undefined) return this;
    const rules = casesOf(this.rule, this.definition).flatMap((form) => {
      if (isObjectRule(form)) return (name === ENTRY_TOKEN ? form.entry : own(form.keys, name)) ?? [];
      if (!isListRule(form)) return [];
      return (isIndexToken(name) || name === ITEM_TOKEN ? itemRule(form, Number(name) || 0) : undefined) ?? [];
    });
    return rules.map((rule) => this.child(name, rule).descendant(rest)).find((found) => found !== undefined);
  }

  /** The keys that a source must set for this one to have a value. */
  demands(seen: readonly Rule[] = []): Key[] {
    if (this.rule.optional || seen.includes(this.rule)) return [];
    const [only, ...others] = casesOf(this.rule, this.definition);
    if (!this.isGroup || only === undefined) return this.isRequired ? [this] : [];
    const ofCase = (form: Rule): Key[] =>
      (isObjectRule(form) ? Object.entries(form.keys ?? {}) : []).flatMap(([name, rule]) =>
        this.child(name, rule).demands([...seen, this.rule]),
      );
    if (others.length === 0) return isObjectRule(only) && only.minItems && this.isRequired ? [this] : ofCase(only);
    return [only, ...others].some((form) => ofCase(form).length === 0) ? [] : [this];
  }
}
