import { isIndexToken, ITEM_TOKEN, joinKey } from "../../keys/tokens.js";
import { SourceFault, wholeToken, type KeyResolver, type ResolvedKey } from "../../runtime/index.js";
import { commentsIn, extentOf, pieceOf, removeMember } from "./cut.js";
import { Unsafe, type Edit } from "./edits.js";
import { indentAt, lineEndOf } from "./lines.js";
import { membersUnder, outlineOf, type DocumentFormat, type Group, type Member } from "./outline.js";
import { moveEdits } from "./paste.js";
import { spellKey } from "./spelling.js";

type Path = readonly string[];

/** Renames are independent, so all are made at once. A move shifts text, so it is made alone. */
interface Progress {
  readonly edits: readonly Edit[];
  readonly isMove: boolean;
}

const idOf = (path: Path): string => JSON.stringify(path);

function isPrefix(prefix: Path, path: Path): boolean {
  return prefix.every((name, index) => path[index] === name);
}

function isWithin(inner: Member | undefined, outer: Member): boolean {
  return inner !== undefined && (inner === outer || isWithin(inner.parent.owner, outer));
}

/** Finds the next edits that bring one version of a file's text closer to today's keys. */
export class Planner {
  private readonly text: string;
  private readonly format: DocumentFormat;
  private readonly resolver: KeyResolver;
  private readonly root: Group;
  private readonly resolved = new Map<Member, ResolvedKey>();
  /** For each key that holds others, the group that is to keep them: one under today's name if there is one. */
  private readonly homes = new Map<string, Group>();
  /** Every key that the file sets or passes through. */
  private readonly mentioned = new Map<string, Member[]>();

  constructor(text: string, format: DocumentFormat, resolver: KeyResolver) {
    this.text = text;
    this.format = format;
    this.resolver = resolver;
    this.root = outlineOf(text, format);
    this.homes.set(idOf([]), this.root);
    const members = membersUnder(this.root);
    for (const member of members) this.resolved.set(member, resolver.resolve(member.tokens));
    for (const isFormer of [false, true]) {
      for (const member of members) {
        const path = this.resolved.get(member)?.isFormer === isFormer ? this.declaredPath(member) : undefined;
        if (path && member.group && !this.homes.has(idOf(path))) this.homes.set(idOf(path), member.group);
        if (path && !isFormer) this.mention(member, path);
      }
    }
  }

  nextEdits(): readonly Edit[] {
    return this.visit(this.root, []).edits;
  }

  private mention(member: Member, path: Path): void {
    for (let length = path.length - member.own.length + 1; length <= path.length; length++) {
      const members = this.mentioned.get(idOf(path.slice(0, length))) ?? [];
      this.mentioned.set(idOf(path.slice(0, length)), members);
      members.push(member);
    }
  }

  private declaredPath(member: Member): Path | undefined {
    const resolved = this.resolved.get(member);
    return resolved?.unknown.length === 0 ? resolved.cursor.path : undefined;
  }

  /** Where a member belongs. An unknown key goes along with its renamed section. */
  private targetOf(member: Member): Path | undefined {
    const resolved = this.resolved.get(member);
    const isCarried =
      resolved?.isFormer && !resolved.leadsToFormer && member.own.length === 1 && resolved.unknown.length === 1;
    return isCarried ? [...resolved.cursor.path, ...resolved.unknown] : this.declaredPath(member);
  }

  /** A section that is no key any more can just be renamed, if all in it goes to one section that is not there yet. */
  private inferredTarget(member: Member): Path | undefined {
    const parents = (member.group?.members ?? []).map((child) =>
      (this.targetOf(child) ?? this.inferredTarget(child))?.slice(0, -child.own.length),
    );
    const [first] = parents;
    const isShared =
      first !== undefined && parents.every((parent) => parent !== undefined && idOf(parent) === idOf(first));
    return isShared && !this.homes.has(idOf(first)) && !this.mentioned.has(idOf(first)) ? first : undefined;
  }

  /** `base` is the key that the group will have; without one, the group is going and its members must leave. */
  private visit(group: Group, base: Path | undefined): Progress {
    const edits: Edit[] = [];
    for (const member of group.members) {
      const progress = this.visitMember(member, base);
      if (progress.isMove) return progress;
      for (const edit of progress.edits) edits.push(edit);
    }
    return { edits, isMove: false };
  }

