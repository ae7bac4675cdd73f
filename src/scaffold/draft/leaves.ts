import type { RawScalar } from "../../runtime/index.js";
import type { SampleEntry, SampleValue } from "../sample/sample.js";

/** A scalar of the file, with what surrounds it. */
export interface Leaf {
  readonly scalar: RawScalar;
  /** The nearest key. */
  readonly entry: SampleEntry;
  /** The keys above that one, outermost first. */
  readonly parents: readonly SampleEntry[];
  /** A name that is data: the flag before it in a list, or the `name` beside a `value`. */
  readonly label: string | undefined;
  readonly isInList: boolean;
}

function textOf(value: SampleValue | undefined): string | undefined {
  return value?.kind === "scalar" ? value.text : undefined;
}

function leavesUnder(value: SampleValue, site: Omit<Leaf, "scalar">): Leaf[] {
  if (value.kind === "scalar") return [{ ...site, scalar: value }];
  if (value.kind === "map") return leavesOf(value.entries, [...site.parents, site.entry], site.isInList);
  return value.items.flatMap((item, index) => {
    const label = /^--[\w-]+$/.exec(textOf(value.items[index - 1]) ?? "")?.[0];
    return leavesUnder(item, { ...site, label, isInList: true });
  });
}

export function leavesOf(
  entries: readonly SampleEntry[],
  parents: readonly SampleEntry[] = [],
  isInList = false,
): Leaf[] {
  const label = textOf(entries.find(({ name }) => /^(?:name|key)$/i.test(name))?.value);
  return entries.flatMap((entry) => {
    const isValue = /^value$/i.test(entry.name);
    return leavesUnder(entry.value, {
      entry,
      parents,
      label: isValue ? (label ?? parents.at(-1)?.name) : undefined,
      isInList,
    });
  });
}
