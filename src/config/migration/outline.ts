import {
  DOCUMENT_PARSERS,
  parseIni,
  scanToml,
  tokensOf,
  wholeToken,
  type FileFormat,
  type KeyToken,
  type RawEntry,
  type RawValue,
  type Span,
} from "../../runtime/index.js";
import { nextLine } from "./lines.js";
import { idOf, isBeneath, isPrefix, type Path } from "./paths.js";

export type DocumentFormat = Exclude<FileFormat, "dotenv">;

/** Keys between braces, indented under a YAML key, or on the lines of a TOML or INI section; or the items of a list. */
export interface Group extends Span {
  readonly layout: "braces" | "block" | "lines" | "list";
  readonly members: Member[];
  readonly owner: Member | undefined;
  /** Whether its text is that of a YAML anchor elsewhere. */
  readonly isAliased: boolean;
}

/** A key with its value, a section's header with its lines, or an item of a list. */
export interface Member {
  readonly kind: "pair" | "header" | "list-header" | "item";
  readonly parent: Group;
  /** The member whose key it continues: the owner of its group, or the `[[list]]` item that a TOML header is in. */
  readonly above: Member | undefined;
  /** Its own part of the key, in the steps that the loader takes: TOML's `a.b` has two, and `"a:b"` one. */
  readonly steps: readonly (readonly KeyToken[])[];
  /** The key from the top of the file. */
  readonly tokens: readonly KeyToken[];
  readonly key: Span;
  /** The part of `key` that spells `steps`. It is shorter in a header that repeats the name of its `[[list]]`. */
  readonly ownKey: Span;
  readonly value: RawValue | undefined;
  /** Whether its text is that of a YAML anchor elsewhere. */
  readonly isAliased: boolean;
  group?: Group;
}

type Key = RawEntry["key"];

export function isItem({ kind }: Member): boolean {
  return kind === "item" || kind === "list-header";
}

/** A member's key as the file spells it. */
export function writtenPath({ tokens }: Member): Path {
  return tokens.map(({ text }) => text);
}

export function isWithin(inner: Member | undefined, outer: Member): boolean {
  return inner !== undefined && (inner === outer || isWithin(inner.above, outer));
}

function keySpan(parts: readonly Key[]): Span {
  return { start: parts[0]?.start ?? 0, end: parts.at(-1)?.end ?? 0 };
}

function addMember(parts: Omit<Member, "tokens">): Member {
  const member = { ...parts, tokens: [...(parts.above?.tokens ?? []), ...parts.steps.flat()] };
  parts.parent.members.push(member);
  return member;
}

/** In an inline table, TOML's `a.b = 1` arrives as a table `a` that is nowhere in the text. */
function undot({ key, value, repeatable }: RawEntry): { readonly parts: Key[]; readonly value: RawValue } {
  const inner = repeatable && value.kind === "map" ? value.entries[0] : undefined;
  if (inner === undefined) return { parts: [key], value };
  const rest = undot(inner);
  return { parts: [key, ...rest.parts], value: rest.value };
}

class Outliner {
  readonly root: Group = { layout: "lines", members: [], owner: undefined, isAliased: false, start: 0, end: 0 };
  private readonly text: string;
  /** The parser gives an alias the very objects of its anchor, which comes first. */
  private readonly seen = new Set<Key | RawValue>();

  constructor(text: string) {
    this.text = text;
  }

  groupOf(value: RawValue, owner: Member | undefined): Group | undefined {
    if (value.kind === "scalar") return undefined;
    const layout = value.kind === "list" ? "list" : this.text[value.start] === "{" ? "braces" : "block";
    const { start, end } = value;
    const group: Group = { layout, members: [], owner, isAliased: this.isRepeat(value), start, end };
    if (value.kind === "list") value.items.forEach((item, index) => this.addItem(group, index, item));
    else for (const { parts, value: inner } of value.entries.map(undot)) this.addPair(group, parts, inner);
    return group;
  }

  addToml(): void {
    // The latest item of each `[[list]]`, by the names in its header; a new item ends those of the lists inside it.
    let items: { readonly names: Path; readonly index: number; readonly header: Member }[] = [];
    let section = this.root;
    for (const statement of scanToml(this.text)) {
      if (statement.kind === "pair") {
        this.addPair(section, statement.key, statement.value);
        continue;
      }
      const names = statement.key.map(({ text }) => text);
      const outer = items.findLast((item) => isBeneath(names, item.names));
      const previous = items.find((item) => idOf(item.names) === idOf(names));
      const index = statement.kind === "item" ? (previous?.index ?? -1) + 1 : undefined;
      section = this.addSection(statement.key, statement.key.slice(outer?.names.length), outer?.header, index);
      if (index !== undefined && section.owner)
        items = [...items.filter((item) => !isPrefix(names, item.names)), { names, index, header: section.owner }];
    }
  }

  addIni(): void {
    for (const { key, value } of parseIni(this.text).entries) {
      const section = value.kind === "map" ? this.addSection([key], [key]) : this.root;
      for (const pair of value.kind === "map" ? value.entries : [{ key, value }])
        this.addPair(section, [pair.key], pair.value);
    }
  }

  private isRepeat(part: Key | RawValue): boolean {
    const isSeen = this.seen.has(part);
    this.seen.add(part);
    return isSeen;
  }

  private addItem(parent: Group, index: number, value: RawValue): void {
    const { owner: above, isAliased } = parent;
    const steps = [[wholeToken(String(index))]];
    this.addGroup(addMember({ kind: "item", parent, above, steps, key: value, ownKey: value, value, isAliased }));
  }

  private addPair(parent: Group, parts: readonly Key[], value: RawValue): void {
    const key = keySpan(parts);
    const steps = parts.map(tokensOf);
    const isAliased = parts.some((part) => this.isRepeat(part));
    this.addGroup(addMember({ kind: "pair", parent, above: parent.owner, steps, key, ownKey: key, value, isAliased }));
  }

  private addGroup(member: Member): void {
    const { value, parent, key, isAliased } = member;
    const group = value && this.groupOf(value, member);
    if (group) member.group = group;
    else if (isBlank(member) && parent.layout === "block") {
      const start = nextLine(this.text, key.end);
      member.group = { layout: "block", members: [], owner: member, isAliased, start, end: start };
    }
  }

  private addSection(parts: readonly Key[], ownParts: readonly Key[], above?: Member, index?: number): Group {
    const key = keySpan(parts);
    const header = addMember({
      kind: index === undefined ? "header" : "list-header",
      parent: this.root,
      above,
      steps: [...ownParts.map(tokensOf), ...(index === undefined ? [] : [[wholeToken(String(index))]])],
      key,
      ownKey: keySpan(ownParts),
      value: undefined,
      isAliased: false,
    });
    const start = nextLine(this.text, key.end);
    return (header.group = { layout: "lines", members: [], owner: header, isAliased: false, start, end: start });
  }
}

/** A YAML key with nothing after it. */
export function isBlank({ value }: Member): boolean {
  return value?.kind === "scalar" && value.form === "blank";
}

/** The keys of a file as they are laid out in its text. */
export function outlineOf(text: string, format: DocumentFormat): Group {
  const outliner = new Outliner(text);
  if (format === "toml") outliner.addToml();
  else if (format === "ini") outliner.addIni();
  else return outliner.groupOf(DOCUMENT_PARSERS[format](text), undefined) ?? outliner.root;
  return outliner.root;
}

export function membersUnder(group: Group | undefined): Member[] {
  return group?.members.flatMap((member) => [member, ...membersUnder(member.group)]) ?? [];
}
