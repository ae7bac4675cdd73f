import { listWords } from "../../core/strings.js";
import type { UnionMember, UnionSettings } from "../../settings/union-settings.js";
import { firstLine, tagTexts, type Doc } from "../../shape/doc.js";
import type { Report } from "./model.js";

const MEMBERS: readonly UnionMember[] = [
  "constructors",
  "guards",
  "match",
  "cases",
  "caseOf",
  "is",
  "from",
  "parse",
  "stringify",
  "equals",
  "hash",
  "format",
  "standardSchema",
];

export interface UnionOptions {
  /** The tag that the type names, which must tell its cases apart. */
  readonly tag: string | undefined;
  readonly preferredTag: string | undefined;
  readonly members: readonly UnionMember[];
  readonly format: UnionSettings["format"];
}

const OPTION = /(\w+)\s*=\s*("[^"]*"|'[^']*'|[^\s,]+(?:,\s*[^\s,=]+(?![^\s,]|\s*=))*)/g;

function unquote(text: string): string {
  return text.replace(/^(["'`])(.*)\1$/, "$2");
}

/** The settings, under what `@union kind format=simple exclude=parse,stringify` says. */
export function optionsOf(doc: Doc, settings: UnionSettings, report: Report): UnionOptions {
  const text = firstLine(tagTexts(doc, "union")[0] ?? "");
  const refuse = (what: string, allowed: readonly string[]): void =>
    report("union-option-invalid", `@union has ${what}; write ${listWords(allowed, "or")}`);
  const memberList = (list: string): UnionMember[] =>
    list.split(/\s*,\s*/).flatMap((word) => {
      const member = MEMBERS.find((known) => known === word);
      if (member === undefined) refuse(`the member "${word}"`, MEMBERS);
      return member ?? [];
    });

  // Several words are prose.
  const rest = text.replace(OPTION, "").trim();
  let tag = /^(\S+|".*"|'.*')$/.test(rest) ? unquote(rest) : undefined;
  let {
    format,
    members = MEMBERS,
    exclude,
  }: Omit<UnionSettings, "members"> & { members?: readonly UnionMember[] } = settings;
  let ownExclude: UnionMember[] | undefined;
  for (const [, key, written = ""] of text.matchAll(OPTION)) {
    const value = unquote(written);
    if (key === "tag") tag = value;
    else if (key === "members") [members, exclude] = [memberList(value), []];
    else if (key === "exclude") ownExclude = memberList(value);
    else if (key !== "format") refuse(`the option "${key}"`, ["tag", "members", "exclude", "format"]);
    else if (value === "simple" || value === "detailed") format = value;
    else refuse(`format=${value}`, ["simple", "detailed"]);
  }
  const chosen = MEMBERS.filter((member) => members.includes(member) && !(ownExclude ?? exclude).includes(member));
  return { tag, preferredTag: settings.tag, members: chosen, format };
}

/** The names that tags such as `@group A, B` give. What follows them on the line is prose. */
export function namesIn(doc: Doc, tag: string): string[] {
  const lists = tagTexts(doc, tag).map((text) => firstLine(text).replace(/\{@link\s+([^}\s]+)\s*\}/g, "$1"));
  const names = lists.flatMap((list) => (/^[^\s,]+(\s*,\s*[^\s,]+)*/.exec(list)?.[0] ?? "").split(/\s*,\s*/));
  return [...new Set(names.map(unquote))];
}
