import { ENTRY_TOKEN, ITEM_TOKEN, joinKey } from "../../keys/tokens.js";
import {
  isListRule,
  isObjectRule,
  itemRule,
  KeyResolver,
  own,
  relaxedName,
  type Definition,
  type ListRule,
  type ObjectRule,
  type Rule,
} from "../../runtime/index.js";
import { formsOf, listPartnerOf, partnerOf } from "./cases.js";
import { changeAt, type OptionsChange } from "./change.js";
import { Key } from "./key.js";
import { lookUp } from "./lookup.js";
import { compareTraits, compareValues } from "./traits.js";

const NO_KEYS: ObjectRule = { type: "object" };

/** Walks the old keys, and finds each one's successor as the new loader would. */
export class TreeComparison {
  private readonly changes: OptionsChange[] = [];
  private readonly root: Key;
  private readonly resolver: KeyResolver;
  private readonly seen = new Map<Rule, Set<Rule>>();
  /** New keys, which may yet turn out to be where an old one went. */
  private readonly strangers: Key[] = [];
  private readonly successors = new Set<string>();

  constructor(after: Definition) {
    this.root = new Key(after);
    this.resolver = new KeyResolver(after);
  }

  changesFrom(before: Definition): OptionsChange[] {
    this.compare(new Key(before), this.root);
    return [...this.changes, ...this.strangers.flatMap((key) => this.additions(key))];
  }

  private additions(key: Key): OptionsChange[] {
    if (this.successors.has(key.name)) return [];
    if ([...this.successors].some((name) => name.startsWith(`${key.name}:`)))
      return key.children.flatMap((child) => this.additions(child));
    const demands = key.demands();
    if (demands.length === 0) return [changeAt(key.name, "options-key-added", "was added")];
    return demands.map(({ name }) => changeAt(name, "options-key-required", "is new and required"));
  }

  private compare(before: Key, after: Key, hasTraits = true): void {
    const [was, is] = [formsOf(before.rule, before.definition), formsOf(after.rule, after.definition)];
    // `workers:count` may have become `workers`.
    const isDissolved = before.isGroup && !is.cases.some(isObjectRule) && this.hasMovedKeys(before);
    if (isDissolved) this.strangers.push(after);
    else this.changes.push(...compareValues(before, after), ...(hasTraits ? compareTraits(before, after) : []));
    for (const rule of was.cases) {
      if (isObjectRule(rule)) {
        const partner = isDissolved ? NO_KEYS : partnerOf(rule, was, is);
        if (partner && this.isFirstVisit(rule, partner)) this.compareObjects(before, rule, after, partner);
      } else if (isListRule(rule)) {
        const partner = listPartnerOf(rule, is);
        if (partner && this.isFirstVisit(rule, partner)) this.compareLists(before, rule, after, partner);
      }
    }
  }

  /** A recursive type comes back to the same rules. */
  private isFirstVisit(before: Rule, after: Rule): boolean {
    const partners = this.seen.get(before) ?? new Set();
    const isFirst = !partners.has(after);
    this.seen.set(before, partners.add(after));
    return isFirst;
  }

  private compareLists(before: Key, old: ListRule, after: Key, current: ListRule): void {
    const fixed = Math.max(old.positions?.length ?? 0, current.positions?.length ?? 0);
    for (let index = 0; index <= fixed; index++) {
      const [was, is] = [itemRule(old, index), itemRule(current, index)];
      const name = index === fixed ? ITEM_TOKEN : String(index);
      if (was && is) this.compare(before.child(name, was), after.child(name, is), false);
    }
  }

  private compareObjects(before: Key, old: ObjectRule, after: Key, current: ObjectRule): void {
    const kept = new Set<string>();
    for (const [name, rule] of Object.entries(old.keys ?? {})) {
      const child = before.child(name, rule);
      const spelled = own(current.keys, name) ? name : relaxedName(current, name);
      const successor = spelled === undefined ? undefined : own(current.keys, spelled);
      if (this.followMove(child, successor && [...after.path, spelled ?? name])) continue;
      if (spelled !== undefined && successor) {
        kept.add(spelled);
        this.compare(child, after.child(spelled, successor));
      } else if (current.entry) this.compare(child, after.child(name, current.entry), false);
      else this.remove(child);
    }
    for (const [name, rule] of Object.entries(current.keys ?? {})) {
      if (kept.has(name)) continue;
      this.strangers.push(after.child(name, rule));
      if (old.entry) this.compare(before.child(name, old.entry), after.child(name, rule), false);
    }
    this.compareEntries(before, old, after, current);
  }

  private compareEntries(before: Key, old: ObjectRule, after: Key, current: ObjectRule): void {
    const entries = old.entry && before.child(ENTRY_TOKEN, old.entry);
    const successors = current.entry && after.child(ENTRY_TOKEN, current.entry);
    if (entries && successors) {
      this.compare(entries, successors, false);
      const namesOf = (key: Key, { entryKey = { type: "string" } }: ObjectRule): Key =>
        key.child(ENTRY_TOKEN, entryKey);
      const ofNames = compareValues(namesOf(before, old), namesOf(after, current));
      this.changes.push(...ofNames.map((change) => ({ ...change, message: `the name in ${change.message}` })));
    } else if (entries) this.remove(entries);
    else if (successors) this.changes.push(changeAt(successors.name, "options-key-added", "was added"));
  }

  /** Compares a key with the one that a replacement rule leads to, unless it only moved along with its parent. */
  private followMove(key: Key, alongWithParent?: readonly string[]): boolean {
    const { isFormer, unknown, cursor } = lookUp(this.resolver, key.path);
    const target = isFormer && unknown.length === 0 ? this.root.descendant(cursor.pattern) : undefined;
    if (target === undefined || (alongWithParent && target.name === joinKey(alongWithParent))) return false;
    this.successors.add(target.name);
    this.changes.push(changeAt(key.name, "options-key-renamed", `is now ${target.name}; the old name still works`));
    this.compare(key, target);
    return true;
  }

  private hasMovedKeys({ path, children }: Key): boolean {
    const { unknown, leadsToFormer } = lookUp(this.resolver, path);
    const isDeclared = unknown.length === 0;
    return leadsToFormer || (isDeclared && children.some((child) => lookUp(this.resolver, child.path).isFormer));
  }

  private remove(key: Key): void {
    if (!this.hasMovedKeys(key)) this.changes.push(changeAt(key.name, "options-key-removed", "was removed"));
    else for (const child of key.children) if (!this.followMove(child)) this.remove(child);
  }
}
