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

export type DocumentFormat = Exclude<FileFormat, "dotenv">;

/** Keys between braces, indented under a YAML key, or on the lines of a TOML or INI section; or the items of a list. */
export interface Group extends Span {
  readonly layout: "braces" | "block" | "lines" | "list";
  readonly members: Member[];
  readonly owner: Member | undefined;
}

/** A key with its value, a section's header with its lines, or an item of a list. */
export interface Member {
  readonly kind: "pair" | "header" | "list-header" | "item";
  readonly parent: Group;
  /** Its own part of the key. */
  readonly own: readonly KeyToken[];
  /** The key from the top of the file. */
  readonly tokens: readonly KeyToken[];
  readonly key: Span;
  readonly value: RawValue | undefined;
  group?: Group;
}

function keySpan(parts: readonly RawEntry["key"][]): Span {
  return { start: parts[0]?.start ?? 0, end: parts.at(-1)?.end ?? 0 };
}

function addMember(
  parent: Group,
  kind: Member["kind"],
  own: readonly KeyToken[],
  key: Span,
  value: RawValue | undefined,
): Member {
  const member = { kind, parent, own, tokens: [...(parent.owner?.tokens ?? []), ...own], key, value };
  parent.members.push(member);
  return member;
}

/** In an inline table, TOML's `a.b = 1` arrives as a table `a` that is nowhere in the text. */
function undot({ key, value, repeatable }: RawEntry): { readonly parts: RawEntry["key"][]; readonly value: RawValue } {
  const inner = repeatable && value.kind === "map" ? value.entries[0] : undefined;
  if (inner === undefined) return { parts: [key], value };
  const rest = undot(inner);
  return { parts: [key, ...rest.parts], value: rest.value };
}

function groupOf(text: string, value: RawValue, owner: Member | undefined): Group | undefined {
  if (value.kind === "scalar") return undefined;
  const layout = value.kind === "list" ? "list" : text[value.start] === "{" ? "braces" : "block";
  const group: Group = { layout, members: [], owner, start: value.start, end: value.end };
  if (value.kind === "list")
    value.items.forEach((item, index) => addValue(text, group, "item", [wholeToken(String(index))], item, item));
  else
    for (const { parts, value: inner } of value.entries.map(undot))
      addValue(text, group, "pair", parts.flatMap(tokensOf), keySpan(parts), inner);
  return group;
}

function addValue(
  text: string,
  parent: Group,
  kind: Member["kind"],
  own: readonly KeyToken[],
  key: Span,
  value: RawValue,
): void {
  const member = addMember(parent, kind, own, key, value);
  const group = groupOf(text, value, member);
  if (group) member.group = group;
  else if (value.kind === "scalar" && value.form === "blank" && parent.layout === "block") {
    const start = nextLine(text, key.end);
    member.group = { layout: "block", members: [], owner: member, start, end: start };
  }
}

function addSection(text: string, root: Group, kind: Member["kind"], own: readonly KeyToken[], key: Span): Group {
  const header = addMember(root, kind, own, key, undefined);
  const start = nextLine(text, key.end);
  return (header.group = { layout: "lines", members: [], owner: header, start, end: start });
}

function outlineToml(text: string, root: Group): void {
  const lengths = new Map<string, number>();
  let section = root;
  for (const statement of scanToml(text)) {
    if (statement.kind === "pair") {
      addValue(text, section, "pair", statement.key.flatMap(tokensOf), keySpan(statement.key), statement.value);
      continue;
    }
    // A header beneath `[[list]]` means the latest item, whose index it does not spell.
    const own: KeyToken[] = [];
    statement.key.forEach((part, index) => {
      own.push(...tokensOf(part));
      const list = JSON.stringify(own);
      if (statement.kind === "item" && index === statement.key.length - 1)
        lengths.set(list, (lengths.get(list) ?? 0) + 1);
      const length = lengths.get(list);
      if (length !== undefined) own.push({ ...wholeToken(String(length - 1)), isIntact: false });
    });
    section = addSection(text, root, statement.kind === "item" ? "list-header" : "header", own, keySpan(statement.key));
  }
}

function outlineIni(text: string, root: Group): void {
  for (const { key, value } of parseIni(text).entries) {
    const section = value.kind === "map" ? addSection(text, root, "header", tokensOf(key), key) : root;
    for (const pair of value.kind === "map" ? value.entries : [{ key, value }])
      addValue(text, section, "pair", tokensOf(pair.key), pair.key, pair.value);
  }
}

/** The keys of a file as they are laid out in its text. */
export function outlineOf(text: string, format: DocumentFormat): Group {
  const root: Group = { layout: "lines", members: [], owner: undefined, start: 0, end: 0 };
  if (format === "toml") outlineToml(text, root);
  else if (format === "ini") outlineIni(text, root);
  else return groupOf(text, DOCUMENT_PARSERS[format](text), undefined) ?? root;
  return root;
}

export function membersUnder(group: Group | undefined): Member[] {
  return group?.members.flatMap((member) => [member, ...membersUnder(member.group)]) ?? [];
}
