import type { Origin } from "../text/origin.js";
import type { RawScalar, RawValue } from "./formats/document.js";
import type { SourceFault } from "./problems.js";

/** One source's word on one key. The parts of a list or map are writes of their own, in the slots below. */
export interface Write {
  readonly value: RawValue;
  /** The text that a list or map was read from, for a union case that wants it as text. */
  readonly unparsed?: RawScalar | undefined;
  /** Why the value cannot be used. It matters only if no later source overrides it. */
  readonly fault?: SourceFault | undefined;
  readonly origin: Origin;
  /** The number of the source; defaults are 0. */
  readonly layer: number;
  /** Rises with every write, across all sources. */
  readonly order: number;
  /** The former key that the source used, if it used one. */
  readonly formerKey?: string | undefined;
  readonly isSecret: boolean;
}

/** All that the sources say about a key and the keys beneath it. */
export interface Slot {
  /** Earliest first. */
  readonly writes: Write[];
  readonly children: Map<string, Slot>;
  /** The latest write here or below. */
  latest: Write | undefined;
}

export function emptySlot(): Slot {
  return { writes: [], children: new Map(), latest: undefined };
}

export function lastWrite(slot: Slot | undefined): Write | undefined {
  return slot?.writes[slot.writes.length - 1];
}

/** Records the write and returns the one before it on the same key. */
export function addWrite(root: Slot, path: readonly string[], write: Write): Write | undefined {
  let slot = root;
  for (const name of path) {
    slot.latest = write;
    const child = slot.children.get(name) ?? emptySlot();
    slot.children.set(name, child);
    slot = child;
  }
  const previous = lastWrite(slot);
  slot.latest = write;
  slot.writes.push(write);
  return previous;
}

/** The slot without the writes that `keep` rejects. `keep` must accept whatever is later than what it accepts. */
export function trimSlot(slot: Slot, keep: (write: Write) => boolean): Slot {
  if (slot.latest === undefined || !keep(slot.latest)) return emptySlot();
  const children = new Map<string, Slot>();
  for (const [name, child] of slot.children) {
    const kept = trimSlot(child, keep);
    if (kept.latest) children.set(name, kept);
  }
  return { writes: slot.writes.filter(keep), children, latest: slot.latest };
}

/** `later` laid over `earlier`. Neither is changed. */
export function stackSlots(earlier: Slot, later: Slot): Slot {
  const children = new Map(earlier.children);
  for (const [name, child] of later.children) {
    const below = children.get(name);
    children.set(name, below ? stackSlots(below, child) : child);
  }
  return { writes: [...earlier.writes, ...later.writes], children, latest: later.latest ?? earlier.latest };
}
