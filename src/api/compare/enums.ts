import { Entity } from "../../compiler/package-views/entity.js";
import type { Difference } from "./difference.js";
import type { Flow } from "./flow.js";
import { BREAKS_READERS, BREAKS_SUPPLIERS, harmToReaders } from "./harm.js";

function compareOldMember(name: string, before: Entity, after: Entity): Difference[] {
  if (!after.enumValues.has(name)) return [{ kind: "enum-member-removed", name, route: [], harm: BREAKS_SUPPLIERS }];
  const [old, current] = [before.enumValues.get(name), after.enumValues.get(name)];
  // An ambient member with no initializer keeps its value to itself.
  if (old === current || old === undefined || current === undefined) return [];
  return [{ kind: "enum-value-changed", name, values: [old, current], route: [], harm: BREAKS_READERS }];
}

function compareNewMember(name: string, before: Entity, after: Entity, flow: Flow): Difference[] {
  if (!before.enumValues.has(name)) return [{ kind: "enum-member-added", name, route: [], harm: harmToReaders(flow) }];
  const isDeprecated = (entity: Entity): boolean => entity.enumMarks(name).includes("deprecated");
  return isDeprecated(after) && !isDeprecated(before) ? [{ kind: "deprecated", name, route: [] }] : [];
}

function compareConstness(before: Entity, after: Entity): Difference[] {
  if (before.is("const enum") === after.is("const enum")) return [];
  if (after.is("const enum")) return [{ kind: "enum-made-const", route: [], harm: BREAKS_READERS }];
  return [{ kind: "enum-made-regular", route: [] }];
}

export function compareEnums(before: Entity, after: Entity, flow: Flow): Difference[] {
  return [
    ...[...before.enumValues.keys()].flatMap((name) => compareOldMember(name, before, after)),
    ...[...after.enumValues.keys()].flatMap((name) => compareNewMember(name, before, after, flow)),
    ...compareConstness(before, after),
  ];
}
