// What one test says about the values of one type.
import { SymbolFlags, type Checker, type Type } from "typescript/sync";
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

export function truthyVerdict(type: Type): Verdict {
  const unit = unitOf(type);
  if (unit) return certainly(Boolean(unit.value));
  return ["object", "function", "symbol"].includes(typeofOf(type)) ? "always" : "maybe";
}

export function guardVerdict(checker: Checker, type: Type, guarded: Type): Verdict {
  if (isOpen(guarded)) return "maybe";
  if (checker.isTypeAssignableTo(type, guarded)) return "always";
  return membersOf(guarded).some((member) => checker.isTypeAssignableTo(member, type)) ? "maybe" : "never";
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
