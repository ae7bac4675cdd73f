import { wholeToken, type KeyResolver, type KeyToken } from "../../runtime/index.js";
import { isBlank, isItem, writtenPath, type Group, type Member } from "./outline.js";
import { idOf, pathsBetween, type Path } from "./paths.js";
import { readingsOf, takesNames, type MemberReading, type Reading } from "./readings.js";

/** What the migrated file must say, whatever its layout: the key under which each value is to stand. */
export class Destinations {
  readonly readings: ReadonlyMap<Member, MemberReading>;
  private readonly resolver: KeyResolver;
  /** The keys, as they are written, that have others beneath them. TOML may put those under other headers. */
  private readonly writtenHolders = new Set<string>();
  /** The keys, as they are written, that are former or have a former key beneath them. */
  private readonly affected = new Set<string>();
  /** The current keys that will have something beneath them. */
  private readonly filled = new Set<string>();
  /** Unknown keys that cannot go along with their renamed section, and the former sections around them. */
  private readonly stranded = new Set<Member>();

  constructor(resolver: KeyResolver, root: Group) {
    this.resolver = resolver;
    this.readings = readingsOf(resolver, root);
    for (const [member, reading] of this.readings) {
      const holders = pathsBetween(0, writtenPath(member)).map(idOf);
      for (const id of holders) this.writtenHolders.add(id);
      if (reading.kind === "husk" || [...reading.passed, reading].some(({ isFormer }) => isFormer))
        for (const id of [...holders, idOf(writtenPath(member))]) this.affected.add(id);
    }
    const leaves = [...this.readings].filter(([member]) => this.isLeaf(member) || isItem(member));
    for (const [, reading] of this.readings) {
      // Naming an optional object brings it into being, even if its keys go elsewhere.
      for (const { kind, isFormer, cursor, path } of [...reading.passed, reading])
        if (kind === "declared" && !isFormer && takesNames(cursor) && !this.isRequiredObject(path))
          this.fillAbove(path);
    }
    for (const [, { kind, path }] of leaves) if (kind === "declared") this.fillAbove(path);
    this.strandUnknownKeys(leaves.filter(([member, { kind }]) => kind === "unknown" && !this.isInUnreadList(member)));
  }

  /** Whether a member is a value, or an empty section, and not just a place for other keys. */
  isLeaf(member: Member): boolean {
    const { group } = member;
    const reading = this.readings.get(member);
    if (reading === undefined || reading.kind === "husk") return false;
    if (isBlank(member)) return reading.kind === "unknown" || !isUnsetWhenBlank(reading);
    if (group === undefined || group.layout === "list") return true;
    const isSpread = member.kind !== "pair" && this.writtenHolders.has(idOf(writtenPath(member)));
    return group.members.length === 0 && !isSpread;
  }

  /** The leaves that are written inside a member. A list counts as one. */
  leavesIn({ group }: Member): Member[] {
    return group?.members.flatMap((member) => (this.isLeaf(member) ? member : this.leavesIn(member))) ?? [];
  }

  /** `undefined` for a member that must keep its former name. */
  pathOf(member: Member): Path | undefined {
    return this.stranded.has(member) ? undefined : this.readings.get(member)?.path;
  }

  isAffected(member: Member): boolean {
    return this.affected.has(idOf(writtenPath(member)));
  }

  isFilled(path: Path): boolean {
    return this.filled.has(idOf(path));
  }

  /** Whether the object at a path exists whether or not the file names it. */
  isImplied(path: Path): boolean {
    if (path.length === 0 || this.isFilled(path)) return true;
    return this.isRequiredObject(path) && this.isImplied(path.slice(0, -1));
  }

  isRequiredObject(path: Path): boolean {
    const { cursor } = this.resolver.resolve(path.slice(0, -1).map(wholeToken));
    return cursor.cases.every((holder) => {
      const rule = holder.type === "object" ? holder.keys?.[path.at(-1) ?? ""] : undefined;
      return (rule?.type === "object" || rule?.type === "map") && rule.optional !== true;
    });
  }

  /** A list that the loader does not look into goes wherever its key does. */
  private isInUnreadList(member: Member | undefined): boolean {
    if (member === undefined || this.readings.get(member)?.kind !== "unknown") return false;
    return member.kind === "item" || this.isInUnreadList(member.above);
  }

  private fillAbove(path: Path): void {
    for (const above of pathsBetween(0, path)) this.filled.add(idOf(above));
  }

  /** An unknown key goes along with its section, unless it would meet another of the same name there. */
  private strandUnknownKeys(unknown: readonly (readonly [Member, Reading])[]): void {
    const spellings = new Map<string, string>();
    const currentFirst = unknown.toSorted(([, a], [, b]) => Number(a.isFormer) - Number(b.isFormer));
    for (const [member, reading] of currentFirst) {
      const { path, cursor, tokens, isFormer } = reading;
      const name = idOf(path.slice(0, cursor.path.length + 1));
      const section = tokens.slice(0, cursor.path.length - path.length);
      const spelling = idOf(section.map(({ text }) => text));
      const isFree = (spellings.get(name) ?? spelling) === spelling;
      if (!isFormer || (isFree && this.mayCarry(reading, section))) spellings.set(name, spelling);
      else this.strand(member);
    }
  }

  /** The section must have lost its name, and the unknown key must neither create an object nor be former again. */
  private mayCarry({ path, cursor }: Reading, section: readonly KeyToken[]): boolean {
    const renamed = this.resolver.resolve(section);
    const isRenamed = renamed.isFormer && idOf(renamed.cursor.path) === idOf(cursor.path);
    const isFormerAgain = this.resolver.resolve(path.map(wholeToken)).isFormer;
    return isRenamed && takesNames(cursor) && this.isImplied(cursor.path) && !isFormerAgain;
  }

  private strand(member: Member | undefined): void {
    if (member === undefined || this.readings.get(member)?.isFormer !== true) return;
    this.stranded.add(member);
    this.strand(member.above);
  }
}

function isUnsetWhenBlank({ cursor: { cases } }: Reading): boolean {
  return cases.some(({ type }) => type === "object" || type === "map") && !cases.some(({ type }) => type === "null");
}
