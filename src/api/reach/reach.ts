/** Whether everyday code breaks, or only code that hardly anyone writes. */
export type Reach = "common" | "rare";

/** Why a break is rare: each ends the sentence "It breaks only code that…". */
const RARITIES = {
  builds: "builds or implements a type that the package alone makes",
  readsBack: "reads back or calls its own input",
  typeArguments: "writes out type arguments",
  unboundThis: "calls a method apart from its object",
  spelledOut: "spells out or switches over all of a union or constant",
  writes: "assigns to a part of a result",
  wasAny: "misuses what was any",
  private: "uses a name or entry that is private by convention",
  deep: "reaches several steps into unexported types",
  unproven: "uses a generic in some way that no witness shows",
  subclass: "extends a class that is not meant for it",
  inherited: "reaches a static member of the platform through a subclass",
  outdated: "is installed beside an outdated release of an engine or a peer",
  leniency: "leans on the difference between two ways to declare one type",
} as const;

export type Rarity = keyof typeof RARITIES;

/** The fields of a break that say how far it reaches. */
export function reachOf(rarity: Rarity | undefined): { readonly reach: Reach; readonly rareBecause?: string } {
  return rarity ? { reach: "rare", rareBecause: RARITIES[rarity] } : { reach: "common" };
}
