import type { Entity } from "../../compiler/package-views/entity.js";
import type { PlacedDifference } from "../compare/placement.js";
import { pathOf } from "../paths.js";
import { starMatch } from "../surface/exports-map.js";
import { doubtedEntities, type Reading } from "./reading.js";

function lostNames(reading: Reading): string[] {
  const lost = doubtedEntities(reading).flatMap(([{ lostTypes }, entities]): Entity[] => (lostTypes ? entities : []));
  return lost.map(({ plainName }) => plainName);
}

/**
 * Tells the differences that count from those that `api.exclude` leaves out, and from those that come only from what
 * could not be read in one version. The gap stands in the result in their place.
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
      kind.startsWith("entry-") && unread.some((key) => key === entry || starMatch(key, entry) !== undefined);
    const isExcluded = readings.some(
      ({ surface: { exclusions } }) => exclusions.hasEntry(entry) || exclusions.hasName(pathOf(difference)),
    );
    return !isLost && !isUnread && !isExcluded;
  };
}
