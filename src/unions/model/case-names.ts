import { quote } from "../../core/source-text.js";
import { resolve, type Definitions } from "./data.js";
import type { CaseDraft } from "./drafts.js";
import type { Report, UnionCase } from "./model.js";
import { camelCase, FIXED_MEMBERS, isHandlerKey, isTypeName, pascalCase } from "./names.js";
import { lengthened, spellingsOf, type Spellings } from "./spellings.js";

export type CaseNames = Pick<UnionCase, "name" | "otherName" | "title" | "constructors">;

function safeNames({ name: written, otherName: other }: Spellings, isAlias: boolean, report: Report): CaseNames {
  const isKeyReserved = (key: string): boolean => !isHandlerKey(key);
  const isReserved = (key: string): boolean => isKeyReserved(key) || FIXED_MEMBERS.has(key);
  const safe = `${camelCase(written)}Case`;
  const name = isKeyReserved(written) ? safe : written;
  const otherName = isKeyReserved(written) || isKeyReserved(other) ? name : other;
  const constructors = [...new Set([name, otherName])].filter((key) => !isReserved(key));
  if (isReserved(written) && isAlias)
    report("union-name-clash", `@alias ${written} is a reserved name; choose another`);
  else if (isReserved(written) && (name === safe || constructors.length === 0)) {
    const renamed = name === safe ? "the case" : "its constructor";
    const message = `the case ${quote(written)} has a reserved name, so ${renamed} is called ${safe}; @alias gives it another`;
    report("union-name-reserved", message, "warning");
  }
  return { name, otherName, title: pascalCase(written), constructors: constructors.length > 0 ? constructors : [safe] };
}

function membersOf({ name, otherName, title, constructors }: CaseNames): string[] {
  return [name, otherName, ...constructors, `is${title}`, `as${title}`, `tryAs${title}`];
}

interface Spelt extends Spellings {
  readonly draft: CaseDraft;
}

function spell(drafts: readonly CaseDraft[], definitions: Definitions): Spelt[] {
  const types = drafts.map(({ data }) => resolve(data, definitions));
  const first = drafts.map((draft, at) => ({ draft, ...spellingsOf(draft, types.toSpliced(at, 1), definitions) }));
  return first.map((own) => {
    if (own.isMadeUp || own.draft.alias !== undefined) return own;
    const namesakes = first
      .filter((other) => other !== own && !other.isMadeUp && other.name === own.name)
      .map(({ draft }) => resolve(draft.data, definitions));
    if (namesakes.length === 0) return own;
    return { ...own, ...lengthened(own, resolve(own.draft.data, definitions), namesakes, definitions) };
  });
}

/** Gives each case its names. Only an alias is never changed: the type may be a dependency's, and beyond help. */
export function nameCases(drafts: readonly CaseDraft[], definitions: Definitions, report: Report): CaseNames[] {
  const spelt = spell(drafts, definitions);
  const written = new Set(spelt.map(({ name }) => name));
  const taken = new Set<string>();
  const named = new Map<Spelt, CaseNames>();
  const rankOf = ({ draft, isMadeUp }: Spelt): number => (draft.alias === undefined ? 1 + Number(isMadeUp) : 0);
  for (const own of spelt.toSorted((a, b) => rankOf(a) - rankOf(b))) {
    const isAlias = own.draft.alias !== undefined;
    const isFree = (spellings: Spellings): boolean =>
      membersOf(safeNames(spellings, false, () => undefined)).every((member) => !taken.has(member));
    let spellings: Spellings = own;
    for (let count = 2; !isAlias && !isFree(spellings); count++) {
      const name = `${own.name}${count}`;
      if (!written.has(name)) spellings = { ...own, name, otherName: camelCase(name) };
    }
    if (spellings !== own) {
      const reason = own.isMadeUp ? "has no name of its own" : `cannot be called ${quote(own.name)} beside the others`;
      const message = `case ${spelt.indexOf(own) + 1} ${reason}, so it is called ${spellings.name}; give it one with @alias`;
      report("union-case-unnamed", message, "warning");
    }
    const names = safeNames(spellings, isAlias, report);
    for (const member of membersOf(names)) taken.add(member);
    named.set(own, names);
  }
  return spelt.flatMap((own) => named.get(own) ?? []);
}

/** Reports two cases, groups or relations that would give the same member. */
export function checkClashes(cases: readonly UnionCase[], related: readonly string[], report: Report): void {
  const owners = new Map<string, string>();
  const claim = (owner: string, names: readonly string[]): void => {
    const taken = names.find((name) => owners.has(name));
    const advice = "rename one, or give a case another name with @alias";
    if (taken !== undefined)
      report("union-name-clash", `${owners.get(taken)} and ${owner} both need the name ${taken}; ${advice}`);
    for (const name of names) owners.set(name, owner);
  };
  cases.forEach((each, at) => claim(`case ${at + 1} (${quote(each.name)})`, membersOf(each)));
  for (const group of new Set(cases.flatMap(({ groups }) => groups))) {
    if (isTypeName(group)) claim(`@group ${group}`, [`is${pascalCase(group)}Group`]);
    else
      report("union-option-invalid", `@group has ${quote(group)}; give it a name that a type can have, such as Round`);
  }
  for (const other of related)
    claim(
      `@relation ${other}`,
      ["to", "tryTo", "from", "tryFrom"].map((verb) => verb + other),
    );
}
