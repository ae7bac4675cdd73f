import type { Source } from "../../text/origin.js";
import type { Definition } from "./definition.js";
import { tokensOf, wholeToken } from "./key-tokens.js";
import { checkDepth } from "./limits.js";
import { asFault } from "./problems.js";
import { isIndexMap, type RawMap, type RawValue } from "./raw.js";
import { addProblem } from "./report.js";
import { resolveKey } from "./resolve-key.js";
import { casesOf, isListRule, isScalarRule, isUnknownRule } from "./rules.js";
import { addWrite, emptySlot, type Write } from "./slots.js";
import type { Collector, Parts, ResolvedKey, Supplier } from "./state.js";
import { reportUnknown } from "./unknown-keys.js";
import { isUnset } from "./unset.js";

export function createCollector(definition: Definition, parts: Parts): Collector {
  const { root } = definition;
  const cursor = { path: [], pattern: [], rules: [root], cases: casesOf(root, definition), isSecret: !!root.secret };
  return {
    definition,
    parts,
    top: { cursor, unknown: [] },
    root: emptySlot(),
    problems: [],
    secrets: new Set(),
    strays: [],
    layer: 0,
  };
}

/** A fault stops `read` alone, and is reported. */
export function guard<Result>(collector: Collector, source: Source, read: () => Result): Result | undefined {
  try {
    return read();
  } catch (error) {
    const { id, message, offset = 0 } = asFault(error);
    collector.isPartial = true;
    return addProblem(collector, id, "", message, { source, offset });
  }
}

/** Collects one source, which wins over those before it. */
export function collectLayer(collector: Collector, source: Source, read: () => void): void {
  collector.layer++;
  guard(collector, source, read);
}

export function addEntries(collector: Collector, parent: ResolvedKey, map: RawMap, supplier: Supplier): void {
  const entries = collector.parts.strict?.entries(collector, parent, map, supplier) ?? map.entries;
  entries.forEach(({ key, value }) =>
    addValue(collector, resolveKey(collector, tokensOf(key), parent), value, supplier, key.start),
  );
}

/** Turns a scalar into what it stands for. Returns false if it stands for nothing. */
function prepareWrite(collector: Collector, write: Write, { cursor }: ResolvedKey, supplier: Supplier): boolean {
  try {
    if (write.value.kind === "scalar" && supplier.expand?.(write, write.value, cursor) === false) return false;
    const { value } = write;
    if (value.kind !== "scalar") return true;
    if (isUnset(collector, value, cursor)) return false;
    if (write.isSecret) collector.secrets.add(value.text);
    const mayHoldMore = value.form === "text" && !cursor.cases.every(isScalarRule);
    const structure = mayHoldMore && collector.parts.structureOf?.(collector, value, cursor.cases);
    if (structure) [write.unparsed, write.value] = [value, structure];
  } catch (error) {
    write.fault = asFault(error);
  }
  return true;
}

/** Files a value under its key, and its parts under theirs. */
export function addValue(
  collector: Collector,
  key: ResolvedKey,
  written: RawValue,
  supplier: Supplier,
  keyOffset = 0,
): void {
  const { source, offset = keyOffset } = supplier;
  const { layer, parts } = collector;
  const origin = { source, offset };
  const { cases, path, isSecret } = key.cursor;
  checkDepth(path.length, offset);
  const write: Write = {
    source,
    offset: supplier.offset ?? written.start,
    value: written,
    isSecret: isSecret || supplier.isSecret,
    layer,
    formerKey: key.formerKey,
    isFromVariable: supplier.isVariable,
  };
  const isDeclared = key.unknown.length === 0;
  if (isDeclared && !prepareWrite(collector, write, key, supplier)) return;
  const { value } = write;
  const inner = write.unparsed ? { source, isStrict: true, isSecret: write.isSecret, offset: write.offset } : supplier;
  if (parts.formerKeys?.collect(collector, key, write, inner)) return;
  if (!isDeclared) return reportUnknown(collector, key, value, origin);

  const previous = addWrite(collector.root, path, write);
  if (value.kind === "map" && takesEntries(key, value)) return addEntries(collector, key, value, inner);
  const rival = previous?.layer === layer ? previous : undefined;
  if (!parts.formerKeys?.report(collector, key, origin, rival) && rival && supplier.isStrict)
    parts.strict?.report(collector, key, origin, rival);
  if (value.kind !== "list" || !cases.some((rule) => isListRule(rule) || isUnknownRule(rule))) return;
  // A list under a former key is one warning, not one more for each item.
  const list = { cursor: key.cursor, unknown: [] };
  value.items.forEach((item, index) =>
    addValue(collector, resolveKey(collector, [wholeToken(`${index}`)], list), item, inner, item.start),
  );
}

export const takesEntries = ({ cursor }: ResolvedKey, map: RawMap): boolean =>
  cursor.cases.some((rule) => (isListRule(rule) ? isIndexMap(map) : !isScalarRule(rule)));
