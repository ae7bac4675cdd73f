import type { Entity } from "../../compiler/package-views/entity.js";
import type { PlacedDifference } from "../compare/placement.js";
import { pathOf } from "../paths.js";
import { starMatch } from "../surface/exports-map.js";
import type { Surface } from "../surface/surface.js";
import { isNeverExported } from "./never-exported.js";
import { doubtedEntities, type Reading } from "./reading.js";

function lostNames(reading: Reading): string[] {
  const lost = doubtedEntities(reading).flatMap(([{ lostTypes }, entities]): Entity[] => (lostTypes ? entities : []));
  return lost.map(({ plainName }) => plainName);
}

/** An entity, and all that it holds as a namespace. */
function withMembers(entity: Entity): Entity[] {
  const all = new Set([entity]);
  for (const { exports } of all) for (const member of exports.values()) all.add(member.entity);
  return [...all];
}

/** Whether all that was removed is a value which the declarations promised and the JavaScript never had. */
function removesPhantom({ kind, address, entity }: PlacedDifference, surface: Surface): boolean {
  const { scope, path } = address;
  const [name] = path;
  if (kind !== "value-removed" && kind !== "export-removed") return false;
  if (name === undefined || path.length > 1 || !entity?.isValue || !surface.scopes.includes(scope)) return false;
  // `export type` promises no value, and serves `typeof`.
  if (scope.exports.get(name)?.isTypeOnly) return false;
  // The members of a `const enum` are written into the consumer's code.
  const worksWithoutScript = (one: Entity): boolean => (kind === "export-removed" ? one.isType : one.is("const enum"));
  if (withMembers(entity).some(worksWithoutScript)) return false;
  // Entries that share their declarations are compared once, so the difference stands for them all.
  return surface.scopes
    .filter(({ entry, exports }) => exports === scope.exports || (entry === scope.entry && exports.has(name)))
    .every((other) => isNeverExported(surface, other, name));
}

/**
 * Tells the differences that count from those that `api.exclude` leaves out, and from those that come only from what
 * could not be read in one version. The gap stands in the result in their place. Nor does the loss of a value
 * count that no consumer could have used.
 */
export function countsAmong(readings: readonly Reading[]): (difference: PlacedDifference) => boolean {
  const unread = readings.flatMap(({ untraced }) => untraced.filter((gap) => gap.unread).map(({ entry }) => entry));
  const lost = new Set(readings.flatMap(lostNames));
  return (difference) => {
    const { kind, address, entity, route } = difference;
    const { entry } = address.scope;
    const owners = [entity, ...route.map((step) => (step.at === "hidden" ? step.entity : undefined))];
    const isLost =
      (kind === "became-any" || kind === "any-replaced") && owners.some((owner) => owner && lost.has(owner.plainName));
    const isUnread =
      /^(entry|example|call)-/.test(kind) && unread.some((key) => key === entry || starMatch(key, entry) !== undefined);
    const isExcluded = readings.some(
      ({ surface: { exclusions } }) => exclusions.hasEntry(entry) || exclusions.hasName(pathOf(difference)),
    );
    return !isLost && !isUnread && !isExcluded && !readings.some(({ surface }) => removesPhantom(difference, surface));
  };
}
