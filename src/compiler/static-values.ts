import path from "node:path";
import * as ast from "typescript/ast";
import type { Node, SourceFile } from "typescript/ast";
import type { API } from "typescript/sync";
import { toPosix } from "../core/paths.js";
import { objectOrEmpty, type JsonObject } from "../core/read.js";
import { nameOfKey } from "./key-name.js";

/** Far more than a constant that names a constant takes, and an end to one that names itself. */
const DEEPEST = 12;

/** Parses one file alone, without what it imports. */
export function withParsed<Result>(api: API, file: string, use: (parsed: SourceFile) => Result): Result {
  const retained = api.createSourceFileFromFile(toPosix(file));
  try {
    return use(retained.sourceFile);
  } finally {
    retained.dispose();
  }
}

/** What each variable at the top of a file starts as. */
export function initializersIn(file: SourceFile): Map<string, Node> {
  const declarations = file.statements
    .filter(ast.isVariableStatement)
    .flatMap(({ declarationList }) => [...declarationList.declarations]);
  return new Map(declarations.flatMap(({ name, initializer }) => (initializer ? [[name.getText(), initializer]] : [])));
}

/** An expression without the brackets and type assertions around it. */
export function unwrapped(node: Node): Node {
  const isWrapper = ast.isParenthesizedExpression(node) || ast.isAsExpression(node) || ast.isSatisfiesExpression(node);
  return isWrapper ? unwrapped(node.expression) : node;
}

function valueOf(written: Node, constants: ReadonlyMap<string, Node>, depth: number): unknown {
  const node = unwrapped(written);
  const inner = (part: Node | undefined): unknown =>
    part && depth < DEEPEST ? valueOf(part, constants, depth + 1) : undefined;
  if (ast.isStringLiteral(node) || ast.isNoSubstitutionTemplateLiteral(node)) return node.text;
  if (ast.isIdentifier(node)) return inner(constants.get(node.text));
  if (ast.isArrayLiteralExpression(node)) return Array.from(node.elements, inner);
  if (ast.isCallExpression(node) || ast.isNewExpression(node)) {
    // As in `resolve(__dirname, "src", "main.ts")`, or `fileURLToPath(new URL("src/main.ts", import.meta.url))`.
    const parts = Array.from(node.arguments ?? [], inner).filter((part) => typeof part === "string");
    return parts.length > 0 ? path.posix.join(...parts) : undefined;
  }
  if (!ast.isObjectLiteralExpression(node)) return undefined;
  return Object.fromEntries(
    node.properties.flatMap((property): [string, unknown][] => {
      if (ast.isSpreadAssignment(property)) return Object.entries(inner(property.expression) ?? {});
      const name = nameOfKey(property.name);
      return [[name, inner(ast.isPropertyAssignment(property) ? property.initializer : constants.get(name))]];
    }),
  );
}

/** Each object literal of a script, with the texts, lists and objects in it that are known without running it. */
export function objectLiteralsIn(api: API, file: string): JsonObject[] {
  return withParsed(api, file, (parsed) => {
    const constants = initializersIn(parsed);
    const objects: JsonObject[] = [];
    const visit = (node: Node): void => {
      if (ast.isObjectLiteralExpression(node)) objects.push(objectOrEmpty(valueOf(node, constants, 0)));
      node.forEachChild(visit);
    };
    visit(parsed);
    return objects;
  });
}
