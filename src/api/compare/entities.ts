import { declaredTypeOf, typeParametersOf, valueTypeOf } from "../../compiler/package-views/entity-types.js";
import type { Entity } from "../../compiler/package-views/entity.js";
import type { TypeView } from "../../compiler/package-views/type-view.js";
import { isOpaque, type Usage } from "../surface/usage.js";
import type { Comparer } from "./comparer.js";
import type { Difference } from "./difference.js";
import { BOTH, READ, SUPPLIED, type Flow } from "./flow.js";
import { isVersionConstant } from "./members.js";
import { isPrimitive } from "./primitives.js";
import { settledMembers } from "./settled.js";
import { compareStructures } from "./structures.js";
import { bindTypeParameters, compareTypeParameters } from "./type-parameters.js";

/** A name can be a type and a value at once; each is used in its own way. */
export type Meaning = "type" | "value";

export interface EntityDifference extends Difference {
  readonly meaning: Meaning;
  readonly flow?: Flow;
}

/** What consumers do with the values of an exported type. */
function flowOf(entity: Entity, { inputs, outputs, wire }: Usage): Flow {
  const type = declaredTypeOf(entity);
  if (wire.has(entity)) return BOTH;
  if (isOpaque(entity)) return READ;
  if (outputs.has(entity)) return { ...READ, supplies: inputs.has(entity) ? "always" : "rarely" };
  // Nothing says how an unused type is meant. Nobody switches over a set of values that nothing returns.
  return inputs.has(entity) ||
    (type?.kind === "union" && type.cases.every(isPrimitive)) ||
    entity.is("enum", "const enum")
    ? SUPPLIED
    : BOTH;
}

function compareEnums(before: Entity, after: Entity, flow: Flow): Difference[] {
  const [olds, news] = [before.enumValues, after.enumValues];
  const differences = [...olds].flatMap(([name, value]): Difference[] => {
    if (!news.has(name)) return [{ kind: "enum-member-removed", harms: "supplier", route: [], name }];
    const detail = `${JSON.stringify(value)} to ${JSON.stringify(news.get(name))}`;
    // An ambient member with no initializer keeps its value to itself.
    const isKept = news.get(name) === value || value === undefined || news.get(name) === undefined;
    return isKept ? [] : [{ kind: "enum-value-changed", harms: "reader", route: [], name, detail }];
  });
  const isDeprecated = (entity: Entity, name: string): boolean => entity.enumMarks(name).includes("deprecated");
  for (const name of news.keys()) {
    if (!olds.has(name))
      differences.push({ kind: "enum-member-added", harms: flow.reads ? "reader" : undefined, route: [], name });
    else if (isDeprecated(after, name) && !isDeprecated(before, name))
      differences.push({ kind: "deprecated", route: [], name });
  }
  if (before.is("const enum") === after.is("const enum")) return differences;
  return [
    ...differences,
    after.is("const enum")
      ? { kind: "enum-made-const", harms: "reader", route: [] }
      : { kind: "enum-made-regular", route: [] },
  ];
}

function compareForms(before: Entity, after: Entity, old: TypeView, flow: Flow): Difference[] {
  if (before.is("interface") && !before.is("class") && after.is("alias")) return [{ kind: "became-alias", route: [] }];
  // Only the type of an object literal fits a dictionary without an index signature.
  const losesIndex = before.is("alias") && after.is("interface", "class") && flow.reads && old.reference === undefined;
  return losesIndex ? [{ kind: "became-interface", harms: "reader", unproven: "nothing", route: [] }] : [];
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
  if (
    old.kind !== "structure" ||
    current.kind !== "structure" ||
    !(isOwnStructure(old, before) || isOwnStructure(current, after))
  ) {
    return [...differences, ...comparer.compareDefinitions(old.unnamed(), current.unnamed(), flow)];
  }
  if (old.parts.length > 0 && comparer.compareKinds(old.unnamed(), current.unnamed(), BOTH)?.length === 0)
    return differences;
  const isClass = before.is("class") && after.is("class");
  const options = {
    isClass,
    isExported: !before.marks.includes("sealed"),
    isHandle: usage.outputs.has(before),
    isSettled: settledMembers(comparer, before, after),
  };
  return [...differences, ...compareStructures(comparer, old, current, flow, options)];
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
    // An import can never be assigned, but a global or the member of a namespace can.
    const frozen: Difference[] =
      before.isReassignable && !after.isReassignable
        ? [{ kind: "made-readonly", harms: "reader", unproven: "nothing", route: [] }]
        : [];
    return [...frozen, ...comparer.compare(old, current, READ)];
  }
  const isClass = before.is("class") && after.is("class");
  const options = {
    isClass,
    isExported: true,
    isHandle: true,
    isValueOfExport: true,
    isSettled: settledMembers(comparer, before, after),
  };
  // A const enum has no object in which to look a name up by its value.
  const differences = compareStructures(comparer, old, current, READ, options).filter(
    ({ kind }) => kind !== "index-removed" || !before.is("const enum"),
  );
  if (old.constructs.length === 0 || before.isAbstract === after.isAbstract) return differences;
  const isConstructible = old.constructs.some(({ visibility }) => visibility === "public");
  return [
    ...differences,
    after.isAbstract
      ? {
          kind: "made-abstract",
          harms: isConstructible ? "reader" : undefined,
          route: [],
          signature: old.constructs[0],
        }
      : { kind: "made-concrete", route: [] },
  ];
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
  const isDeprecated = after.marks.includes("deprecated") && !before.marks.includes("deprecated");
  return isDeprecated ? [...differences, { kind: "deprecated", route: [], meaning: "type" }] : differences;
}
