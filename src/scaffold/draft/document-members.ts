import { groupBy } from "../../core/lists.js";
import { UniqueNames } from "../../core/strings.js";
import { SYSTEM_VARIABLES, variableName } from "../../keys/spelling.js";
import { isIndexToken } from "../../keys/tokens.js";
import type { RawScalar } from "../../runtime/index.js";
import { anyWord, wordsOf } from "../sample/names.js";
import type { SampleEntry, SampleMap, SampleValue } from "../sample/sample.js";
import { secretsIn } from "../sample/secret-text.js";
import type { DraftCase, DraftContext, DraftMember } from "./draft.js";
import { leavesOf } from "./leaves.js";
import { saysOptional } from "./required-secrets.js";
import { TEXT, typeByName, typeByValue, type ScalarType } from "./scalar-types.js";
import { isBlank, referenceIn } from "./values.js";

/** The compiler's types are read only so deep, and each level here may be a union, a list and an object. */
const MOST_LEVELS = 14;

/** Outside a dictionary, the loader takes these for several levels, none, an index or a wildcard. */
const READS_AS_PATH = /:|^\s*$|^\d+$|^\[n\]$|^<name>$/;
const DICTIONARY_NAME = anyWord("headers labels annotations aliases", "last");

/** The values at one place of a document: one, or one from each item of a list or dictionary above. */
interface Place {
  readonly entry: SampleEntry;
  readonly values: readonly SampleValue[];
  readonly depth: number;
}

interface InferredType {
  readonly cases: readonly DraftCase[];
  readonly tags: readonly string[];
  readonly isSecret: boolean;
}

/** Whether the keys are data, such as paths, hosts or the names of like things. */
function isDictionary(name: string, maps: readonly SampleMap[]): boolean {
  const entries = maps.flatMap((map) => map.entries);
  const names = [...new Set(entries.map((entry) => entry.name))];
  if (names.some((key) => READS_AS_PATH.test(key) || secretsIn(key).length > 0)) return true;
  if (names.filter((key) => /^[\p{L}_$][\p{L}\p{N}_$-]*$/u.test(key)).length * 2 < names.length + 1) return true;
  const words = wordsOf(name);
  if (DICTIONARY_NAME.test(words)) return entries.every(({ value }) => value.kind === "scalar");
  const [first = [], ...others] = entries.map(({ value }) =>
    value.kind === "map" ? value.entries.map((entry) => entry.name) : [],
  );
  const isAlike = (keys: readonly string[]): boolean =>
    keys.filter((key) => first.includes(key)).length * 2 > Math.max(keys.length, first.length);
  return /(?<!s|setting|option)s$/.test(words) && names.length > 1 && others.every(isAlike);
}

/** Where a list may stand too, the loader takes a key of digits for an index. */
function mixesIndexes(values: readonly SampleValue[]): boolean {
  const hasIndex = (value: SampleValue): boolean =>
    value.kind === "map" && value.entries.some(({ name }) => isIndexToken(name));
  return values.some(({ kind }) => kind === "list") && values.some(hasIndex);
}

function scalarTypes(scalars: readonly RawScalar[], place: Place, { sample, secrets }: DraftContext): ScalarType[] {
  const shown = scalars.flatMap((scalar) => {
    const type = typeByValue(scalar, place.entry.name, sample.format);
    return secrets.has(scalar) && type?.name !== "string" ? TEXT : (type ?? []);
  });
  return shown.length === 0 && scalars.length === place.values.length ? [typeByName(place.entry)] : shown;
}

function inferType(place: Place, context: DraftContext): InferredType {
  const { entry, values, depth } = place;
  const { secrets, requiredSecrets } = context;
  if (values.length === 0 || depth > MOST_LEVELS || mixesIndexes(values)) {
    const leaves = leavesOf(values.map((value) => ({ ...entry, value })));
    return { cases: [], tags: [], isSecret: leaves.some(({ scalar }) => secrets.has(scalar)) };
  }
  const scalars = values.filter((value) => value.kind === "scalar");
  const lists = values.filter((value) => value.kind === "list");
  const maps = values.filter((value) => value.kind === "map");
  const inferBelow = (below: readonly SampleValue[]): InferredType =>
    inferType({ entry, values: below, depth: depth + 1 }, context);

  const types = scalarTypes(scalars, place, context);
  const items = lists.length > 0 ? inferBelow(lists.flatMap((list) => list.items)) : undefined;
  const isObject = maps.length > 0 && !isDictionary(entry.name, maps);
  const named =
    maps.length > 0 && !isObject ? inferBelow(maps.flatMap((map) => map.entries.map(({ value }) => value))) : undefined;
  const takesNull = scalars.some(
    (scalar) => scalar.form === "null" || (scalar.form === "blank" && !requiredSecrets.has(scalar)),
  );

  const cases: DraftCase[] = [...new Set(types.map(({ name }) => name))].map((kind) => ({ kind }));
  if (items) cases.push({ kind: "list", of: items.cases });
  if (named) cases.push({ kind: "dictionary", of: named.cases });
  if (isObject) cases.push({ kind: "object", members: membersOf(maps, depth + 1, context) });
  // A limit is stated only where it is clear which values it is about.
  const [tags = [], ...otherTags] = cases.length === 1 ? (items ? [items] : types).map((type) => type.tags) : [];
  return {
    cases: takesNull ? [...cases, { kind: "null" }] : cases,
    tags: tags.filter((tag) => otherTags.every((other) => other.includes(tag))),
    isSecret: scalars.some((scalar) => secrets.has(scalar)) || items?.isSecret === true || named?.isSecret === true,
  };
}

function mayBeAbsent({ value, comment, isInactive }: SampleEntry, context: DraftContext): boolean {
  if (value.kind !== "scalar") return isInactive;
  if (referenceIn(value)?.isDemanded) return false;
  if (context.secrets.has(value)) return !context.requiredSecrets.has(value);
  return isBlank(value) || saysOptional(comment);
}

function membersOf(maps: readonly SampleMap[], depth: number, context: DraftContext): DraftMember[] {
  const all = maps.flatMap((map) => map.entries);
  return groupBy(all, ({ name }) => name).map((entries): DraftMember => {
    const entry = entries.find(({ comment }) => comment !== "") ?? entries[0];
    const { cases, tags, isSecret } = inferType({ entry, values: entries.map(({ value }) => value), depth }, context);
    return {
      name: entry.name,
      description: context.secrets.hide(entry.comment),
      cases,
      isOptional: entries.length < maps.length || entries.some((one) => mayBeAbsent(one, context)),
      tags: isSecret ? ["@secret", ...tags] : tags,
    };
  });
}

/** The keys of a JSON, YAML, TOML or INI file. None has a default: the file is read, and keeps its values. */
export function documentMembers(context: DraftContext): DraftMember[] {
  const members = membersOf([{ kind: "map", entries: context.sample.entries }], 0, context);
  const variableOf = ({ name }: DraftMember): string => variableName([name], context.envPrefix);
  const variables = new UniqueNames("_", members.map(variableOf));
  return members.map((member) => {
    const isGroup = member.cases.length === 1 && member.cases[0]?.kind === "object";
    if (isGroup || !SYSTEM_VARIABLES.includes(variableOf(member))) return member;
    return { ...member, tags: [...member.tags, `@env ${variables.claim(`APP_${variableOf(member)}`)}`] };
  });
}
