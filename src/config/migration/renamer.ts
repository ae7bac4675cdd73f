import { joinKey } from "../../keys/tokens.js";
import type { KeyResolver } from "../../runtime/index.js";
import { Claims } from "./claims.js";
import type { Edit } from "./edits.js";
import type { DocumentFormat, Member } from "./outline.js";
import { idOf, isBeneath, type Path } from "./paths.js";
import { currentPath } from "./readings.js";
import { spellKey } from "./spelling.js";

/** The part of a member's key that its text names: `[[list]]` leaves out the index. */
export function namedPath({ kind }: Member, path: Path): Path {
  return kind === "list-header" ? path.slice(0, -1) : path;
}

/** Gives members new keys where they stand. Throughout, `base` is the key that the member above will have. */
export class Renamer {
  private readonly text: string;
  private readonly format: DocumentFormat;
  private readonly resolver: KeyResolver;
  private readonly claims: Claims;
  /** The new text of the own part of each key that has one. */
  private readonly newKeys = new Map<Member, string>();
  /** The same for each `[[list]]`, whose items must agree. */
  private readonly newListKeys = new Map<string, string>();

  constructor(text: string, format: DocumentFormat, resolver: KeyResolver) {
    this.text = text;
    this.format = format;
    this.resolver = resolver;
    this.claims = new Claims(format);
  }

  keep(member: Member, base: Path, path: Path): void {
    this.claims.add(member, base, namedPath(member, path));
  }

  /** Fails if the key is taken, or the format cannot spell it here. */
  tryRename(member: Member, base: Path, path: Path): boolean {
    const { format, claims } = this;
    if (!isBeneath(path, base) || !claims.isFree(member, base, path)) return false;
    const names = path.slice(base.length);
    const spelt = currentPath(this.resolver, base, member);
    if (spelt === undefined || idOf(namedPath(member, spelt)) !== idOf(path)) {
      const isFlat = format === "toml" || format === "ini" || member.steps.flat().length > 1;
      if (names.length > 1 && !isFlat) return false;
      this.newKeys.set(member, spellKey(names, format, this.ownKeyOf(member)));
    }
    claims.add(member, base, path);
    return true;
  }

  /** A TOML header cannot go into an inline table, but as `["a:b"]` it can stand beside one. */
  renameFlat(header: Member, base: Path, path: Path): void {
    this.newKeys.set(header, spellKey([joinKey(path.slice(base.length))], this.format, ""));
  }

  renameList(header: Member, base: Path, itemPath: Path): void {
    const path = namedPath(header, itemPath);
    const known = this.newListKeys.get(idOf(path));
    if (known !== undefined) this.newKeys.set(header, known);
    else if (!this.tryRename(header, base, path)) this.renameFlat(header, base, path);
    this.newListKeys.set(idOf(path), this.ownKeyOf(header));
  }

  isTaken(path: Path): boolean {
    return this.claims.has(path);
  }

  editsOf(members: readonly Member[]): Edit[] {
    return members.flatMap((member) => (this.isUnchanged(member) ? [] : { ...member.key, text: this.keyOf(member) }));
  }

  private ownKeyOf(member: Member): string {
    return this.newKeys.get(member) ?? this.text.slice(member.ownKey.start, member.ownKey.end);
  }

  private isUnchanged(member: Member): boolean {
    return this.keyOf(member) === this.text.slice(member.key.start, member.key.end);
  }

  /** A TOML header inside a `[[list]]` starts with that list's key. */
  private keyOf(member: Member): string {
    const { key, ownKey, above } = member;
    const isListRenamed = above !== undefined && ownKey.start > key.start && !this.isUnchanged(above);
    return (isListRenamed ? `${this.keyOf(above)}.` : this.text.slice(key.start, ownKey.start)) + this.ownKeyOf(member);
  }
}
