import * as ast from "typescript/ast";
import { SyntaxKind, type CallExpression, type Node } from "typescript/ast";
import { unwrapped } from "../static-values.js";
import { nodesIn, type ScriptExports } from "./script-syntax.js";

// Each way to the object of exports is looked at. Unless all are used in a form that is known here, nothing is known.

const NOTHING: ScriptExports = { names: [], passedOn: [] };

const named = (name: string | undefined): ScriptExports | undefined =>
  name === undefined || name === "__proto__" ? undefined : { names: [name], passedOn: [] };

function merged(parts: readonly (ScriptExports | undefined)[]): ScriptExports | undefined {
  if (!parts.every((part) => part !== undefined)) return undefined;
  return { names: parts.flatMap(({ names }) => names), passedOn: parts.flatMap(({ passedOn }) => passedOn) };
}

function isNamed(node: Node | undefined, name: string): boolean {
  return node !== undefined && ast.isIdentifier(node) && node.text === name;
}

function literalText(node: Node | undefined): string | undefined {
  return node && (ast.isStringLiteral(node) || ast.isNoSubstitutionTemplateLiteral(node)) ? node.text : undefined;
}

/** The `b` of `a.b` or `a["b"]`. */
function accessedName(node: Node): string | undefined {
  if (ast.isPropertyAccessExpression(node)) return node.name.text;
  return ast.isElementAccessExpression(node) ? literalText(node.argumentExpression) : undefined;
}

function isModuleExports(node: Node): boolean {
  return ast.isPropertyAccessExpression(node) && isNamed(node.expression, "module") && node.name.text === "exports";
}

/** What is assigned to a node, if it stands left of an `=`. */
function assignedTo(node: Node): Node | undefined {
  const { parent } = node;
  const isAssignment = ast.isBinaryExpression(parent) && parent.operatorToken.kind === SyntaxKind.EqualsToken;
  return isAssignment && parent.left === node ? unwrapped(parent.right) : undefined;
}

/** The `f` of `f()`, `a.f()` or `(0, a.f)()`. */
function calledName({ expression }: CallExpression): string | undefined {
  const callee = unwrapped(expression);
  const isDetached = ast.isBinaryExpression(callee) && callee.operatorToken.kind === SyntaxKind.CommaToken;
  const last = isDetached ? callee.right : callee;
  return ast.isIdentifier(last) ? last.text : accessedName(last);
}

/** Whether nothing gets the value of an expression. */
function isDiscarded({ parent }: Node): boolean {
  const isSequence =
    ast.isBinaryExpression(parent) &&
    [SyntaxKind.CommaToken, SyntaxKind.AmpersandAmpersandToken].includes(parent.operatorToken.kind);
  return isSequence || ast.isParenthesizedExpression(parent) ? isDiscarded(parent) : ast.isExpressionStatement(parent);
}

function required(node: Node | undefined): ScriptExports | undefined {
  const isRequire = node !== undefined && ast.isCallExpression(node) && isNamed(node.expression, "require");
  const specifier = isRequire ? literalText(node.arguments[0]) : undefined;
  return specifier === undefined ? undefined : { names: [], passedOn: [specifier] };
}

function propertiesOf(node: Node | undefined): ScriptExports | undefined {
  if (node === undefined || !ast.isObjectLiteralExpression(node)) return undefined;
  // A method could add to its object.
  if (nodesIn(node).some(({ kind }) => kind === SyntaxKind.ThisKeyword)) return undefined;
  return merged(
    Array.from(node.properties, (property) => {
      if (ast.isSpreadAssignment(property)) return required(property.expression);
      return named(ast.isIdentifier(property.name) ? property.name.text : literalText(property.name));
    }),
  );
}

/** The variable in which esbuild gathers the exports: the `a` of `module.exports = __toCommonJS(a)`. */
function holderIn(value: Node | undefined): string | undefined {
  const isWrapped = value !== undefined && ast.isCallExpression(value) && calledName(value) === "__toCommonJS";
  const holder = isWrapped ? value.arguments[0] : undefined;
  return holder && ast.isIdentifier(holder) ? holder.text : undefined;
}

/** What a compiler's helper adds to the exports, which are its argument at `position`. */
function addedByCall(call: CallExpression, position: number): ScriptExports | undefined {
  const [first, second] = call.arguments;
  const helper = calledName(call);
  if (helper === "__toCommonJS") return isModuleExportsValue(call) ? NOTHING : undefined;
  if (!isDiscarded(call)) return undefined;
  if (helper === "defineProperty" && position === 0) return named(literalText(second));
  if (helper === "__export" && position === 0) return propertiesOf(second);
  if (helper === "__exportStar" && position === 1) return required(first);
  return helper === "__reExport" ? required(second) : undefined;
}

function isModuleExportsValue({ parent }: Node): boolean {
  return ast.isBinaryExpression(parent) && isModuleExports(parent.left);
}

