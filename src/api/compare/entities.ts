import { declaredTypeOf, typeParametersOf, valueTypeOf } from "../../compiler/package-views/entity-types.js";
import type { Entity } from "../../compiler/package-views/entity.js";
import type { TypeView } from "../../compiler/package-views/type-view.js";
import { isOpaque, type Usage } from "../surface/usage.js";
import type { Comparer } from "./comparer.js";
import { compareDefinitions } from "./definitions.js";
import type { Difference } from "./difference.js";
import { compareEnums } from "./enums.js";
import { BOTH, READ, SUPPLIED, type Flow } from "./flow.js";
import { BREAKS_READERS } from "./harm.js";
import { isVersionConstant } from "./members.js";
import { isNewlyDeprecated } from "./modifiers.js";
import type { Meaning } from "./observation.js";
import { isPrimitive } from "./primitives.js";
import { unchangedMembers } from "./skipped-members.js";
import { compareStructures } from "./structures.js";
import { bindTypeParameters, compareTypeParameters } from "./type-parameters.js";

export type EntityDifference = Difference & { readonly meaning: Meaning; readonly flow?: Flow };

/** What consumers do with the values of an exported type. */
function flowOf(entity: Entity, { inputs, outputs, wire }: Usage): Flow {
  const type = declaredTypeOf(entity);
  if (wire.has(entity)) return BOTH;
  if (isOpaque(entity)) return READ;
  if (outputs.has(entity)) return { ...READ, supplies: inputs.has(entity) ? "always" : "rarely" };
  if (inputs.has(entity)) return SUPPLIED;
  // Nothing says how an unused type is meant. Nobody switches over a set of values that nothing returns.
  const isSetOfValues = entity.is("enum", "const enum") || (type?.kind === "union" && type.cases.every(isPrimitive));
  return isSetOfValues ? SUPPLIED : BOTH;
}

function compareForms(before: Entity, after: Entity, old: TypeView, flow: Flow): Difference[] {
  if (before.is("interface") && !before.is("class") && after.is("alias")) return [{ kind: "became-alias", route: [] }];
  // Only the type of an object literal fits a dictionary without an index signature.
  const losesIndex = before.is("alias") && after.is("interface", "class") && flow.reads && old.reference === undefined;
  if (!losesIndex) return [];
  return [{ kind: "became-interface", route: [], harm: { victim: "reader", withoutWitness: "unreported" } }];
}

function compareAsTypes(comparer: Comparer, before: Entity, after: Entity): readonly Difference[] {
  const [old, current] = [declaredTypeOf(before), declaredTypeOf(after)];
  if (old === undefined || current === undefined) return [];
  const usage = comparer.usage();
  const flow = flowOf(before, usage);
  if (before.is("enum", "const enum") && after.is("enum", "const enum")) return compareEnums(before, after, flow);
  const [olds, news] = [typeParametersOf(before), typeParametersOf(after)];
  bindTypeParameters(comparer, olds, news, false);
  const differences = [...compareTypeParameters(comparer, olds, news, flow), ...compareForms(before, after, old, flow)];
  const isOwnStructure = (type: TypeView, entity: Entity): boolean =>
    type.kind === "structure" && (type.reference?.entity ?? entity) === entity;
  const areStructures = old.kind === "structure" && current.kind === "structure";
  // What a package adds to `Array` is a member like any other.
  const isAddedToList = before.isAugmented && old.kind === "array";
  if (!isAddedToList && !(areStructures && (isOwnStructure(old, before) || isOwnStructure(current, after)))) {
    return [...differences, ...compareDefinitions(comparer, old.unnamed(), current.unnamed(), flow)];
  }
  if (old.parts.length > 0 && comparer.compareKinds(old.unnamed(), current.unnamed(), BOTH)?.length === 0)
    return differences;
  const isClass = before.is("class") && after.is("class");
  const options = {
    isClass,
    isExported: !before.marks.includes("sealed"),
    isHandle: usage.outputs.has(before),
    skips: unchangedMembers(comparer, before, after),
  };
  return [...differences, ...compareStructures(comparer, old, current, flow, options)];
}

/** An import can never be assigned, but a global or the member of a namespace can. */
function compareReassignability(before: Entity, after: Entity): Difference[] {
  if (!before.isReassignable || after.isReassignable) return [];
  return [{ kind: "made-readonly", route: [], harm: { victim: "reader", withoutWitness: "unreported" } }];
}

function compareClassAbstractness(before: Entity, after: Entity, { constructs }: TypeView): Difference[] {
  if (constructs.length === 0 || before.isAbstract === after.isAbstract) return [];
  if (!after.isAbstract) return [{ kind: "made-concrete", route: [] }];
  const isConstructible = constructs.some(({ visibility }) => visibility === "public");
  return [
    { kind: "made-abstract", signature: constructs[0], route: [], harm: isConstructible ? BREAKS_READERS : undefined },
  ];
}

function compareAsValues(comparer: Comparer, before: Entity, after: Entity): readonly Difference[] {
  const isOnlyNamespace = (entity: Entity): boolean => !entity.is("class", "function", "variable");
  if (
    isOnlyNamespace(before) &&
    isOnlyNamespace(after) &&
    before.is("enum", "const enum") === after.is("enum", "const enum")
  )
    return [];
  const [old, current] = [valueTypeOf(before), valueTypeOf(after)];
  if (old === undefined || current === undefined || isVersionConstant(before.name, old, current)) return [];
  if ((before.is("variable") && after.is("variable")) || old.kind !== "structure" || current.kind !== "structure") {
    return [...compareReassignability(before, after), ...comparer.compare(old, current, READ)];
  }
  const isClass = before.is("class") && after.is("class");
  const options = {
    isClass,
    isExported: true,
    isHandle: true,
    isValueOfExport: true,
    skips: unchangedMembers(comparer, before, after),
  };
  // A const enum has no object in which to look a name up by its value.
  const differences = compareStructures(comparer, old, current, READ, options).filter(
    ({ kind }) => kind !== "index-removed" || !before.is("const enum"),
  );
  return [...differences, ...compareClassAbstractness(before, after, old)];
}

/** How two versions of one export differ. `meanings` are those that consumers can use in both. */
export function compareEntities(
  comparer: Comparer,
  before: Entity,
  after: Entity,
  meanings: readonly Meaning[],
): EntityDifference[] {
  comparer.resetBudget();
  const differences = meanings.flatMap((meaning) => {
    const found =
      meaning === "type" ? compareAsTypes(comparer, before, after) : compareAsValues(comparer, before, after);
    const flow = meaning === "type" ? flowOf(before, comparer.usage()) : READ;
    return found.map((difference) => ({ ...difference, meaning, flow }));
  });
  if (!isNewlyDeprecated(before, after)) return differences;
  return [...differences, { kind: "deprecated", route: [], meaning: "type" }];
}
