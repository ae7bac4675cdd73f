import { isMappedTypeNode, SyntaxKind } from "typescript/ast";
import type { Type } from "typescript/sync";
import type { PackageProgram } from "./package-program.js";

/** A type that stays unevaluated until its parameters are known. */
export interface Operator<Part> {
  /** `conditional`, `mapped`, `index`, `keyof`, `NoInfer`, or a string mapping such as `Uppercase`. */
  readonly name: string;
  /** Conditional: check, extends, true, false. Mapped: keys, value, and the `as` clause. Index: object, key. */
  readonly operands: readonly Part[];
  /** The parameters that it declares: those after `infer`, or a mapped type's key. */
  readonly binds: readonly Part[];
  readonly readonlyModifier?: string;
  readonly optionalModifier?: string;
}

/** Takes a type apart; nothing for one that has no parts known here. */
export function operatorOf(program: PackageProgram, type: Type): Operator<Type> | undefined {
  const of = (name: string, operands: readonly (Type | undefined)[], binds: readonly Type[] = []): Operator<Type> => ({
    name,
    operands: operands.filter((operand) => operand !== undefined),
    binds,
  });
  if (type.isConditionalType()) {
    const parts = [type.getCheckType, type.getExtendsType, type.getTrueType, type.getFalseType];
    const operands = program.askEach(parts, (part) => part.gen());
    return of("conditional", operands, type.getRoot().inferTypeParameters);
  }
  if (type.isIndexedAccessType()) return of("index", [type.getObjectType(), type.getIndexType()]);
  if (type.isSubstitutionType()) return of("NoInfer", [type.getBaseType()]);
  if (type.isIndexType()) return of("keyof", [type.getTarget()]);
  if (type.isStringMappingType()) return of(type.getSymbol()?.name ?? "Uppercase", [type.getTarget()]);
  if (!type.isMappedType()) return undefined;
  const node = type.getSymbol()?.declarations[0]?.resolve(program.project);
  const modifiers = node && isMappedTypeNode(node) ? [node.readonlyToken, node.questionToken] : [];
  const [readonlyModifier = "", optionalModifier = ""] = modifiers.map((token) =>
    token === undefined ? "" : token.kind === SyntaxKind.MinusToken ? "-" : "+",
  );
  return {
    ...of("mapped", [type.getConstraintType(), type.getTemplateType(), type.getNameType()], [type.getTypeParameter()]),
    readonlyModifier,
    optionalModifier,
  };
}
