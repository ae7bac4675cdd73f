import type { Entity } from "../../compiler/package-views/entity.js";
import { escapeRegExp } from "../../core/strings.js";
import { isHarmful, membersOn } from "../compare/difference.js";
import { nameOf } from "../compare/observation.js";
import type { PlacedDifference } from "../compare/placement.js";
import type { Group } from "../grouping.js";
import { distancesFrom } from "../surface/distances.js";
import type { Address, Surface } from "../surface/surface.js";
import type { NewError } from "./new-errors.js";

/** What an error in real code comes from. */
export interface Cause {
  /** The change that fits it best, if any does. */
  readonly group: Group | undefined;
  /** The nearest export that the code uses. */
  readonly subject: { readonly entity: Entity; readonly address: Address } | undefined;
}

/** What is only added or tagged is never the cause. */
const INNOCENT = /^(export-added|entry-added|deprecated|demoted|parameter-default-changed|bin-)/;

/** The compiler's errors for a value that may be absent, lacks a member, is unknown, or gives a callback no types. */
const OF_READERS = new Set([2339, 2531, 2532, 2533, 2551, 7006, 7031, 18046, 18047, 18048, 18049]);

/** How much each sign says. */
const WEIGHTS = {
  ownMember: 100,
  named: 60,
  used: 50,
  referredTo: 30,
  harmful: 20,
  eachReference: -5,
  otherMember: -45,
};

function namesOf(difference: PlacedDifference): string[] {
  const member = membersOn(difference.route).at(-1);
  const cases = "cases" in difference ? (difference.cases ?? []) : [];
  const literals = cases.flatMap(({ value }) => (typeof value === "string" ? [value] : []));
  return [nameOf(difference) ?? member?.key ?? difference.address.path.at(-1) ?? [], literals].flat();
}

/** Ties errors to the changes that they come from, by the declarations that the code uses and the names in the message. */
export function causeFinder(surface: Surface, groups: readonly Group[]): (error: NewError) => Cause {
  const byOrigin = new Map(
    [...surface.reachable].flatMap((entity) => entity.origins.map((one) => [one, entity] as const)),
  );
  const suspects = groups.filter(([{ kind }]) => !INNOCENT.test(kind));
  return ({ trail: { origins, specifier }, message, code }) => {
    const used = [...new Set(origins.flatMap((origin) => byOrigin.get(origin) ?? []))];
    const distances = distancesFrom(surface, used);
    const isNamed = (name: string): boolean => new RegExp(`['".]${escapeRegExp(name)}['"]`).test(message);
    const scoreOf = (difference: PlacedDifference): number => {
      const { kind, address, entity, route } = difference;
      if (kind === "entry-removed") return address.scope.specifier === specifier ? Infinity : 0;
      const holder = route.findLast((step) => step.at === "hidden")?.entity ?? entity;
      const distance = Math.min(...[entity, holder].map((one) => (one && distances.get(one)) ?? Infinity));
      const members = membersOn(route).map(({ origin }) => origins.indexOf(origin ?? ""));
      const nearest = members.findLast((index) => index >= 0);
      const hasName = namesOf(difference).some(isNamed);
      const { harm } = difference;
      if (OF_READERS.has(code) && harm?.victim === "supplier" && !harm.harmsBoth && !hasName) return 0;
      if (distance === Infinity && nearest === undefined) return 0;
      if (!isHarmful(difference) && kind === "member-added" && !hasName) return 0;
      const ofHolder =
        distance === 0 && entity
          ? WEIGHTS.used - Math.max(used.indexOf(entity), 0)
          : Math.max(WEIGHTS.referredTo + WEIGHTS.eachReference * distance, 1);
      const ofOthers = members.length > 0 && !hasName ? WEIGHTS.otherMember : 0;
      const ofMember = nearest === undefined ? ofOthers : WEIGHTS.ownMember - nearest;
      return ofHolder + ofMember + (hasName ? WEIGHTS.named : 0) + (isHarmful(difference) ? WEIGHTS.harmful : 0);
    };
    const [best] = suspects
      .map((group) => ({ group, score: Math.max(...group.map(scoreOf)) }))
      .filter(({ score }) => score > 0)
      .sort((a, b) => b.score - a.score);
    const [subject] = used.flatMap((entity) => {
      const address = surface.addresses.get(entity);
      return address ? { entity, address } : [];
    });
    return { group: best?.group, subject };
  };
}
