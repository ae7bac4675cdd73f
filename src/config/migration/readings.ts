import { wholeToken, type KeyCursor, type KeyResolver, type KeyToken } from "../../runtime/index.js";
import { isBlank, isItem, membersUnder, type Group, type Member } from "./outline.js";
import { idOf, type Path } from "./paths.js";

/** What the loader makes of a key. A `husk` is no key itself, but has former keys beneath it. */
export interface Reading {
  readonly kind: "declared" | "husk" | "unknown";
  /** The key by today's names. What is not declared keeps its spelling. */
  readonly path: Path;
  /** As much of it as is declared. */
  readonly cursor: KeyCursor;
  readonly isFormer: boolean;
  readonly tokens: readonly KeyToken[];
}

export interface MemberReading extends Reading {
  /** The readings of its steps before the last, such as that of `a` in TOML's `a.b = 1`. */
  readonly passed: readonly Reading[];
}

const textsOf = (tokens: readonly KeyToken[]): Path => tokens.map(({ text }) => text);

function mayBe({ cases }: KeyCursor, types: readonly string[]): boolean {
  return cases.some(({ type }) => type === "unknown" || types.includes(type));
}

export const takesNames = (cursor: KeyCursor): boolean => mayBe(cursor, ["object", "map"]);
export const takesItems = (cursor: KeyCursor): boolean => mayBe(cursor, ["array", "set"]);

function readKey(resolver: KeyResolver, tokens: readonly KeyToken[]): Reading {
  const { cursor, unknown, isFormer, leadsToFormer } = resolver.resolve(tokens);
  const path = [...cursor.path, ...unknown];
  if (unknown.length === 0 || leadsToFormer)
    return { kind: leadsToFormer ? "husk" : "declared", path, cursor, isFormer, tokens };
  // The resolver stops at the first name that leads nowhere.
  const last = tokens.findIndex((_, index) => {
    const part = resolver.resolve(tokens.slice(0, index + 1));
    return idOf([...part.cursor.path, ...part.unknown]) === idOf(path);
  });
  return { kind: "unknown", path: [...path, ...textsOf(tokens.slice(last + 1))], cursor, isFormer, tokens };
}

/** The key that a member spells beneath `base`, unless it has a former name there. */
export function currentPath(resolver: KeyResolver, base: Path, { steps }: Member): Path | undefined {
  const { path, isFormer } = readKey(resolver, [...base.map(wholeToken), ...steps.flat()]);
  return isFormer ? undefined : path;
}

function readStep(resolver: KeyResolver, above: Reading, step: readonly KeyToken[], isIndex: boolean): Reading {
  const tokens = [...above.tokens, ...step];
  if (above.kind === "unknown" || (isIndex && !(above.kind === "declared" && takesItems(above.cursor))))
    return { ...above, kind: "unknown", path: [...above.path, ...textsOf(step)], tokens };
  // The loader reads the items of a list under the list's current name.
  return readKey(resolver, isIndex ? [...above.path.map(wholeToken), ...step] : tokens);
}

function readMember(resolver: KeyResolver, above: Reading, member: Member): MemberReading {
  const passed: Reading[] = [];
  let reading = above;
  member.steps.forEach((step, index) => {
    if (index > 0) passed.push(reading);
    reading = readStep(resolver, reading, step, isItem(member) && index === member.steps.length - 1);
  });
  const holdsKeys = isBlank(member) || (member.group !== undefined && member.group.layout !== "list");
  return { ...reading, kind: reading.kind === "husk" && !holdsKeys ? "unknown" : reading.kind, passed };
}

/** Reads every member of a file, in the order of the text. */
export function readingsOf(resolver: KeyResolver, root: Group): Map<Member, MemberReading> {
  const top = readKey(resolver, []);
  const readings = new Map<Member, MemberReading>();
  for (const member of membersUnder(root))
    readings.set(member, readMember(resolver, (member.above && readings.get(member.above)) ?? top, member));
  return readings;
}
