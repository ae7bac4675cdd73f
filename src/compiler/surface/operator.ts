import { isMappedTypeNode, SyntaxKind } from "typescript/ast";
import type { Type } from "typescript/sync";
import type { TypeView } from "./type-view.js";

/** A type that stays unevaluated until its parameters are known. */
export interface Operator {
  /** `conditional`, `mapped`, `index`, `keyof`, `NoInfer`, or a string mapping such as `Uppercase`. */
  readonly name: string;
  /** Conditional: check, extends, true, false. Mapped: keys, value, and the `as` clause. Index: object, key. */
  readonly operands: readonly TypeView[];
  /** The parameters that it declares: those after `infer`, or a mapped type's key. */
  readonly binds: readonly TypeView[];
  readonly readonlyModifier?: string;
  readonly optionalModifier?: string;
}

/** Takes apart the type behind a view. */
export function operatorOf(view: TypeView, type: Type): Operator {
  const { program } = view;
  const of = (name: string, operands: readonly (Type | undefined)[], binds: readonly Type[] = []): Operator => ({
    name,
    operands: operands.flatMap((operand) => (operand ? [view.sibling(operand)] : [])),
    binds: binds.map((bound) => view.sibling(bound)),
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
  if (!type.isMappedType()) return of(view.text, []);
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
