import type { Entity } from "../../compiler/package-views/entity.js";
import type { Export } from "../../compiler/package-views/exports.js";
import { unstableMark, type Mark } from "../../compiler/package-views/marks.js";
import type { Address, Surface } from "../surface/surface.js";
import type { Step } from "./difference.js";
import { nameOf, signatureOf } from "./observation.js";
import type { PlacedDifference } from "./placement.js";

/** These are about a name. The rest are about what it stands for, which may have other names. */
const OF_A_NAME = /^((export|value|type|assignment)-removed|demoted)$/;

export function marksOfExport({ marks, entity }: Export): Mark[] {
  return [...marks, ...entity.marks];
}

/** A tag on a namespace, or on its export, holds for all that is in it. */
function marksOfAddress({ scope, path }: Address): Mark[] {
  let exports: ReadonlyMap<string, Export> | undefined = scope.exports;
  return path.flatMap((name) => {
    const exported = exports?.get(name);
    exports = exported?.entity.exports;
    return exported ? marksOfExport(exported) : [];
  });
}

function marksAt(step: Step): readonly Mark[] {
  if (step.at === "member") return step.member.marks;
  if (step.at === "hidden") return step.entity.marks;
  return "signature" in step ? step.signature.marks : [];
}

function marksWithin(difference: PlacedDifference): Mark[] {
  const { entity, route, kind } = difference;
  const name = nameOf(difference);
  const ofEnumMember = kind.startsWith("enum-") && name !== undefined ? entity?.enumMarks(name) : [];
  return [entity?.marks, route.flatMap(marksAt), signatureOf(difference)?.marks, ofEnumMember].flatMap(
    (marks) => marks ?? [],
  );
}

/** What consumers can name without passing a tag that `isTag` knows. */
function untagged({ scopes }: Surface, isTag: (marks: readonly Mark[]) => boolean): Set<Entity> {
  const lists = new Set(scopes.map(({ exports }) => exports));
  const entities = new Set<Entity>();
  for (const exports of lists) {
    for (const { entity } of [...exports.values()].filter((exported) => !isTag(marksOfExport(exported)))) {
      entities.add(entity);
      if (entity.origin !== "platform") lists.add(entity.exports);
    }
  }
  return entities;
}

/** Gives each difference the tags that the old version had on the way to it. */
export function withMarks(differences: readonly PlacedDifference[], before: Surface): PlacedDifference[] {
  if (differences.length === 0) return [];
  const stable = untagged(before, (marks) => unstableMark(marks) !== undefined);
  const current = untagged(before, (marks) => marks.includes("deprecated"));
  return differences.map((difference) => {
    const { kind, route, entity, address } = difference;
    const isOfName = OF_A_NAME.test(kind) && route.length === 0;
    const hasOtherName = (mark: Mark): boolean =>
      !isOfName && entity !== undefined && (mark === "deprecated" ? current : stable).has(entity);
    return {
      ...difference,
      marks: [...marksWithin(difference), ...marksOfAddress(address).filter((mark) => !hasOtherName(mark))],
    };
  });
}

/** The tag by which the old version promised nothing there. */
export function stageOf({ marks = [] }: PlacedDifference): Mark | undefined {
  return unstableMark(marks);
}
