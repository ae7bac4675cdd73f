import { requiredOf, resolve, type Data, type Definitions, type Literal, type ObjectData } from "./data.js";
import type { CaseDraft } from "./drafts.js";
import { camelCase } from "./names.js";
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
  // A tag that repeats is most often a slip, which the clash of names then brings up.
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
  const literal = draft.tagValues.find(({ type }) => type !== "undefined") ?? data;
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
