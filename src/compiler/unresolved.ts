import {
  isCallExpression,
  isIdentifier,
  isPropertyDeclaration,
  isExpressionWithTypeArguments,
  isImportDeclaration,
  isImportTypeNode,
  isSourceFile,
  isTypeQueryNode,
  isTypeReferenceNode,
  isVariableDeclaration,
  SyntaxKind,
  type Node,
  type SourceFile,
} from "typescript/ast";
import { SymbolFlags, type Symbol } from "typescript/sync";
import { errorAt, type Finding } from "../core/finding.js";
import type { ProgramReader } from "./program-reader.js";
import { placeOfDiagnostic } from "./tsconfig.js";

const BODIES = new Set([SyntaxKind.Block, SyntaxKind.Decorator]);

/** Behaviour never becomes data, so what it refers to need not resolve. */
const SIGNATURES = new Set([
  SyntaxKind.ArrowFunction,
  SyntaxKind.CallSignature,
  SyntaxKind.ConstructorType,
  SyntaxKind.FunctionType,
  SyntaxKind.MethodDeclaration,
  SyntaxKind.MethodSignature,
]);

/** A finding about a name that an import does not give. */
export interface FailedImport {
  readonly finding: Finding;
  readonly specifier: string;
}

export interface Faults {
  readonly findings: readonly Finding[];
  readonly failedImports: readonly FailedImport[];
}

function referencedName(node: Node): Node | undefined {
  if (isTypeReferenceNode(node)) return node.typeName;
  if (isExpressionWithTypeArguments(node)) return node.expression;
  if (isImportTypeNode(node)) return node.qualifier;
  // A type may be taken from a value, as `typeof schema` takes it.
  if (isCallExpression(node) && isIdentifier(node.expression)) return node.expression;
  return isTypeQueryNode(node) ? node.exprName : undefined;
}

function importOf(name: Node, reader: ProgramReader): string | undefined {
  const first = name.getFirstToken() ?? name;
  const symbol = reader.symbolAt(first);
  for (let node = symbol && reader.nodesOf(symbol)[0]; node && !isSourceFile(node); node = node.parent) {
    if (isImportDeclaration(node)) return node.moduleSpecifier.getText();
  }
  return undefined;
}

function unresolvedFinding(reader: ProgramReader, name: Node, typeName: string, module: string | undefined): Finding {
  const cause =
    module === undefined
      ? "is not declared; declare or import it"
      : `cannot be imported from ${module}; correct the import, or install the package and its types`;
  return errorAt(reader.placeOf(name), "type-unresolved", `${typeName} needs ${name.getText()}, which ${cause}`);
}

export function syntaxFindings(reader: ProgramReader, file: SourceFile): Finding[] {
  const [first] = reader.syntaxErrorsIn(file.fileName);
  if (first === undefined) return [];
  const message = `${first.text} Mend this syntax error, as the types in the file cannot be trusted with it.`;
  return [errorAt(placeOfDiagnostic(reader.dir, first), "source-syntax-invalid", message)];
}

/**
 * Why a type cannot be trusted: names that do not resolve, and syntax errors, in the project's declarations that it
 * is made of. The checker hides these: `extends Missing` adds no members, and `Partial<Missing>` takes anything.
 */
export function findFaults(
  reader: ProgramReader,
  root: Symbol,
  { seesSignatures = false }: { readonly seesSignatures?: boolean } = {},
): Faults {
  const findings: Finding[] = [];
  const failedImports: FailedImport[] = [];
  const report = (finding: Finding, quoted: string | undefined): void => {
    findings.push(finding);
    if (quoted !== undefined) failedImports.push({ finding, specifier: quoted.slice(1, -1) });
  };
  const files = new Set<SourceFile>();
  const symbols = new Set([root]);
  const visit = (node: Node): void => {
    if (BODIES.has(node.kind) || (!seesSignatures && SIGNATURES.has(node.kind))) return;
    if (isImportTypeNode(node) && reader.checker.getTypeFromTypeNode(node).isErrorType()) {
      const message = `${root.name} needs ${node.getText()}, which does not resolve; correct the import, or install the package and its types`;
      report(errorAt(reader.placeOf(node), "type-unresolved", message), node.argument.getText());
      return;
    }
    const name = referencedName(node);
    if (name && name.getText() !== "const") {
      const named = reader.symbolAt(name);
      const symbol = named && reader.target(named);
      const isMissing =
        symbol === undefined ||
        (symbol.declarations.length === 0 && reader.checker.getTypeAtLocation(node).isErrorType());
      const module = isMissing ? importOf(name, reader) : undefined;
      if (isMissing) report(unresolvedFinding(reader, name, root.name, module), module);
      else if (!(symbol.flags & (SymbolFlags.TypeParameter | SymbolFlags.ValueModule))) symbols.add(symbol);
    }
    // Where a member or a variable has a type, its initial value does not bear on it.
    if ((isPropertyDeclaration(node) || isVariableDeclaration(node)) && node.type) visit(node.type);
    else node.forEachChild(visit);
  };
  for (const symbol of symbols) {
    if (reader.isForeign(symbol)) continue;
    for (const node of reader.nodesOf(symbol)) {
      files.add(node.getSourceFile());
      visit(node);
    }
  }
  const broken = [...files].flatMap((file) => syntaxFindings(reader, file));
  return broken.length > 0 ? { findings: broken, failedImports: [] } : { findings, failedImports };
}
