import type { Origin } from "../../text/origin.js";
import type { SourceFault } from "./problems.js";
import type { RawScalar, RawValue } from "./raw.js";

/** One source's word on one key. The parts of a list or map are writes of their own, in the slots below. */
export interface Write extends Origin {
  value: RawValue;
  /** The text that a list or map was read from, for a union case that wants it as text. */
  unparsed?: RawScalar;
  /** Why the value cannot be used. It matters only if no later source overrides it. */
  fault?: SourceFault;
  isSecret?: boolean | undefined;
  /** Whether its key was spelt by the name of a variable. */
  readonly isFromVariable?: boolean | undefined;
  /** The number of the source; defaults are 0. */
  readonly layer: number;
  /** The former key that the source used, if it used one. */
  readonly formerKey?: string | undefined;
}

/** All that the sources say about a key and the keys beneath it. */
export interface Slot {
  /** Earliest first. */
  readonly writes: Write[];
  children: Map<string, Slot>;
  /** The latest write here or below. */
  latest?: Write | undefined;
}

/** Most slots are leaves, and share this. Nothing is ever put into it. */
const NO_CHILDREN = new Map<string, Slot>();

export const emptySlot = (write?: Write): Slot => ({
  writes: write ? [write] : [],
  children: NO_CHILDREN,
  latest: write,
});

export const lastWrite = (slot: Slot): Write | undefined => slot.writes.at(-1);

/** A map merges with what came before it; anything else replaces that. */
export const isWhole = (write: Write): boolean => write.value.kind !== "map";

/** Whether a source, and not only a default, says something here or below. */
export const isSupplied = ({ latest }: Slot): boolean => !!latest?.layer;

/** Records the write and returns the one before it on the same key. A scalar or a list wipes out the keys beneath. */
export function addWrite(root: Slot, path: readonly string[], write: Write): Write | undefined {
  let slot = root;
  path.forEach((name) => {
    let child = slot.children.get(name);
    if (slot.children === NO_CHILDREN) slot.children = new Map();
    if (!child) slot.children.set(name, (child = emptySlot()));
    slot.latest = write;
    slot = child;
  });
  if (isWhole(write)) slot.children = NO_CHILDREN;
  slot.latest = write;
  slot.writes.push(write);
  return slot.writes.at(-2);
}

/** `later` laid over `earlier`. Neither is changed. */
export function stackSlots(earlier: Slot, later: Slot): Slot {
  if (!later.latest) return earlier;
  const children = new Map(later.writes.some(isWhole) ? [] : earlier.children);
  for (const [name, child] of later.children) children.set(name, stackSlots(children.get(name) ?? emptySlot(), child));
  return { writes: [...earlier.writes, ...later.writes], children, latest: later.latest };
}
