import type { Entity } from "../../compiler/package-views/entity.js";
import type { Mark } from "../../compiler/package-views/marks.js";
import { bareScope, type Address } from "../surface/surface.js";
import type { Difference } from "./difference.js";
import type { Flow } from "./flow.js";
import type { Meaning, Observation } from "./observation.js";

/** The old version's way to the export that a difference is in. */
interface Placement {
  readonly address: Address;
  /** The export in the old version; absent for one that is new, and for a whole entry. */
  readonly entity?: Entity | undefined;
  readonly meaning?: Meaning;
  /** What consumers do with the export in that meaning. */
  readonly flow?: Flow;
  /** The tags that the old version had on the way to it. */
  readonly marks?: readonly Mark[];
  /** Set where the address is that of an alias of the entity. */
  readonly isForwarded?: boolean | undefined;
}

export type PlacedDifference = Difference & Placement;

/** For what package.json says and types do not: about a subpath, or about one name in a field. */
export function inManifest(observation: Observation, entry: string, ...path: string[]): PlacedDifference {
  return { ...observation, route: [], address: { scope: bareScope(entry), path } };
}

/** One export in both versions. */
export interface ExportPair {
  readonly address: Address;
  readonly before: Entity;
  readonly after: Entity;
  readonly meanings: Meaning[];
  /** Set where the address is that of an alias of them. */
  readonly isForwarded?: boolean;
}
