import { listWords } from "../../core/strings.js";
import { membersOf } from "./data.js";
import type { Relation, Report, UnionType } from "./model.js";
import { DEEPEST, Overlap } from "./overlap.js";
import { Subtyping } from "./subtype.js";

/** For each member of the source: whether all, some or none of its values belong to the target. */
function sharesOf(source: UnionType, target: UnionType): ("all" | "some" | "none")[] {
  const subtyping = new Subtyping(source.definitions, target.definitions);
  const overlap = new Overlap(target.definitions, source.definitions);
  return membersOf(source.data, source.definitions).map((member) => {
    if (subtyping.fits(member, target.data)) return "all";
    return overlap.rejects(target.data, member, DEEPEST) ? "none" : "some";
  });
}

function relate(own: UnionType, other: UnionType, report: Report): Relation[] {
  const [outward, inward] = [sharesOf(own, other), sharesOf(other, own)];
  const shares = [...outward, ...inward];
  if (own.parameters.length !== other.parameters.length || (own.parameters.length > 0 && shares.includes("some"))) {
    const advice = "generic unions need as many type parameters, and cases that are alike or have nothing in common";
    report("union-relation-invalid", `@relation ${other.origin.name} cannot be converted safely; ${advice}`);
    return [];
  }
  const [isSubset, isSuperset] = [outward, inward].map((side) => side.every((share) => share === "all"));
  if (isSubset) return [{ other, kind: isSuperset ? "congruent" : "subset" }];
  if (isSuperset) return [{ other, kind: "superset" }];
  return [{ other, kind: shares.every((share) => share === "none") ? "disjoint" : "intersecting" }];
}

/** Works out `@relation Name` or `@relation FILE#Name`. A bare name means the union of the same file, if there is one. */
export function relationsOf(
  own: UnionType,
  references: readonly string[],
  all: readonly UnionType[],
  report: Report,
): Relation[] {
  const addressOf = ({ origin }: UnionType): string => `${origin.module}#${origin.name}`;
  return references.flatMap((reference) => {
    const named = all.filter((other) => other !== own && [other.origin.name, addressOf(other)].includes(reference));
    const near = named.filter(({ origin }) => origin.module === own.origin.module);
    const [other, ...more] = near.length > 0 ? near : named;
    if (other && more.length === 0) return relate(own, other, report);
    const message = other
      ? `@relation ${reference} could mean several unions; write ${listWords(named.map(addressOf), "or")}`
      : `@relation names "${reference}", which is no other @union of this project; name one, or put @union on that type`;
    report("union-relation-invalid", message);
    return [];
  });
}
