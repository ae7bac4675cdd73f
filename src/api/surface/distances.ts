import type { Entity } from "../../compiler/package-views/entity.js";
import { referencedBy, type Surface } from "./surface.js";

function spread(starts: Iterable<Entity>, nextOf: (entity: Entity) => readonly Entity[]): Map<Entity, number> {
  const distances = new Map(Array.from(starts, (entity) => [entity, 0]));
  for (const [entity, distance] of distances)
    for (const next of nextOf(entity)) if (!distances.has(next)) distances.set(next, distance + 1);
  return distances;
}

/** All that some declarations refer to, by how many references it takes, the nearest first. */
export function distancesFrom({ reachable }: Surface, starts: Iterable<Entity>): Map<Entity, number> {
  return spread(starts, (entity) => (reachable.has(entity) ? referencedBy(entity) : []));
}

/** All that refers to some declarations, in the same way. */
export function distancesTo({ reachable }: Surface, ends: Iterable<Entity>): Map<Entity, number> {
  const referrers = new Map<Entity, Entity[]>();
  for (const entity of reachable) {
    for (const target of new Set(referencedBy(entity))) {
      const known = referrers.get(target) ?? [];
      referrers.set(target, known);
      known.push(entity);
    }
  }
  return spread(ends, (entity) => referrers.get(entity) ?? []);
}
