import { quote } from "../../core/source-text.js";
import { UniqueNames } from "../../core/strings.js";
import { resolve, type Definitions } from "./data.js";
import type { CaseDraft } from "./drafts.js";
import type { Report, UnionCase } from "./model.js";
import { camelCase, FIXED_MEMBERS, INHERITED, isTypeName, pascalCase } from "./names.js";
import { spellingsOf, type Spellings } from "./spellings.js";

export type CaseNames = Pick<UnionCase, "name" | "otherName" | "title" | "constructors">;

function safeNames({ name: written, otherName: other }: Spellings, isAlias: boolean, report: Report): CaseNames {
  // As the key of a handler, `_` means the rest, and an inherited name would always seem to be handled.
  const isKeyReserved = (key: string): boolean => key === "_" || INHERITED.has(key);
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

/** Gives each case its names. */
export function nameCases(
  drafts: readonly CaseDraft[],
  definitions: Definitions,
  report: Report,
): (CaseDraft & CaseNames)[] {
  const resolved = drafts.map(({ data }) => resolve(data, definitions));
  const spelt = drafts.map((draft, at) => ({ draft, ...spellingsOf(draft, resolved.toSpliced(at, 1), definitions) }));
  const names = new UniqueNames(
    "",
    spelt.flatMap(({ name, otherName, isMadeUp }) => (isMadeUp ? [] : [name, otherName])),
  );
  return spelt.map(({ draft, ...wanted }, at) => {
    const name = wanted.isMadeUp ? names.claim(wanted.name) : wanted.name;
    if (name === wanted.name) return { ...draft, ...safeNames(wanted, draft.alias !== undefined, report) };
    report(
      "union-case-unnamed",
      `case ${at + 1} has no name of its own, so it is called ${name}; give it one with @alias`,
      "warning",
    );
    return { ...draft, ...safeNames({ ...wanted, name, otherName: camelCase(name) }, false, report) };
  });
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
  cases.forEach(({ name, otherName, title, constructors }, at) =>
    claim(`case ${at + 1} (${quote(name)})`, [
      name,
      otherName,
      ...constructors,
      `is${title}`,
      `as${title}`,
      `tryAs${title}`,
    ]),
  );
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
