import {
  isBindingElement,
  isCallExpression,
  isElementAccessExpression,
  isIdentifier,
  isLiteralExpression,
  isObjectBindingPattern,
  isPropertyAccessExpression,
  isStringLiteral,
  isTypeOfExpression,
  isVariableDeclaration,
  NodeFlags,
  SyntaxKind,
  type CallExpression,
  type Node,
} from "typescript/ast";
import type { ProgramReader } from "../program-reader.js";
import { calledSymbol } from "./case-names.js";
import { unwrap } from "./statements.js";

/** One way to see an expression: as a subject itself, or as something that is read from a subject. */
export type Reading = { readonly subject: Node } & (
  | { readonly view: "value" | "typeof" }
  | { readonly view: "property"; readonly name: string }
  | { readonly view: "case"; readonly call: CallExpression }
);

/** Equal for two spellings of one value. */
export function subjectKey(subject: Node): string {
  if (isObjectBindingPattern(subject)) return `{${subject.pos}}`;
  return isPropertyAccessExpression(subject)
    ? `${subjectKey(unwrap(subject.expression))}.${subject.name.text}`
    : subject.getText();
}

/** `Job.caseOf` or `caseOfJob`, also where it is imported under another name. */
function isCaseOf(reader: ProgramReader, callee: Node): boolean {
  const name = isPropertyAccessExpression(callee) ? callee.name.text : calledSymbol(reader, callee)?.name;
  return /^caseOf(?![a-z])/.test(name ?? "");
}

function directReading(reader: ProgramReader, node: Node): Reading | undefined {
  if (isTypeOfExpression(node)) return { subject: unwrap(node.expression), view: "typeof" };
  if (isPropertyAccessExpression(node))
    return { subject: unwrap(node.expression), view: "property", name: node.name.text };
  if (isElementAccessExpression(node) && isStringLiteral(node.argumentExpression))
    return { subject: unwrap(node.expression), view: "property", name: node.argumentExpression.text };
  if (!isCallExpression(node)) return undefined;
  const [argument] = node.arguments;
  return argument && isCaseOf(reader, node.expression)
    ? { subject: unwrap(argument), view: "case", call: node }
    : undefined;
}

/** The value of a variable that is never assigned again. */
function constantValue(declaration: Node): Node | undefined {
  const isConstant = isVariableDeclaration(declaration) && declaration.parent.flags & NodeFlags.Const;
  return isConstant && declaration.initializer ? unwrap(declaration.initializer) : undefined;
}

/** What a name stands for, as after `const { kind } = shape` or `const kind = shape.kind`. */
function storedReading(reader: ProgramReader, name: Node): Reading | undefined {
  const handle = reader.checker.getSymbolAtLocation(name)?.valueDeclaration;
  const isLocal = handle?.kind === SyntaxKind.VariableDeclaration || handle?.kind === SyntaxKind.BindingElement;
  const declaration = isLocal && !reader.isForeignFile(handle.path) && handle.resolve(reader.program.getProject());
  if (!declaration) return undefined;
  if (!isBindingElement(declaration)) {
    const value = constantValue(declaration);
    return value && directReading(reader, value);
  }
  const { parent: pattern, propertyName = declaration.name, dotDotDotToken, initializer } = declaration;
  if (!isObjectBindingPattern(pattern) || dotDotDotToken || initializer || propertyName === undefined) return undefined;
  if (!isIdentifier(propertyName) && !isStringLiteral(propertyName)) return undefined;
  return { subject: constantValue(pattern.parent) ?? pattern, view: "property", name: propertyName.text };
}

/** `order.status` may be the tag of the union `order`, or a union itself. */
export function readingsOf(reader: ProgramReader, node: Node): Reading[] {
  if (isLiteralExpression(node)) return [];
  const derived = isIdentifier(node) ? storedReading(reader, node) : directReading(reader, node);
  return [...(derived ? [derived] : []), { subject: node, view: "value" }];
}
