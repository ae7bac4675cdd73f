// The syntax of branching: which statements have no fallback, and what their branches test. No types are asked for.
import {
  isBinaryExpression,
  isCallExpression,
  isCaseClause,
  isIfStatement,
  isNonNullExpression,
  isParenthesizedExpression,
  isPrefixUnaryExpression,
  isSatisfiesExpression,
  isSwitchStatement,
  SyntaxKind,
  type BinaryExpression,
  type CallExpression,
  type IfStatement,
  type Node,
  type SourceFile,
  type SwitchStatement,
} from "typescript/ast";
import type { Branching, Condition } from "../../shape/branching.js";

/** One question about `operand`. An equality may be about either side. */
export type Test =
  | { readonly kind: "equals"; readonly operand: Node; readonly other: Node; readonly isLoose: boolean }
  | { readonly kind: "instanceof" | "in"; readonly operand: Node; readonly other: Node }
  | { readonly kind: "call"; readonly operand: CallExpression }
  | { readonly kind: "falsy"; readonly operand: Node };

export interface OpenStatement {
  readonly form: Branching["form"];
  readonly node: Node;
  readonly branches: readonly Condition<Test>[];
}

export function unwrap(node: Node): Node {
  const isWrapper = isParenthesizedExpression(node) || isNonNullExpression(node) || isSatisfiesExpression(node);
  return isWrapper ? unwrap(node.expression) : node;
}

function asking(test: Test): Condition<Test> {
  return { kind: "test", test };
}

/** `if (value)` names the values that it leaves out, as `value !== undefined` does. */
function truthy(operand: Node): Condition<Test> {
  return { kind: "not", operand: asking({ kind: "falsy", operand }) };
}

function binaryCondition(node: BinaryExpression): Condition<Test> {
  const [left, right] = [unwrap(node.left), unwrap(node.right)];
  const equals = (isLoose: boolean): Condition<Test> =>
    asking({ kind: "equals", operand: left, other: right, isLoose });
  switch (node.operatorToken.kind) {
    case SyntaxKind.BarBarToken:
      return { kind: "or", operands: [left, right].map(conditionOf) };
    case SyntaxKind.AmpersandAmpersandToken:
      return { kind: "and", operands: [left, right].map(conditionOf) };
    case SyntaxKind.EqualsEqualsEqualsToken:
      return equals(false);
    case SyntaxKind.EqualsEqualsToken:
      return equals(true);
    case SyntaxKind.ExclamationEqualsEqualsToken:
      return { kind: "not", operand: equals(false) };
    case SyntaxKind.ExclamationEqualsToken:
      return { kind: "not", operand: equals(true) };
    case SyntaxKind.InstanceOfKeyword:
      return asking({ kind: "instanceof", operand: left, other: right });
    case SyntaxKind.InKeyword:
      return asking({ kind: "in", operand: right, other: left });
    default:
      return truthy(node);
  }
}

function conditionOf(written: Node): Condition<Test> {
  const node = unwrap(written);
  if (isBinaryExpression(node)) return binaryCondition(node);
  if (isPrefixUnaryExpression(node) && node.operator === SyntaxKind.ExclamationToken)
    return { kind: "not", operand: conditionOf(node.operand) };
  return isCallExpression(node) ? asking({ kind: "call", operand: node }) : truthy(node);
}

function openSwitch(node: SwitchStatement): OpenStatement | undefined {
  const { clauses } = node.caseBlock;
  const labels = clauses.flatMap((clause) => (isCaseClause(clause) ? [unwrap(clause.expression)] : []));
  if (labels.length < clauses.length) return undefined;
  const operand = unwrap(node.expression);
  const branches = labels.map((other) =>
    operand.kind === SyntaxKind.TrueKeyword
      ? conditionOf(other)
      : asking({ kind: "equals", operand, other, isLoose: false }),
  );
  return { form: "switch", node, branches };
}

function openChain(node: IfStatement): OpenStatement | undefined {
  const isLink = isIfStatement(node.parent) && node.parent.elseStatement === node;
  if (isLink || node.elseStatement === undefined) return undefined;
  const branches: Condition<Test>[] = [];
  let link: Node | undefined = node;
  for (; link && isIfStatement(link); link = link.elseStatement) branches.push(conditionOf(link.expression));
  return link === undefined ? { form: "if", node, branches } : undefined;
}

/** Each `switch` without a `default`, and each `if … else if` chain without an `else`. */
export function openStatementsIn(file: SourceFile): OpenStatement[] {
  const found: OpenStatement[] = [];
  // Generated code can nest deeper than the call stack.
  const pending: Node[] = [file];
  for (let node = pending.pop(); node; node = pending.pop()) {
    const open = isSwitchStatement(node) ? openSwitch(node) : isIfStatement(node) ? openChain(node) : undefined;
    if (open) found.push(open);
    node.forEachChild((child) => void pending.push(child));
  }
  return found;
}
