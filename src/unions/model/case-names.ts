import { quote } from "../../core/source-text.js";
import { requiredOf, resolve, type Data, type Definitions, type Literal } from "./data.js";
import type { CaseDraft } from "./drafts.js";
import type { Report, UnionCase } from "./model.js";
import { camelCase, FIXED_MEMBERS, INHERITED, isTypeName, pascalCase } from "./names.js";
import { tagValuesOf } from "./tags.js";

export type CaseNames = Pick<UnionCase, "name" | "otherName" | "title" | "constructors">;

type Spellings = readonly [name: string, otherName: string];

const ofValue = (text: string): Spellings => [text, camelCase(text)];
const ofDeclaration = (name: string): Spellings => [camelCase(name), name];
const ofLiteral = ({ member, text }: Literal): Spellings =>
  member === undefined ? ofValue(text) : ofDeclaration(member);

function spellingsOf(draft: CaseDraft, others: readonly Data[], definitions: Definitions): Spellings {
  const data = resolve(draft.data, definitions);
  const literal =
    draft.tagValues.find(({ type }) => type !== "undefined") ?? (data.kind === "literal" ? data : undefined);
  if (draft.alias !== undefined) return ofValue(draft.alias);
  if (literal) return ofLiteral(literal);
  if (draft.typeName !== undefined) return ofDeclaration(draft.typeName);
  if (data.kind === "instance") return ofDeclaration(data.origin.name);
  if (data.kind === "primitive") return ofValue(data.type);
  if (data.kind === "template")
    return ofValue(camelCase(/\p{L}+/u.exec(data.text.replace(/\$\{.*?\}/g, " "))?.[0] ?? "string"));
  if (data.kind !== "object") return ofValue(data.kind === "reference" ? "object" : data.kind);

  // An object without a name goes by what only it has: a word as a value, or else a property.
  const rivals = others.filter((other) => other.kind === "object");
  const required = requiredOf(data);
  for (const { name } of required) {
    const [word, ...more] = tagValuesOf(data, name, definitions);
    const isTaken = rivals.some((rival) =>
      tagValuesOf(rival, name, definitions).some(({ code }) => code === word?.code),
    );
    if (word?.type === "string" && more.length === 0 && !isTaken) return ofLiteral(word);
  }
  if (data.properties.length === 0 && data.indexes.length > 0) return ofValue("record");
  const own = required.find(({ name }) => !rivals.some((rival) => requiredOf(rival).some((at) => at.name === name)));
  return ofValue(rivals.length === 0 ? "object" : ((own ?? required[0])?.name ?? "object"));
}

function safeNames([written, other]: Spellings, isAlias: boolean, report: Report): CaseNames {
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
  return drafts.map((draft, at) => ({
    ...draft,
    ...safeNames(spellingsOf(draft, resolved.toSpliced(at, 1), definitions), draft.alias !== undefined, report),
  }));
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
