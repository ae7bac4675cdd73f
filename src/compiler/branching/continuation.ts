// Whether the code after an `if` chain stands in for its `else`. No types are asked for.
import {
  isBlock,
  isCaseClause,
  isDefaultClause,
  isIfStatement,
  isPropertyAccessExpression,
  isSourceFile,
  isThrowStatement,
  SyntaxKind,
  type Node,
} from "typescript/ast";
import { subjectKey } from "./readings.js";

const JUMPS: ReadonlySet<SyntaxKind> = new Set([
  SyntaxKind.ReturnStatement,
  SyntaxKind.ThrowStatement,
  SyntaxKind.ContinueStatement,
  SyntaxKind.BreakStatement,
]);

function jumpsAway(statement: Node | undefined): boolean {
  if (statement === undefined) return false;
  if (isBlock(statement)) return statement.statements.some(jumpsAway);
  if (isIfStatement(statement)) return jumpsAway(statement.thenStatement) && jumpsAway(statement.elseStatement);
  return JUMPS.has(statement.kind);
}

function everyBranchJumpsAway(chain: Node): boolean {
  for (let link: Node | undefined = chain; link && isIfStatement(link); link = link.elseStatement)
    if (!jumpsAway(link.thenStatement)) return false;
  return true;
}

/** What runs after a statement, up to the end of its function, loop or clause. */
function statementsAfter(statement: Node): Node[] {
  const { parent } = statement;
  if (isIfStatement(parent)) return statementsAfter(parent);
  if (!isBlock(parent) && !isCaseClause(parent) && !isDefaultClause(parent) && !isSourceFile(parent)) return [];
  const later = parent.statements.filter(({ pos }) => pos >= statement.end);
  return isBlock(parent) && !later.some(jumpsAway) ? [...later, ...statementsAfter(parent)] : later;
}

/** To name a value in an error is not to handle it. */
function uses(statements: readonly Node[], value: Node): boolean {
  const key = subjectKey(value);
  const pending = [...statements];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.kind === value.kind && subjectKey(node) === key) return true;
    if (isPropertyAccessExpression(node)) pending.push(node.expression);
    else if (!isThrowStatement(node)) node.forEachChild((child) => void pending.push(child));
  }
  return false;
}

/** Only the cases that no branch takes get past such a chain. A bare `return 0` there would swallow them unseen. */
export function isContinued(chain: Node, values: readonly Node[]): boolean {
  if (!isIfStatement(chain) || !everyBranchJumpsAway(chain)) return false;
  const later = statementsAfter(chain);
  return values.some((value) => uses(later, value));
}
