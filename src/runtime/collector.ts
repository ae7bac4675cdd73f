import { joinKey } from "../keys/tokens.js";
import { describeOrigin, type Origin, type Source } from "../text/origin.js";
import type { ConcreteRule, Definition } from "./definition.js";
import {
  checkCount,
  checkDepth,
  checkName,
  textScalar,
  type RawMap,
  type RawScalar,
  type RawValue,
} from "./formats/document.js";
import { SourceFault, type PlacedProblem } from "./problems.js";
import { KeyResolver, tokensOf, wholeToken, type KeyToken, type ResolvedKey } from "./resolve-key.js";
import { isListRule, isObjectRule, isScalarRule } from "./rules.js";
import { Redactor } from "./secrets.js";
import { addWrite, emptySlot, type Slot, type Write } from "./slots.js";
import { mayBeStraySecret, shownName, suggestKey, unknownKeyProblem } from "./unknown-keys.js";
import { isUnset, structureOf } from "./untyped-text.js";

/** Finding the nearest key scans every declared one, so a flood of unknown keys gets only this many hints. */
const MOST_SUGGESTIONS = 50;

export type Substitute = (text: string, isSecret: boolean) => { readonly text: string; readonly isSecret: boolean };

/** Where the values being collected come from. */
export interface Supplier {
  readonly source: Source;
  /** Whether giving a key twice is an error, as in a file, rather than an override. */
  readonly isStrict?: boolean;
  readonly isSecret?: boolean;
  readonly substitute?: Substitute | undefined;
  /** The position of the text that these values were read out of. */
  readonly offset?: number;
}

/** Files what each source says under the declared keys, in order, converting nothing yet. */
export class Collector {
  readonly definition: Definition;
  readonly root: Slot = emptySlot();
  readonly problems: PlacedProblem[] = [];
  readonly resolver: KeyResolver;
  readonly redactor: Redactor;
  /** The names of the variables that are set but mean no key. */
  readonly strayVariables: string[] = [];
  /** Whether a source could not be read, so that a missing value may well be in it. */
  hasGaps = false;
  private layer = 0;
  private values = 0;
  private order: number;
  private suggestions = 0;

  constructor(definition: Definition, firstOrder = 1) {
    this.definition = definition;
    this.resolver = new KeyResolver(definition);
    this.redactor = new Redactor(definition);
    this.order = firstOrder;
  }

  /** Collects one source. A fault stops that source alone. */
  collect(source: Source, read: () => void): void {
    this.layer++;
    this.values = 0;
    this.guard(source, read);
  }

