import type { Entity } from "../../compiler/package-views/entity.js";
import type { SignatureView } from "../../compiler/package-views/signature-view.js";
import type { Compared } from "../compare/compare-surfaces.js";
import { isGeneric } from "../compare/counterparts.js";
import { membersOn } from "../compare/difference.js";
import type { PlacedDifference } from "../compare/placement.js";
import { distancesFrom, distancesTo } from "../surface/distances.js";
import type { Surface } from "../surface/surface.js";

/** What structure could not settle. */
export interface Doubts {
  /** Those declarations and all that refer to them, the nearest first. */
  readonly affected: ReadonlySet<Entity>;
  /** The members in doubt. */
  readonly members: ReadonlySet<string>;
  /** The names and texts that their definitions have. */
  readonly steering: ReadonlySet<string>;
  /** The overloads that are new, by the export and the member that has them. */
  readonly newOverloads: ReadonlyMap<Entity, ReadonlyMap<string, readonly SignatureView[]>>;
}

/** How far behind a declaration the types lie that it computes its result with. */
const FARTHEST_HELPER = 4;

function isInDoubt({ kind, harm }: PlacedDifference): boolean {
  return kind === "overload-added" || harm?.withoutWitness === "undecided";
}

/** The words that results may turn on. The name of a member is none, unless something else mentions it. */
function wordsBehind(surface: Surface, entities: readonly Entity[]): string[] {
  return [...distancesFrom(surface, entities)]
    .filter(([entity, distance]) => distance <= FARTHEST_HELPER && entity.origin === "own")
    .filter(([entity, distance]) => distance === 0 || isGeneric(entity))
    .flatMap(([{ syntax }]) => syntax)
    .flatMap(({ words, writtenMembers }) => {
      const names = new Set(writtenMembers.map(({ memberName }) => memberName));
      return [...words].filter((word) => !names.has(word));
    });
}

function newOverloadsIn(differences: readonly PlacedDifference[]): Doubts["newOverloads"] {
  const overloads = new Map<Entity, Map<string, SignatureView[]>>();
  for (const difference of differences) {
    const { entity, route } = difference;
    if (difference.kind !== "overload-added" || entity === undefined) continue;
    const key = membersOn(route).at(-1)?.key ?? "";
    const byKey = overloads.get(entity) ?? new Map<string, SignatureView[]>();
    overloads.set(entity, byKey.set(key, [...(byKey.get(key) ?? []), difference.overload]));
  }
  return overloads;
}

/** What calls with real arguments may settle; nothing if structure has settled all. */
export function doubtsIn(compared: Compared, before: Surface, after: Surface): Doubts | undefined {
  const differences = compared.differences.filter(isInDoubt);
  const olds = new Set([...differences.flatMap(({ entity }) => entity ?? []), ...compared.unsettled]);
  if (olds.size === 0) return undefined;
  const news = compared.pairs.filter((pair) => olds.has(pair.before)).map((pair) => pair.after);
  return {
    affected: new Set(distancesTo(before, olds).keys()),
    members: new Set(differences.flatMap(({ route }) => membersOn(route)[0]?.key ?? [])),
    steering: new Set([...wordsBehind(before, [...olds]), ...wordsBehind(after, news)]),
    newOverloads: newOverloadsIn(differences),
  };
}