/** What one use of the object of exports may add to it. */
function addedByUse(node: Node): ScriptExports | undefined {
  const { parent } = node;
  if (ast.isTypeOfExpression(parent)) return NOTHING;
  if (ast.isCallExpression(parent))
    return addedByCall(
      parent,
      [...parent.arguments].findIndex((argument) => argument === node),
    );
  if (ast.isVariableDeclaration(parent)) return parent.name === node ? propertiesOf(parent.initializer) : undefined;
  if (ast.isPropertyAccessExpression(parent) || ast.isElementAccessExpression(parent)) {
    // A method gets the object as `this`.
    const isCalled = ast.isCallExpression(parent.parent) && parent.parent.expression === parent;
    return isCalled ? undefined : named(accessedName(parent));
  }
  const value = isModuleExports(node) && isDiscarded(parent) ? assignedTo(node) : undefined;
  return holderIn(value) === undefined ? (required(value) ?? propertiesOf(value)) : NOTHING;
}

function isBelow(node: Node, matches: (above: Node) => boolean): boolean {
  for (let above = node.parent; !ast.isSourceFile(above); above = above.parent) if (matches(above)) return true;
  return false;
}

/** Helpers and bundled modules have an `exports` or a `module` of their own. */
function isParameter(node: Node, name: string): boolean {
  return isBelow(
    node,
    (above) =>
      (ast.isFunctionDeclaration(above) ||
        ast.isFunctionExpression(above) ||
        ast.isArrowFunction(above) ||
        ast.isMethodDeclaration(above)) &&
      above.parameters.some((parameter) => isNamed(parameter.name, name)),
  );
}

function isPropertyName(node: Node): boolean {
  const { parent } = node;
  const hasKey = ast.isPropertyAccessExpression(parent) || ast.isPropertyAssignment(parent);
  return hasKey && parent.name === node;
}

/** Outside functions, `this` is the object of exports, and `arguments` holds it. */
function isAtTop(node: Node): boolean {
  return !isBelow(
    node,
    (above) =>
      ast.isFunctionDeclaration(above) ||
      ast.isFunctionExpression(above) ||
      ast.isMethodDeclaration(above) ||
      ast.isClassDeclaration(above) ||
      ast.isClassExpression(above),
  );
}

/** As in tsc's `this && this.__exportStar`. */
function asksForHelper({ parent }: Node): boolean {
  return (accessedName(ast.isBinaryExpression(parent) ? parent.right : parent) ?? "").startsWith("__");
}

/** One item if the node is a way to the exports, and else none. */
function usesAt(node: Node, holders: ReadonlySet<string | undefined>): (ScriptExports | undefined)[] {
  if (node.kind === SyntaxKind.ThisKeyword) return isAtTop(node) && !asksForHelper(node) ? [undefined] : [];
  if (!ast.isIdentifier(node)) return [];
  const { text, parent } = node;
  if (text === "eval" || (text === "arguments" && isAtTop(node))) return [undefined];
  const leadsThere = text === "module" || text === "exports" || holders.has(text);
  if (!leadsThere || isPropertyName(node) || isParameter(node, text)) return [];
  if (text !== "module") return [addedByUse(node)];
  if (ast.isTypeOfExpression(parent)) return [];
  return [isModuleExports(parent) ? addedByUse(parent) : undefined];
}

/** A file that is required only for its effects often adds to the exports, as a plug-in does. */
function runsSibling(node: Node): boolean {
  return required(node)?.passedOn[0]?.startsWith(".") === true && isDiscarded(node);
}

/** The object in `0 && (module.exports = { a, b })`, by which esbuild tells Node what a script exports. */
function announcedBy(node: Node): ScriptExports | undefined {
  const group = node.parent.parent;
  const guard = ast.isParenthesizedExpression(group) ? group.parent : undefined;
  const isNeverRun = guard !== undefined && ast.isBinaryExpression(guard) && guard.left.getText() === "0";
  return isNeverRun ? propertiesOf(assignedTo(node)) : undefined;
}

/** What the CommonJS script with these nodes may export. One that shows no exports at all is not understood. */
export function commonJsExports(nodes: readonly Node[]): ScriptExports | undefined {
  const ways = nodes.filter(isModuleExports);
  const holders = new Set(ways.map((node) => holderIn(assignedTo(node))));
  // Minified, the helpers have lost their names, but the announcement is still there.
  const [made, last, more] = ways;
  const isAnnounced = last !== undefined && more === undefined && announcedBy(last) !== undefined;
  const uses = nodes.flatMap((node) => (isAnnounced && node.parent === made ? [] : usesAt(node, holders)));
  if (uses.length === 0 || nodes.some(runsSibling)) return undefined;
  // Any object may be the exports by another way, as that of a module which is required and passed on.
  const assigned = nodes.flatMap((node) => {
    const name = accessedName(node);
    return name !== undefined && assignedTo(node) ? [name] : [];
  });
  const all = merged([...uses, { names: assigned, passedOn: [] }]);
  return all && { ...all, isCommonJs: true };
}
