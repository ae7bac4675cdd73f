import {
  isUndefined,
  requiredOf,
  resolve,
  type Data,
  type Definitions,
  type Literal,
  type ObjectData,
  type Property,
} from "./data.js";
import type { CaseDraft } from "./drafts.js";
import { camelCase, pascalCase } from "./names.js";
import { tagValuesOf } from "./tags.js";

export interface Spellings {
  readonly name: string;
  readonly otherName: string;
  /** Whether the source gives the case no name, so that this one only says what kind of value it is. */
  readonly isMadeUp: boolean;
}

const ofValue = (text: string): Spellings => ({ name: text, otherName: camelCase(text), isMadeUp: false });
const ofDeclaration = (name: string): Spellings => ({ name: camelCase(name), otherName: name, isMadeUp: false });
const ofKind = (kind: string): Spellings => ({ ...ofValue(kind), isMadeUp: true });

function ofLiteral({ member, text }: Literal): Spellings {
  return member === undefined ? ofValue(text) : ofDeclaration(member);
}

/** An object without a name goes by what only it has: a word as a value, or else a property. */
function ofObject(object: ObjectData, rivals: readonly ObjectData[], definitions: Definitions): Spellings {
  const required = requiredOf(object);
  const words = required.flatMap(({ name }) => {
    const [word, ...more] = tagValuesOf(object, name, definitions);
    const others = rivals.map((rival) => tagValuesOf(rival, name, definitions).map(({ code }) => code));
    return word?.type === "string" && more.length === 0 ? [{ word, others }] : [];
  });
  const telling =
    words.find(({ word, others }) => !others.flat().includes(word.code)) ??
    words.find(({ others }) => others.every((codes) => codes.length > 0));
  if (telling) return ofLiteral(telling.word);
  if (object.properties.length === 0 && object.indexes.length > 0) return ofKind("record");
  const shared = new Set(rivals.flatMap(requiredOf).map(({ name }) => name));
  const property = required.find(({ name }) => !shared.has(name)) ?? required[0];
  return ofKind(rivals.length === 0 || property === undefined ? "object" : property.name);
}

/** What a case would be called, before reserved names and clashes are seen to. */
export function spellingsOf(draft: CaseDraft, others: readonly Data[], definitions: Definitions): Spellings {
  const data = resolve(draft.data, definitions);
  const literal = draft.tagValues.find((value) => !isUndefined(value)) ?? data;
  if (draft.alias !== undefined) return ofValue(draft.alias);
  if (literal.kind === "literal") return ofLiteral(literal);
  if (draft.typeName !== undefined) return ofDeclaration(draft.typeName);
  switch (data.kind) {
    case "instance":
      return ofDeclaration(data.origin.name);
    case "primitive":
      return ofKind(data.type);
    case "reference":
      return ofKind("object");
    case "template":
      return ofKind(camelCase(data.text.replace(/\$\{.*?\}/g, "") || "string"));
    case "tuple": {
      const first = data.elements[0]?.data;
      return first?.kind === "literal" && first.type === "string" ? ofLiteral(first) : ofKind("tuple");
    }
    case "object":
      return ofObject(
        data,
        others.filter((other) => other.kind === "object"),
        definitions,
      );
    default:
      return ofKind(data.kind);
  }
}

/** For cases that would have one name: the name and what sets each apart, as in `pictureUrl` and `pictureFileId`. */
export function lengthened(
  spellings: Spellings,
  own: Data,
  namesakes: readonly Data[],
  definitions: Definitions,
): Spellings {
  if (own.kind !== "object") return spellings;
  const rivals = namesakes.filter((other) => other.kind === "object");
  const required = requiredOf(own);
  const [word] = required.flatMap(({ name }) => {
    const [value, ...more] = tagValuesOf(own, name, definitions);
    const isShared = rivals.some((rival) =>
      tagValuesOf(rival, name, definitions).some(({ code }) => code === value?.code),
    );
    if (value === undefined || more.length > 0 || isShared) return [];
    return value.member ?? (value.type === "string" ? value.text : `${name} ${value.text}`);
  });
  const lacking = ({ name }: Property): number =>
    rivals.filter((rival) => !requiredOf(rival).some((other) => other.name === name)).length;
  const [rarest] = required.filter((property) => lacking(property) > 0).sort((a, b) => lacking(b) - lacking(a));
  const suffix = word ?? rarest?.name;
  return suffix === undefined ? spellings : ofValue(camelCase(spellings.name) + pascalCase(suffix));
}
