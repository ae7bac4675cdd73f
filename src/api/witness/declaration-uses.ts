import { declaredTypeOf, typeParametersOf, valueTypeOf } from "../../compiler/package-views/entity-types.js";
import type { Entity } from "../../compiler/package-views/entity.js";
import type { MemberView } from "../../compiler/package-views/member-view.js";
import { memberAccess } from "../../core/source-text.js";
import { signatureOf } from "../compare/observation.js";
import type { PlacedDifference } from "../compare/placement.js";
import { constraintOf, requiredCount } from "../compare/type-parameters.js";
import { plainEnding } from "./endings.js";
import { deadEnd } from "./module-writer.js";
import { block } from "./route-writer.js";
import { literalText } from "./type-printer.js";
import type { ValueWriter } from "./values.js";

function override(values: ValueWriter, member: MemberView): string {
  const name = `${member.visibility === "protected" ? "protected " : ""}${member.form === "accessor" ? "get " : ""}${values.key(member)}`;
  return member.form === "property" ? `${name} = ${values.anything};` : `${name}(): any { return ${values.anything}; }`;
}

function subclass(values: ValueWriter, base: string, entity: Entity, extra?: MemberView): string {
  const abstracts = [...(declaredTypeOf(entity)?.members.values() ?? [])].filter(
    (member) => member.isAbstract && member.key !== extra?.key,
  );
  const members = [...abstracts, ...(extra ? [extra] : [])].map((member) => override(values, member));
  return `class Mine extends ${base}${values.typeArguments(typeParametersOf(entity))} ${members.length === 0 ? "{}" : block(members.join("\n"))}`;
}

function exhaustiveSwitch(values: ValueWriter, name: string, entity: Entity): string {
  const value = values.writer.given(name);
  const cases = [...entity.enumValues.keys()].map((member) => `case ${name}${memberAccess(member)}:`);
  return `switch (${value}) ${block([...cases, "  break;", "default:", `  ${value} satisfies never;`].join("\n"))}`;
}

/** A witness for a difference in a declaration as a whole, rather than in some type within it. */
export function declarationUse(difference: PlacedDifference, values: ValueWriter): string | undefined {
  const { kind, address, entity, meaning, route } = difference;
  const { writer, types } = values;
  if (kind === "entry-removed")
    return address.scope.condition === "browser" ? undefined : `${writer.importEntry(address.scope)};`;
  const [first] = route;
  if (entity === undefined || signatureOf(difference) !== undefined || route.length > 1) return undefined;
  const name = (): string => writer.refer(address);
  const parameters = typeParametersOf(entity);
  const typeUse = (count: number): string => `export type Used = ${name()}${values.typeArguments(parameters, count)};`;
  if (first) {
    const isOfClass = first.at === "member" && entity.is("class") && meaning === "type";
    return isOfClass && (kind === "form-changed" || kind === "made-abstract")
      ? subclass(values, name(), entity, kind === "form-changed" ? first.member : undefined)
      : undefined;
  }
  switch (difference.kind) {
    case "export-removed":
    case "value-removed":
    case "type-removed":
      if (meaning === "value") {
        // A const enum is a value only before a dot.
        const [only] = entity.is("const enum") ? entity.enumValues.keys() : [];
        return `${name()}${only === undefined ? "" : memberAccess(only)};`;
      }
      return entity.isType
        ? typeUse(requiredCount(parameters))
        : `export import Used = ${name()};`.replace(/^export import Used = \w+;$/, "");
    case "assignment-removed":
      return plainEnding(values).read?.(name(), valueTypeOf(entity)?.unnamed() ?? deadEnd());
    case "made-readonly":
      return `${name()} = ${values.anything};`;
    case "abstract-member-added":
      return subclass(values, name(), entity);
    case "constraint-narrowed": {
      const parameter = parameters[difference.index];
      if (parameter) types.bind(parameter, types.print(constraintOf(parameter)));
      return typeUse(parameters.length);
    }
    case "type-parameter-removed":
      return typeUse(parameters.length);
    case "type-parameter-required":
      return typeUse(requiredCount(parameters));
    case "enum-member-removed":
      return `${name()}${memberAccess(difference.name)};`;
    case "enum-value-changed":
      return `const stored: ${literalText(difference.values[0])} = ${name()}${memberAccess(difference.name)};`;
    case "enum-member-added":
      return exhaustiveSwitch(values, name(), entity);
    case "enum-made-const":
      return `Object.values(${name()});`;
    default:
      return undefined;
  }
}