  guard<Result>(source: Source, read: () => Result): Result | undefined {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof SourceFault)) throw error;
      this.hasGaps = true;
      this.problems.push({
        id: error.id,
        key: "",
        message: error.message,
        origin: { source, offset: error.offset ?? 0 },
      });
      return undefined;
    }
  }

  add(tokens: readonly KeyToken[], value: RawValue, supplier: Supplier, keyOffset = 0): void {
    const keyOrigin: Origin = { source: supplier.source, offset: supplier.offset ?? keyOffset };
    checkCount(this.values++, keyOrigin.offset);
    for (const { text } of tokens) checkName(text, keyOrigin.offset);
    const resolved = this.resolver.resolve(tokens);
    checkDepth(resolved.cursor.path.length, keyOrigin.offset);
    if (resolved.unknown.length === 0) this.addDeclared(tokens, resolved, value, supplier, keyOrigin);
    else if (resolved.leadsToFormer) this.addFormerSection(tokens, resolved, value, supplier, keyOrigin);
    else this.reportUnknown(resolved, value, keyOrigin);
  }

  private addFormerSection(
    tokens: readonly KeyToken[],
    resolved: ResolvedKey,
    value: RawValue,
    supplier: Supplier,
    origin: Origin,
  ): void {
    const isJson = value.kind === "scalar" && value.form === "text" && value.text.trimStart().startsWith("{");
    const section = isJson ? structureOf(value, [{ type: "unknown" }]) : value;
    if (section?.kind !== "map") this.reportUnknown(resolved, value, origin);
    else this.addEntries(tokens, section, isJson ? { ...supplier, offset: origin.offset } : supplier);
  }

  private addEntries(parent: readonly KeyToken[], map: RawMap, supplier: Supplier): void {
    const seen = new Map<string, number>();
    for (const { key, value, repeatable } of map.entries) {
      if (key.text === "$schema" && parent.length === 0) continue;
      checkName(key.text, supplier.offset ?? key.start);
      const tokens = [...parent, ...tokensOf(key)];
      const first = repeatable ? undefined : seen.get(key.text);
      if (!repeatable) seen.set(key.text, key.start);
      if (first === undefined) {
        this.add(tokens, value, supplier, key.start);
        continue;
      }
      const at = (offset: number): Origin => ({ source: supplier.source, offset: supplier.offset ?? offset });
      const { cursor, unknown } = this.resolver.resolve(tokens);
      this.reportDuplicate(
        joinKey([...cursor.path, ...(cursor.isSecret ? [] : unknown.map(shownName))]),
        at(key.start),
        at(first),
      );
    }
  }

  private addDeclared(
    tokens: readonly KeyToken[],
    resolved: ResolvedKey,
    written: RawValue,
    supplier: Supplier,
    keyOrigin: Origin,
  ): void {
    const { cases, path } = resolved.cursor;
    const origin: Origin = { source: supplier.source, offset: supplier.offset ?? written.start };
    let isSecret = resolved.cursor.isSecret || supplier.isSecret === true;
    let value = written;
    let unparsed: RawScalar | undefined;
    let fault: SourceFault | undefined;
    try {
      if (value.kind === "scalar" && supplier.substitute && !value.verbatim && value.text.includes("${")) {
        const substituted = supplier.substitute(value.text, isSecret);
        isSecret ||= substituted.isSecret;
        value = textScalar(substituted.text, value.start, value.end);
      }
      if (value.kind === "scalar") {
        if (isUnset(value, cases)) return;
        if (isSecret) this.redactor.remember(value.text);
        const structure = value.form === "text" && !cases.every(isScalarRule) ? structureOf(value, cases) : undefined;
        if (structure) [unparsed, value] = [value, structure];
      }
    } catch (error) {
      if (!(error instanceof SourceFault)) throw error;
      fault = error;
    }

    const parts: Supplier = unparsed
      ? { source: supplier.source, isStrict: true, isSecret, offset: origin.offset }
      : supplier;
    const takes = (test: (rule: ConcreteRule) => boolean): boolean =>
      cases.some((rule) => rule.type === "unknown" || test(rule));
    const isOpen =
      value.kind === "map" &&
      (takes(isObjectRule) || (takes(isListRule) && value.entries.every(({ key }) => /^\d/.test(key.text))));
    const { formerKey } = resolved;
    const record = (): Write | undefined =>
      addWrite(this.root, path, {
        value,
        unparsed,
        fault,
        origin,
        layer: this.layer,
        order: this.order++,
        formerKey,
        isSecret,
      });

    if (
      value.kind === "map" &&
      !isOpen &&
      value.entries.some(({ key }) => this.resolver.hasFormerBelow(resolved.cursor, key.text))
    ) {
      this.addEntries(tokens, value, parts);
      return;
    }
    if (value.kind === "map" && isOpen) {
      // A former section whose keys all went elsewhere must not bring its successor into being.
      if (!resolved.isFormer || value.entries.length === 0 || unparsed) record();
      this.addEntries(tokens, value, parts);
      return;
    }
    const previous = record();
    this.reportRivals(previous, formerKey, joinKey(path), supplier, keyOrigin);
    if (value.kind === "list" && takes(isListRule)) {
      // A list given twice is one problem, not one more for each item.
      const from = previous?.layer === this.layer ? { ...parts, isStrict: false } : parts;
      const base = resolved.isFormer ? path.map(wholeToken) : tokens;
      value.items.forEach((item, index) => this.add([...base, wholeToken(String(index))], item, from, item.start));
    }
  }

  private reportRivals(
    previous: Write | undefined,
    formerKey: string | undefined,
    key: string,
    supplier: Supplier,
    origin: Origin,
  ): void {
    if (formerKey !== undefined) {
      this.problems.push({
        id: "config-key-renamed",
        key,
        origin,
        message: `${formerKey} has been renamed; use ${key}`,
      });
    }
    if (previous?.layer !== this.layer) return;
    if (previous.formerKey !== formerKey) {
      const names = `${previous.formerKey ?? key} (${describeOrigin(previous.origin)}) and ${formerKey ?? key}`;
      this.problems.push({
        id: "config-key-conflict",
        key,
        origin,
        message: `${names} are the same key; keep only ${key}`,
      });
    } else if (supplier.isStrict && previous.origin.source === origin.source)
      this.reportDuplicate(key, origin, previous.origin);
  }

  private reportDuplicate(key: string, origin: Origin, first: Origin): void {
    const message = `${key} is given twice, first at ${describeOrigin(first)}; keep one`;
    this.problems.push({ id: "config-key-duplicate", key, origin, message });
  }

  private reportUnknown(resolved: ResolvedKey, value: RawValue, origin: Origin): void {
    if (resolved.leadsToFormer && value.kind === "scalar" && value.form === "blank") return;
    const suggestion = this.suggestions++ < MOST_SUGGESTIONS ? suggestKey(resolved, this.definition) : undefined;
    const shown =
      suggestion === undefined && mayBeStraySecret(resolved, value) ? { ...resolved, unknown: ["…"] } : resolved;
    this.problems.push(unknownKeyProblem(shown, origin, suggestion));
  }
}
