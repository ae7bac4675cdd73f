import * as ast from "typescript/ast";
import { SyntaxKind, type Node, type SourceFile } from "typescript/ast";
import { nameOfKey } from "../key-name.js";
import { hasModifier } from "../modifiers.js";
import { initializersIn, unwrapped } from "../static-values.js";
import { nameOf } from "./documentation.js";
import { isVisible } from "./member-nodes.js";

/** What a parameter is when a caller leaves it out. Declaration files do not say, so it is read from a source. */
export interface ParameterDefault {
  /** The name of the declaration, in which `place` is. */
  readonly owner: string;
  /** As in `.get(options).timeout`. */
  readonly place: string;
  /** The same by position, as renaming a parameter changes nothing. */
  readonly key: string;
  /** As it is written; `undefined` for an optional parameter that has none. */
  readonly text: string;
  /** The same without layout, comments or kind of quotes. */
  readonly form: string;
}

type Where = Pick<ParameterDefault, "owner" | "place" | "key">;

/** An end to a constant that names itself. */
const MOST_STEPS = 8;

function extended(where: Where, place: string, key = place): Where {
  return { owner: where.owner, place: where.place + place, key: where.key + key };
}

class DefaultReader {
  readonly found: ParameterDefault[] = [];
  private readonly constants: ReadonlyMap<string, Node>;

  constructor(file: SourceFile) {
    this.constants = initializersIn(file);
  }

  /** A constant of the same file stands for its value. */
  private resolved(written: Node, steps = 0): Node {
    const node = unwrapped(written);
    const value = ast.isIdentifier(node) && steps < MOST_STEPS ? this.constants.get(node.text) : undefined;
    return value ? this.resolved(value, steps + 1) : node;
  }

  private formOf(written: Node, depth = 0): string {
    const node = depth < MOST_STEPS ? this.resolved(written) : written;
    if (ast.isStringLiteral(node) || ast.isNoSubstitutionTemplateLiteral(node)) return JSON.stringify(node.text);
    if (ast.isNumericLiteral(node)) return String(Number(node.text));
    if (ast.isIdentifier(node)) return node.text;
    const parts = [...node.childrenIter()]
      .filter((child) => !ast.isTypeNode(child) || ast.isExpression(child))
      .map((child) => ("name" in node && node.name === child ? nameOfKey(child) : this.formOf(child, depth + 1)));
    const operator = ast.isPrefixUnaryExpression(node) ? node.operator : "";
    const ordered = ast.isObjectLiteralExpression(node) ? parts.toSorted() : parts;
    return `(${node.kind}${operator} ${parts.length > 0 || ast.isArrayLiteralExpression(node) || ast.isObjectLiteralExpression(node) ? ordered.join() : node.getText()})`;
  }

  private add(where: Where, value: Node | undefined): void {
    const text = value ? this.resolved(value).getText().replace(/\s+/g, " ") : "undefined";
    this.found.push({ ...where, text, form: value ? this.formOf(value) : "undefined" });
  }

  private binding(where: Where, name: Node): void {
    for (const element of ast.isObjectBindingPattern(name) ? name.elements : []) {
      if (element.name === undefined) continue;
      const inner = extended(where, `.${nameOfKey(element.propertyName ?? element.name)}`);
      this.add(inner, element.initializer);
      this.binding(inner, element.name);
    }
  }

  private parameters(where: Where, parameters: readonly ast.ParameterDeclaration[]): void {
    const passed = parameters.filter(({ name }) => name.getText() !== "this");
    for (const [index, { name, initializer, questionToken }] of passed.entries()) {
      const inner = extended(where, `(${ast.isIdentifier(name) ? name.text : index})`, `(${index})`);
      if (initializer || questionToken) this.add(inner, initializer);
      this.binding(inner, name);
    }
  }

  /** Goes into functions, and the members of classes and objects. */
  value(where: Where, written: Node): void {
    const node = unwrapped(written);
    const isFunction =
      ast.isFunctionDeclaration(node) ||
      ast.isFunctionExpression(node) ||
      ast.isArrowFunction(node) ||
      ast.isMethodDeclaration(node) ||
      ast.isConstructorDeclaration(node);
    // An overload has no body, and no defaults.
    if (isFunction) return node.body && this.parameters(where, node.parameters);
    if (ast.isVariableDeclaration(node) || ast.isPropertyDeclaration(node) || ast.isPropertyAssignment(node))
      return node.initializer && this.value(where, node.initializer);
    const isClass = ast.isClassDeclaration(node) || ast.isClassExpression(node);
    const members: readonly Node[] = isClass
      ? node.members
      : ast.isObjectLiteralExpression(node)
        ? node.properties
        : [];
    for (const member of members.filter(isVisible)) {
      const place = `.${nameOf(member)}`;
      this.value(extended(where, place, hasModifier(member, SyntaxKind.StaticKeyword) ? `:${place}` : place), member);
    }
  }

  statement(node: Node): void {
    const isDeclaration =
      ast.isFunctionDeclaration(node) || ast.isClassDeclaration(node) || ast.isVariableDeclaration(node);
    const start = { owner: nameOf(node) || "default", place: "", key: "" };
    if (isDeclaration) this.value(start, node);
    else if (ast.isExportAssignment(node)) this.value(start, node.expression);
    else if (node.kind !== SyntaxKind.Block && !ast.isExpressionStatement(node))
      node.forEachChild((child) => this.statement(child));
  }
}

/** The defaults of all that a source file declares, and of the members that consumers see. */
export function parameterDefaultsIn(file: SourceFile): ParameterDefault[] {
  const reader = new DefaultReader(file);
  reader.statement(file);
  return reader.found;
}
