import * as ast from "typescript/ast";
import { NodeFlags, SyntaxKind, type Node } from "typescript/ast";
import { propertyName, quote } from "../../core/source-text.js";
import { compareText } from "../../core/strings.js";
import type { Entity } from "./entity.js";
import { marksOf, type Mark } from "./marks.js";
import type { Syntax } from "./syntax.js";
import { block } from "./text-layout.js";
import { modifiersOf, printMembers, TypeText, withMarks, type Spell } from "./type-text.js";

/** A declaration without `export` or `declare`. */
export interface DeclarationText {
  readonly marks: readonly Mark[];
  readonly text: string;
}

function marksOfAll(parts: readonly Syntax[]): Mark[] {
  return parts.flatMap(({ marks }) => marks).sort(compareText);
}

/** A class, or all declarations of an interface as one. */
function structureText(keyword: string, name: string, parts: readonly Syntax[], spell: Spell): DeclarationText[] {
  // The overloads of a later declaration are tried first.
  const declarations = parts.toReversed().flatMap((syntax) => {
    const { node } = syntax;
    return ast.isClassDeclaration(node) || ast.isInterfaceDeclaration(node)
      ? [{ node, text: new TypeText(syntax, spell) }]
      : [];
  });
  const [first] = declarations;
  if (first === undefined) return [];
  const [generics = ""] = declarations
    .map(({ node, text }) => text.typeParameters(node.typeParameters))
    .sort((a, b) => b.length - a.length || compareText(a, b));
  const heritage = (token: SyntaxKind, word: string): string => {
    const types = declarations.flatMap(({ node, text }) =>
      (node.heritageClauses ?? [])
        .filter((clause) => clause.token === token)
        .flatMap((clause) => Array.from<Node>(clause.types).map((type) => text.type(type))),
    );
    return types.length === 0 ? "" : ` ${word} ${[...new Set(types)].sort(compareText).join(", ")}`;
  };
  const bases = heritage(SyntaxKind.ExtendsKeyword, "extends") + heritage(SyntaxKind.ImplementsKeyword, "implements");
  const members = printMembers(
    declarations.flatMap(({ node, text }) =>
      Array.from<Node>(node.members).map((member): [TypeText, Node] => [text, member]),
    ),
  );
  const head = `${modifiersOf(first.node)}${keyword} ${name}${generics}${bases}`;
  return [{ marks: marksOfAll(parts), text: `${head} ${block([...new Set(members)])}` }];
}

function enumText(entity: Entity, name: string, parts: readonly Syntax[]): DeclarationText[] {
  if (parts.length === 0) return [];
  const members = [...entity.enumValues]
    .sort(([a], [b]) => compareText(a, b))
    .map(([member, value]) => {
      const written = value === undefined ? "" : ` = ${typeof value === "string" ? quote(value) : value}`;
      return withMarks(entity.enumMarks(member), `${propertyName(member)}${written},`);
    });
  return [
    { marks: marksOfAll(parts), text: `${entity.is("const enum") ? "const " : ""}enum ${name} ${block(members)}` },
  ];
}

function simpleText(syntax: Syntax, name: string, spell: Spell): string {
  const { node } = syntax;
  const text = new TypeText(syntax, spell);
  if (ast.isFunctionDeclaration(node)) return `function ${name}${text.signature(node)};`;
  if (ast.isTypeAliasDeclaration(node))
    return `type ${name}${text.typeParameters(node.typeParameters)}${text.annotation(node.type, " = ")};`;
  if (ast.isVariableDeclaration(node)) {
    const { flags } = node.parent;
    return `${flags & NodeFlags.Const ? "const" : flags & NodeFlags.Let ? "let" : "var"} ${name}${text.valueType(node)};`;
  }
  if (ast.isExportAssignment(node)) return `const ${name}${text.annotation(node.expression, " = ")};`;
  // What is left is a member of something else, exported under a name of its own.
  if (ast.isMethodSignatureDeclaration(node) || ast.isMethodDeclaration(node))
    return `function ${name}${text.signature(node)};`;
  const isProperty = ast.isPropertySignatureDeclaration(node) || ast.isPropertyDeclaration(node);
  return `const ${name}${isProperty ? text.valueType(node) : ""};`;
}

/** All that an entity declares, other than a namespace, under the given name: values first, then types. */
export function declarationTexts(entity: Entity, name: string, spell: Spell): DeclarationText[] {
  entity.program.resolveReferences([entity]);
  const parts = entity.syntax.filter(({ marks }) => !marks.includes("internal"));
  const ofKind = (kind: SyntaxKind): Syntax[] => parts.filter(({ node }) => node.kind === kind);
  const simple = (syntax: Syntax): DeclarationText => ({ marks: syntax.marks, text: simpleText(syntax, name, spell) });
  return [
    ...parts.filter(({ node, members }) => members === undefined && !ast.isTypeAliasDeclaration(node)).map(simple),
    ...structureText("class", name, ofKind(SyntaxKind.ClassDeclaration), spell),
    ...enumText(entity, name, ofKind(SyntaxKind.EnumDeclaration)),
    ...structureText("interface", name, ofKind(SyntaxKind.InterfaceDeclaration), spell),
    ...ofKind(SyntaxKind.TypeAliasDeclaration).map(simple),
  ];
}

export function namespaceMarks({ nodes }: Entity): Mark[] {
  return nodes.filter(ast.isModuleDeclaration).flatMap(marksOf).sort(compareText);
}
