import type { Entry } from "../surface/entries.js";
import { lacksCode } from "../surface/offer.js";
import { bareScope, type Scope, type Surface } from "../surface/surface.js";
import { BREAKS_READERS } from "./harm.js";
import type { PlacedDifference } from "./placement.js";

/** The same entry under the same condition. */
export function partnerIn({ scopes }: Surface, { entry, condition }: Scope): Scope | undefined {
  return scopes.find((scope) => scope.entry === entry && scope.condition === condition);
}

function entryIn({ entries }: Surface, subpath: string): Entry | undefined {
  return entries.find((entry) => entry.subpath === subpath);
}

/** All its exports are `@internal`; or a pattern took in a file that has neither exports nor code. */
function offersNothing(surface: Surface, { entry, exports, isInternal }: Scope): boolean {
  if (isInternal) return true;
  return exports.size === 0 && entryIn(surface, entry)?.isListed === false && lacksCode(surface.offer, entry);
}

function onlyIn(from: Surface, to: Surface, kind: "entry-removed" | "entry-added"): PlacedDifference[] {
  const about = { kind, route: [], harm: kind === "entry-removed" ? BREAKS_READERS : undefined };
  const missing = from.scopes.filter((scope) => !partnerIn(to, scope) && !offersNothing(from, scope));
  const typed = missing.flatMap((scope): PlacedDifference[] => {
    const address = { scope, path: [] };
    if (!to.scopes.some(({ entry }) => entry === scope.entry))
      return missing.find(({ entry }) => entry === scope.entry) === scope ? [{ ...about, address }] : [];
    // The compiler finds types alone under every condition, which says nothing about those of the code.
    return entryIn(from, scope.entry)?.isLoadable === false ? [] : [{ ...about, condition: scope.condition, address }];
  });
  const untyped = from.entries
    .filter(({ subpath, files }) => files.size === 0 && !entryIn(to, subpath))
    .map(({ subpath, specifier }) => ({
      ...about,
      address: { scope: { ...bareScope(subpath), specifier }, path: [] },
    }));
  return [...typed, ...untyped];
}

/** The entries that one version has and the other lacks, as a whole or under a condition. */
export function entryDifferences(before: Surface, after: Surface): PlacedDifference[] {
  return [...onlyIn(before, after, "entry-removed"), ...onlyIn(after, before, "entry-added")];
}
