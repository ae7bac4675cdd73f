// What one test says about the values of one type.
import { SymbolFlags, type Checker, type Symbol, type Type } from "typescript/sync";
import type { Verdict } from "../../shape/branching.js";
import { classOf, descendsFrom, isNullish, isOpen, membersOf, typeofOf, unitOf } from "./types.js";

function certainly(holds: boolean): Verdict {
  return holds ? "always" : "never";
}

export function equalsVerdict(checker: Checker, type: Type, other: Type, isLoose: boolean): Verdict {
  const [own, wanted] = [unitOf(type), unitOf(other)];
  if (wanted === undefined) return "maybe";
  if (isLoose && isNullish(other)) return certainly(isNullish(type));
  if (own) return certainly(own.value === wanted.value);
  return !isNullish(other) && (typeofOf(type) === typeof wanted.value || checker.isTypeAssignableTo(other, type))
    ? "maybe"
    : "never";
}

export function falsyVerdict(type: Type): Verdict {
  const unit = unitOf(type);
  if (unit) return certainly(!unit.value);
  return ["object", "function", "symbol"].includes(typeofOf(type)) ? "never" : "maybe";
}

export function listedVerdict(checker: Checker, type: Type, items: readonly Type[] | undefined): Verdict {
  const verdicts = items?.map((item) => equalsVerdict(checker, type, item, false)) ?? ["maybe"];
  return verdicts.includes("always") ? "always" : verdicts.includes("maybe") ? "maybe" : "never";
}

/** Whether a guard may pick some values of a type by their properties, as `v is { id: string }` does of `{ id?: string }`. */
function mayHaveProperties(checker: Checker, type: Type, guarded: Type): boolean {
  const wanted = guarded.isObjectType() && type.isObjectType() ? guarded.getProperties() : [];
  const mayFit = (property: Symbol): boolean => {
    const own = type.getProperty(property.name);
    if (own === undefined) return false;
    const [has, wants] = [checker.getTypeOfSymbol(own), checker.getTypeOfSymbol(property)];
    return checker.isTypeAssignableTo(wants, has) || checker.isTypeAssignableTo(has, wants);
  };
  return wanted.length > 0 && wanted.every(mayFit);
}

export function guardVerdict(checker: Checker, type: Type, guarded: Type): Verdict {
  if (isOpen(guarded)) return "maybe";
  if (checker.isTypeAssignableTo(type, guarded)) return "always";
  const overlaps = (member: Type): boolean =>
    checker.isTypeAssignableTo(member, type) || mayHaveProperties(checker, type, member);
  return membersOf(guarded).some(overlaps) ? "maybe" : "never";
}

export function instanceVerdict(checker: Checker, type: Type, constructor: Type): Verdict {
  const prototype = constructor.getProperty("prototype");
  if (prototype === undefined) return "maybe";
  if (isNullish(type) || !["object", "function"].includes(typeofOf(type))) return "never";
  const instance = checker.getTypeOfSymbol(prototype);
  const [own, wanted] = [classOf(type), classOf(instance)];
  if (own === undefined || wanted === undefined) return guardVerdict(checker, type, instance);
  // Two classes with the same members are one type to the compiler, but not to `instanceof`.
  if (descendsFrom(checker, own, wanted)) return "always";
  return descendsFrom(checker, wanted, own) ? "maybe" : "never";
}

export function inVerdict(type: Type, key: Type): Verdict {
  const name = unitOf(key)?.value;
  if (typeof name !== "string") return "maybe";
  const property = type.getProperty(name);
  if (property) return property.flags & SymbolFlags.Optional ? "maybe" : "always";
  return type.getStringIndexType() ? "maybe" : "never";
}
