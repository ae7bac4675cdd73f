import { quote } from "../../core/source-text.js";
import { mergeDocs, NO_DOC, type Doc } from "../../shape/doc.js";
import { resolveShape, type Declaration, type Shape } from "../../shape/shape.js";
import { isUndefined, resolve, type Data, type Definitions, type ObjectData } from "./data.js";
import type { Report, UnionCase, UnionModel } from "./model.js";
import { namesIn, type UnionOptions } from "./options.js";
import { findMarker, findTag, isMarker, isTag, marksOf, taggedAmong } from "./tags.js";

/** A case before it has names. */
export interface CaseDraft extends Pick<
  UnionCase,
  "description" | "groups" | "data" | "tagValues" | "marks" | "isShared"
> {
  readonly alias: string | undefined;
  readonly typeName: string | undefined;
}

function writtenCases(shape: Shape, declaration: Declaration): Shape[] {
  const resolved = resolveShape(shape, declaration.definitions);
  if (resolved.kind === "union") return resolved.members.flatMap((member) => writtenCases(member, declaration));
  return resolved.kind === "never" ? [] : [shape];
}

/** A case can be described where the union lists it, where its type is declared, or on its tag. */
function docOf(shape: Shape, tag: string | undefined, { definitions }: Declaration): Doc {
  const outer = resolveShape(shape, definitions);
  const object = outer.kind === "instance" && outer.members ? resolveShape(outer.members, definitions) : outer;
  const onTag = object.kind === "object" ? object.properties.find(({ name }) => name === tag)?.doc : undefined;
  return mergeDocs([shape.doc ?? NO_DOC, object.doc ?? NO_DOC, onTag ?? NO_DOC]);
}

/** A class is told by `instanceof`, unless the union names a tag. */
function taggableOf(data: Data, definitions: Definitions, isTagNamed: boolean): ObjectData | undefined {
  const outer = resolve(data, definitions);
  const object = outer.kind === "instance" && isTagNamed ? resolve(outer.fields, definitions) : outer;
  return object.kind === "object" ? object : undefined;
}

export type Tags = Pick<UnionModel, "tag" | "marker">;

interface Tagging extends Tags {
  /** The objects that have the tag. */
  readonly tagged: readonly ObjectData[];
}

function taggingOf(
  all: readonly ObjectData[],
  definitions: Definitions,
  options: UnionOptions,
  report: Report,
): Tagging {
  const { tag: named, preferredTag } = options;
  const tagged = taggedAmong(all, definitions, named);
  if (named !== undefined && tagged.length > 0 && isTag(tagged, named, definitions))
    return { tag: named, marker: named, tagged };
  if (named !== undefined && isMarker(all, named, definitions)) return { tag: undefined, marker: named, tagged };
  const tag = findTag(tagged, definitions, preferredTag);
  const isPreferable = preferredTag !== undefined && isMarker(all, preferredTag, definitions);
  // A tag that only a few have may do less to tell the cases apart than one whose values repeat.
  const best = (): string | undefined => (isPreferable ? preferredTag : findMarker(all, definitions)) ?? tag;
  const marker = tag !== undefined && tagged.length === all.length ? tag : best();
  if (named !== undefined) {
    const advice = marker === undefined ? "give each object its own literal there" : `${quote(marker)} would do`;
    report("union-tag-invalid", `@union names the tag ${quote(named)}, which does not tell the cases apart; ${advice}`);
  }
  return { tag, marker, tagged };
}

/** Splits a union into its members, and finds their tag. */
export function draftCases(
  declaration: Declaration,
  lower: (shape: Shape) => Data,
  definitions: Definitions,
  options: UnionOptions,
  report: Report,
): Tags & { readonly drafts: CaseDraft[] } {
  const members = writtenCases(declaration.shape, declaration).map((shape) => {
    const data = lower(shape);
    return { shape, data, object: taggableOf(data, definitions, options.tag !== undefined) };
  });
  const objects = members.flatMap(({ object }) => object ?? []);
  const { tag, marker, tagged } = taggingOf(objects, definitions, options, report);

  const drafts = members.flatMap(({ shape, data, object }): CaseDraft[] => {
    const doc = docOf(shape, tag, declaration);
    const [alias] = namesIn(doc, "alias");
    if (alias === "") report("union-option-invalid", "@alias has no name; write one after it, such as @alias circle");
    const typeName =
      shape.kind === "parameter" ? shape.parameter : (shape.name ?? resolveShape(shape, declaration.definitions).name);
    const marks = object && marker !== undefined ? marksOf(object, marker, definitions) : [];
    const tagValues = object && tag !== undefined && tagged.includes(object) ? marksOf(object, tag, definitions) : [];
    const draft = { alias, typeName, description: doc.description, groups: namesIn(doc, "group"), data };
    const present = tagValues.filter((value) => !isUndefined(value));
    if (present.length < 2 || alias !== undefined) return [{ ...draft, tagValues, marks, isShared: false }];
    return tagValues.map((value) => ({
      ...draft,
      tagValues: [value],
      marks: marker === tag ? [value] : marks,
      isShared: true,
    }));
  });
  return { tag, marker, drafts };
}