  private visitMember(member: Member, base: Path | undefined): Progress {
    const { group, key } = member;
    const declared = this.targetOf(member);
    const isHusk = declared === undefined && this.resolved.get(member)?.leadsToFormer === true;
    if (declared === undefined && !isHusk) return { edits: [], isMove: false };
    const target = declared ?? (base && this.inferredTarget(member));
    const isInPlace = target !== undefined && base !== undefined && this.isSpeltRight(member, base, target);
    const newKey = target && base && !isInPlace ? this.renamedKey(member, base, target) : undefined;
    if (isInPlace || newKey !== undefined) {
      if (group && isHusk && target) this.homes.set(idOf(target), group);
      const inner = group ? this.visit(group, target) : { edits: [], isMove: false };
      if (inner.isMove && isHusk && target) this.homes.delete(idOf(target));
      return newKey === undefined || inner.isMove
        ? inner
        : { edits: [{ start: key.start, end: key.end, text: newKey }, ...inner.edits], isMove: false };
    }
    const isMerging =
      declared !== undefined &&
      group !== undefined &&
      group.layout !== "list" &&
      (this.hasOtherHome(member, declared) || member.kind !== "pair");
    if (declared === undefined || isMerging)
      return group?.members.length ? this.visit(group, undefined) : this.dropEmpty(member);
    // What is inside may be former only under the old name, so it is settled before that name goes.
    const inner = group && this.visit(group, declared);
    return { edits: inner?.edits.length ? inner.edits : this.move(member, declared), isMove: true };
  }

  private isSpeltRight({ own }: Member, base: Path, target: Path): boolean {
    const { cursor, unknown, isFormer } = this.resolver.resolve([...base.map(wholeToken), ...own]);
    return !isFormer && idOf([...cursor.path, ...unknown]) === idOf(target);
  }

  private hasOtherHome({ group }: Member, target: Path): boolean {
    if (group === undefined || group.layout === "list") return false;
    const isDotted = this.format === "toml" && this.mentioned.get(idOf(target))?.some(({ kind }) => kind === "pair");
    return (this.homes.get(idOf(target)) ?? group) !== group || isDotted === true;
  }

  /** The new text of a key that can stay where it is. */
  private renamedKey(member: Member, base: Path, target: Path): string | undefined {
    const { kind, own, key, parent } = member;
    if (
      kind === "item" ||
      !isPrefix(base, target) ||
      target.length === base.length ||
      this.hasOtherHome(member, target)
    )
      return undefined;
    const rest = target.slice(base.length);
    const isFlat = own.length > 1 || this.format === "toml" || this.format === "ini";
    if (
      kind === "pair" &&
      rest.length > 1 &&
      (!isFlat || (this.format === "toml" && this.homeFor(target, member).group !== parent))
    )
      return undefined;
    const unspelt = own.filter(
      ({ text, isIntact }) => kind !== "pair" && this.format === "toml" && !isIntact && isIndexToken(text),
    ).length;
    const names = unspelt > 0 ? rest.filter((name) => !isIndexToken(name)) : rest;
    return spellKey(names, this.format, this.text.slice(key.start, key.end));
  }

  /** The deepest group above the target. */
  private homeFor(target: Path, moving: Member): { readonly group: Group; readonly names: Path } {
    for (let length = target.length - 1; length > 0; length--) {
      const group = this.homes.get(idOf(target.slice(0, length)));
      if (group && !isWithin(group.owner, moving)) return { group, names: target.slice(length) };
    }
    return { group: this.root, names: target };
  }

  private move(member: Member, target: Path): Edit[] {
    const { text, format, root } = this;
    try {
      const { group, names } = this.homeFor(target, member);
      const pattern = this.resolved.get(member)?.cursor.pattern ?? [];
      if (group.layout === "list" || pattern.slice(target.length - names.length).includes(ITEM_TOKEN))
        throw new Unsafe("it would change lists");
      if (
        isAliased(member) ||
        (group.owner && isAliased(group.members[0] ?? group.owner) && group.start < group.owner.key.start)
      ) {
        throw new Unsafe("it comes from an anchor, which other keys may share");
      }
      let leaving = member;
      for (
        let above = member.parent.owner;
        above?.group?.members.length === 1 && !isWithin(group.owner, above);
        above = above.parent.owner
      ) {
        if (above.kind === "item" || above.kind === "list-header") break;
        leaving = above;
      }
      return moveEdits({ text, format, root, piece: pieceOf(text, member, leaving, format), leaving, group, names });
    } catch (error) {
      if (!(error instanceof Unsafe)) throw error;
      const key = joinKey(member.tokens.map((token) => token.text));
      throw new SourceFault(
        "config-key-renamed",
        `${key} cannot be moved, as ${error.message}; move it to ${joinKey(target)} by hand`,
        member.key.start,
      );
    }
  }

  /** An empty former section goes; its comments stay. */
  private dropEmpty(member: Member): Progress {
    const { text, format } = this;
    if (member.kind === "item" || member.group === undefined) return { edits: [], isMove: false };
    const extent = extentOf(text, member, format);
    const indent = indentAt(text, member.key.start);
    const comments = commentsIn(text.slice(extent.start, extent.end), format).map(
      (comment) => indent + comment + lineEndOf(text),
    );
    const [removal, ...commas] = removeMember(text, member, format);
    return {
      edits: [comments.length > 0 || !removal ? { ...extent, text: comments.join("") } : removal, ...commas],
      isMove: true,
    };
  }
}

/** Through a YAML alias, a member's text stands before that of a key above it. */
function isAliased({ key, parent: { owner } }: Member): boolean {
  return owner !== undefined && (key.start < owner.key.start || isAliased(owner));
}
