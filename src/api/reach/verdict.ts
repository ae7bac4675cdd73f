import { isHarmful } from "../compare/difference.js";
import { needsWitness } from "../compare/harm.js";
import type { PlacedDifference } from "../compare/placement.js";
import type { Rarity } from "./reach.js";
import { turnsOnGenerics } from "./kinds.js";
import type { Rarities } from "./rarities.js";

/** What the search for the witness of one change has found. */
interface Search {
  readonly wasMade: boolean;
  readonly witnesses: ReadonlyMap<PlacedDifference, { readonly rarity: Rarity | undefined }>;
}

/** Why a break is rare, from all the routes to it; nothing if any of them is plain. */
export function rarityOfBreak(
  routes: readonly PlacedDifference[],
  rarities: Rarities,
  { wasMade, witnesses }: Search,
): Rarity | undefined {
  const found = routes.filter(isHarmful).flatMap((difference): (Rarity | undefined)[] => {
    const witness = witnesses.get(difference);
    const isInDoubt = needsWitness(difference.harm);
    if (isInDoubt && witness === undefined) return [];
    const byStructure = rarities.of(difference);
    if (byStructure !== undefined) return [byStructure];
    // Whether a test for a lost case still compiles is for the compiler to say.
    if (difference.kind === "case-removed" && witness?.rarity === "spelledOut") return [witness.rarity];
    // Nothing is let off for want of a witness that nobody looked for.
    if (!wasMade || !(isInDoubt || turnsOnGenerics(difference))) return [undefined];
    return [witness ? witness.rarity : "unproven"];
  });
  return found.includes(undefined) ? undefined : (found.find((rarity) => rarity !== "unproven") ?? found[0]);
}
