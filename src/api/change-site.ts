import { documentablesOf } from "../compiler/package-views/documentation.js";
import type { Entity } from "../compiler/package-views/entity.js";
import type { Site } from "../compiler/package-views/written-places.js";
import { nameOf } from "./compare/observation.js";
import type { PlacedDifference } from "./compare/placement.js";
import { forwardedTo } from "./surface/forwarding.js";
import type { Scope, Surface } from "./surface/surface.js";

/** The export at a path; of one that is gone, the namespace that held it. */
function deepestExport(scope: Scope | undefined, path: readonly string[]): Entity | undefined {
  let found: Entity | undefined;
  for (const name of path) {
    const next = (found ?? scope)?.exports.get(name)?.entity;
    if (next?.origin !== "own") break;
    found = next;
  }
  return (found && forwardedTo(found)) ?? found;
}

/** What stands closest to a difference in the new version: a member, a declaration, or else the entry's file. */
export function siteOf(difference: PlacedDifference, after: Surface): Site | undefined {
  const { address, route } = difference;
  const { entry, condition } = address.scope;
  const scope = after.scopes.find((other) => other.entry === entry && other.condition === condition);
  const hiddenAt = route.findLastIndex(({ at }) => at === "hidden");
  const step = route[hiddenAt];
  const hidden =
    step?.at === "hidden"
      ? [...after.reachable].find(
          (other) =>
            other.origin === "own" &&
            other.plainName === step.entity.plainName &&
            other.nestedName === step.entity.nestedName,
        )
      : undefined;
  const entity = hidden ?? deepestExport(scope, address.path);
  if (entity === undefined) return after.entries.find(({ subpath }) => subpath === entry)?.files.get(condition);

  const inner = route.slice(hidden ? hiddenAt + 1 : 0).find(({ at }) => at !== "case");
  const innerName = inner?.at === "member" ? inner.member.key : undefined;
  const memberName = inner === undefined ? nameOf(difference) : innerName;
  const declarations = documentablesOf(entity);
  const member = declarations.flatMap(({ members }) => members).find((other) => other.name === memberName);
  return (member ?? declarations[0])?.node ?? entity.file?.fileName;
}
