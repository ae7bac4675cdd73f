import { memberAccess } from "../core/source-text.js";
import type { Step } from "./compare/difference.js";
import { nameOf, signatureOf } from "./compare/observation.js";
import { parameterAt } from "./compare/parameters.js";
import type { PlacedDifference } from "./compare/placement.js";
import { ASSIGNED } from "./surface/surface.js";

const NAMES_A_MEMBER = /^(member-added|abstract-member-added|enum-member-|enum-value-|deprecated)/;

/** How a declaration that is no export is named. */
type Naming = "nestedName" | "plainName";

function access(name: string): string {
  return name.startsWith("[") ? name : memberAccess(name);
}

function extendPath(path: string, step: Step, name: string | undefined, naming: Naming): string {
  switch (step.at) {
    case "hidden":
      return step.entity[naming];
    case "member":
      return path + access(step.member.key);
    case "parameter":
      return `${path}${step.signature.isConstruct ? ".constructor" : ""}(${parameterAt(step.signature, step.index)?.name ?? name ?? step.index})`;
    case "this":
      return `${path}(this)`;
    case "return":
    case "predicate":
      return `${path}()`;
    case "element":
      return `${path}[${step.of.kind === "tuple" ? step.index : ""}]`;
    case "entry":
      return `${path}[${step.key.text}]`;
    default:
      return path;
  }
}

function pathFrom(start: readonly string[], difference: PlacedDifference, naming: Naming = "nestedName"): string {
  const { route, kind, entity } = difference;
  const name = nameOf(difference);
  const names = start.map((part) => (part === ASSIGNED && entity ? entity.name : part));
  const path = route.reduce((sofar, step) => extendPath(sofar, step, name, naming), names.join("."));
  if ("place" in difference) return path + difference.place;
  if (name !== undefined && NAMES_A_MEMBER.test(kind)) return path + access(name);
  return signatureOf(difference)?.isConstruct && kind !== "made-abstract" ? `${path}.constructor` : path;
}

/** A hidden type is named by its own name, so that a change in it has one path however it is reached. */
export function pathOf(difference: PlacedDifference): string {
  return pathFrom(difference.address.path, difference);
}

/** The same under every condition: what is `Main.Options` to `import` is often `Options` to `require`. */
export function portablePathOf(difference: PlacedDifference): string {
  const { scope, path } = difference.address;
  const [first = "", ...rest] = path;
  const main = (scope.exports.get("default") ?? scope.exports.get(ASSIGNED))?.entity;
  const isMain = main !== undefined && scope.exports.get(first)?.entity === main;
  return pathFrom(isMain ? (rest.length > 0 ? rest : ["default"]) : path, difference);
}

/** Stored suppressions may name a hidden type without its namespaces, and so one that an alias forwards to. */
export function storedKeyOf(difference: PlacedDifference): { readonly entry: string; readonly path: string } {
  const { address, entity, isForwarded } = difference;
  const start = isForwarded && entity ? [entity.plainName] : address.path;
  return { entry: address.scope.entry, path: pathFrom(start, difference, "plainName") };
}
