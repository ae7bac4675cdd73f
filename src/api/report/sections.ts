import { groupBy } from "../../core/lists.js";
import { USAGE_BROKEN, type ApiChange, type UndecidedChange } from "../change.js";

export interface ListedChanges {
  readonly changes: readonly ApiChange[];
  readonly undecided: readonly UndecidedChange[];
  readonly suppressed?: readonly (ApiChange & { readonly reason: string })[];
}

/** A line of a listing: a change, suppressed or not, or something undecided. */
export interface ListedChange
  extends UndecidedChange, Partial<Pick<ApiChange, "id" | "witness" | "cause" | "rareBecause">> {
  readonly reason?: string;
}

export interface ChangeSection {
  readonly title: string;
  readonly items: readonly ListedChange[];
  /** What is said in place of the items that are left out. */
  readonly counts: readonly string[];
  /** Whether any item, or any part of a witness, is left out. */
  readonly isFolded: boolean;
}

/** A section of this many items is read at a glance. */
const FEW = 10;
/** Of the breaks that someone must act on, the first have their witnesses, and many more a line each. */
const MOST_WITNESSES = 10;
const MOST_BREAKS = 50;
const LONGEST_LINE = 240;
const MOST_LINES = 16;

type Folded = Pick<ChangeSection, "items" | "counts">;

function countsBy(items: readonly ListedChange[], labelOf: (item: ListedChange) => string): string[] {
  return groupBy(items, labelOf)
    .sort((a, b) => b.length - a.length)
    .map((alike) => `${alike.length} ${labelOf(alike[0])}`);
}

function withoutWitness({ witness: _witness, ...item }: ListedChange): ListedChange {
  return item;
}

/** A part of a witness would not compile, so one that is too long to read is left out whole. */
function readable(item: ListedChange): ListedChange {
  const lines = item.witness?.split("\n") ?? [];
  return lines.length > MOST_LINES || lines.some(({ length }) => length > LONGEST_LINE) ? withoutWitness(item) : item;
}

function firstOf(items: readonly ListedChange[], most: number): Folded {
  const first = items.filter(({ unread }, index) => unread || index < most);
  return {
    items: first.map((item, index) => (index < MOST_WITNESSES ? readable(item) : withoutWitness(item))),
    counts: first.length < items.length ? [`and ${items.length - first.length} more`] : [],
  };
}

function countedBy(items: readonly ListedChange[], labelOf: (item: ListedChange) => string): Folded {
  return items.length > FEW ? { items: [], counts: countsBy(items, labelOf) } : firstOf(items, FEW);
}

/** The sections that have anything to say, in the order in which they matter. Unless all is shown, long ones are folded. */
export function changeSections(
  { changes, undecided, suppressed = [] }: ListedChanges,
  showsAll: boolean,
): ChangeSection[] {
  const ofUsage = changes.filter(({ id }) => id === USAGE_BROKEN);
  const rare = changes.filter(({ reach }) => reach === "rare");
  const withBump = (wanted: ApiChange["bump"]): ApiChange[] =>
    changes.filter(({ id, bump, reach }) => bump === wanted && reach !== "rare" && id !== USAGE_BROKEN);
  const leading = (items: readonly ListedChange[]): Folded => firstOf(items, MOST_BREAKS);
  const byRule = (items: readonly ListedChange[]): Folded => countedBy(items, ({ id = "" }) => `× ${id}`);
  const sections: [string, readonly ListedChange[], (items: readonly ListedChange[]) => Folded][] = [
    ["Code that no longer compiles", ofUsage, leading],
    ["Breaking changes", withBump("major"), leading],
    ["Rare breaks", rare, (items) => countedBy(items, ({ rareBecause }) => `in code that ${rareBecause}`)],
    ["Undecided", undecided, (items) => firstOf(items, FEW)],
    ["Compatible changes", withBump("minor"), byRule],
    ["Other changes", withBump("patch"), byRule],
    ["Suppressed breaks", suppressed, byRule],
  ];
  return sections
    .filter(([, items]) => items.length > 0)
    .map(([title, items, fold]) => {
      const folded = showsAll ? { items, counts: [] } : fold(items);
      return { title, ...folded, isFolded: items.some((item, index) => folded.items[index] !== item) };
    });
}
