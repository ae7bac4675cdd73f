import { quote } from "../../core/source-text.js";
import { mergeDocs, NO_DOC, type Doc } from "../../shape/doc.js";
import { resolveShape, type Declaration, type Shape } from "../../shape/shape.js";
import { resolve, type Data, type Definitions, type ObjectData } from "./data.js";
import type { Lowering } from "./lower.js";
import type { Report, UnionCase } from "./model.js";
import { namesIn, type UnionOptions } from "./options.js";
import { findTag, isTag, taggedAmong, tagValuesOf } from "./tags.js";

/** A case before it has names. */
export interface CaseDraft extends Pick<UnionCase, "description" | "groups" | "data" | "tagValues" | "isShared"> {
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

/** Splits a union into its cases, and finds their tag. */
export function draftCases(
  declaration: Declaration,
  lowering: Lowering,
  options: UnionOptions,
  report: Report,
): { readonly tag: string | undefined; readonly drafts: CaseDraft[] } {
  const { definitions } = lowering;
  const members = writtenCases(declaration.shape, declaration).map((shape) => {
    const data = lowering.lower(shape);
    return { shape, data, object: taggableOf(data, definitions, options.tag !== undefined) };
  });
  const objects = taggedAmong(
    members.flatMap(({ object }) => object ?? []),
    definitions,
    options.tag,
  );
  const found = findTag(objects, definitions, options.tag ?? options.preferredTag);
  const isWrong = options.tag !== undefined && (objects.length === 0 || !isTag(objects, options.tag, definitions));
  if (isWrong) {
    const advice = found === undefined ? "give each object its own literal there" : `${quote(found)} would do`;
    report(
      "union-tag-invalid",
      `@union names the tag ${quote(options.tag ?? "")}, which does not tell the cases apart; ${advice}`,
    );
  }
  const tag = isWrong ? found : (options.tag ?? found);

  const drafts = members.flatMap(({ shape, data, object }): CaseDraft[] => {
    const doc = docOf(shape, tag, declaration);
    const [alias] = namesIn(doc, "alias");
    if (alias === "") report("union-option-invalid", "@alias has no name; write one after it, such as @alias circle");
    const typeName =
      shape.kind === "parameter" ? shape.parameter : (shape.name ?? resolveShape(shape, declaration.definitions).name);
    const tagValues =
      object && tag !== undefined && objects.includes(object) ? tagValuesOf(object, tag, definitions) : [];
    const draft = { alias, typeName, description: doc.description, groups: namesIn(doc, "group"), data };
    const present = tagValues.filter(({ type }) => type !== "undefined");
    if (present.length < 2 || alias !== undefined) return [{ ...draft, tagValues, isShared: false }];
    return tagValues.map((value) => ({ ...draft, tagValues: [value], isShared: true }));
  });
  return { tag, drafts };
}
