import * as ast from "typescript/ast";
import { SyntaxKind, type Node } from "typescript/ast";
import { indentLines, quote } from "../../core/source-text.js";
import { compareText, isIdentifier } from "../../core/strings.js";
import { hasModifier, isPrivate } from "../modifiers.js";
import type { Entity } from "./entity.js";
import { isPrivacyMark, marksOf, type Mark } from "./marks.js";
import { isVisible, nameNodeOf } from "./member-nodes.js";
import type { Reference } from "./references.js";
import type { Syntax } from "./syntax.js";
import { after, block, bracketed, WIDEST_LIST } from "./text-layout.js";

/** Names what a reference leads to. */
export type Spell = (target: Entity) => string;

/** How tightly a type holds together. Parentheses are printed by need, not as they were written. */
const BINDING = { loose: 0, union: 1, intersection: 2, operator: 3, primary: 4 } as const;

const MODIFIERS: readonly (readonly [SyntaxKind, string])[] = [
  [SyntaxKind.ProtectedKeyword, "protected "],
  [SyntaxKind.StaticKeyword, "static "],
  [SyntaxKind.AbstractKeyword, "abstract "],
  [SyntaxKind.ReadonlyKeyword, "readonly "],
  [SyntaxKind.AccessorKeyword, "accessor "],
  [SyntaxKind.ConstKeyword, "const "],
  [SyntaxKind.InKeyword, "in "],
  [SyntaxKind.OutKeyword, "out "],
];

interface SignatureNode {
  readonly typeParameters?: readonly ast.TypeParameterDeclaration[] | undefined;
  readonly parameters: readonly ast.ParameterDeclaration[];
  readonly type?: Node | undefined;
}

export function modifiersOf(node: Node): string {
  const kinds = node.getModifiers()?.map(({ kind }): SyntaxKind => kind);
  return kinds ? MODIFIERS.map(([kind, word]) => (kinds.includes(kind) ? word : "")).join("") : "";
}

export function withMarks(marks: readonly Mark[], text: string): string {
  // Format 1 of the report does not have these, and a committed report must stay as it is.
  const shown = [...new Set(marks)].filter((mark) => mark !== "experimental" && !isPrivacyMark(mark));
  return shown.length === 0 ? text : `/** ${shown.map((mark) => `@${mark}`).join(" ")} */\n${text}`;
}

function compact(text: string): string {
  return text.replace(/\/\*[^]*?\*\/|\/\/.*|\s+/g, "").replaceAll("'", '"');
}

function withoutParentheses(node: Node): Node {
  return ast.isParenthesizedTypeNode(node) ? withoutParentheses(node.type) : node;
}

function bindingOf(node: Node): number {
  if (ast.isUnionTypeNode(node)) return BINDING.union;
  if (ast.isIntersectionTypeNode(node)) return BINDING.intersection;
  if (ast.isInferTypeNode(node)) return node.typeParameter.constraint ? BINDING.loose : BINDING.operator;
  if (ast.isTypeOperatorNode(node) || ast.isTypeQueryNode(node)) return BINDING.operator;
  const isLoose = ast.isFunctionTypeNode(node) || ast.isConstructorTypeNode(node) || ast.isConditionalTypeNode(node);
  return isLoose ? BINDING.loose : BINDING.primary;
}

function unionCases(written: Node): Node[] {
  const node = withoutParentheses(written);
  return ast.isUnionTypeNode(node) ? node.types.flatMap(unionCases) : [node];
}

function templateText(text: string): string {
  return quote(text)
    .slice(1, -1)
    .replace(/`|\$(?=\{)/g, "\\$&");
}

/** Writes the types of one declaration in one form, whatever their layout, comments and order of members were. */
export class TypeText {
  private readonly references = new Map<number, Reference>();
  private readonly file: ast.SourceFile;
  private readonly spell: Spell;

  constructor(syntax: Syntax, spell: Spell) {
    for (const part of [syntax, ...(syntax.members ?? [])])
      for (const reference of part.references) this.references.set(reference.start, reference);
    this.file = syntax.node.getSourceFile();
    this.spell = spell;
  }

  private reference(start: number, end: number): string {
    const reference = this.references.get(start);
    const { text } = this.file;
    if (reference?.target === undefined || reference.target.origin === "unresolved")
      return compact(text.slice(start, end));
    return this.spell(reference.target) + compact(text.slice(reference.end, end));
  }

  private named(name: Node, typeArguments?: readonly Node[]): string {
    return this.reference(name.getStart(this.file), name.end) + this.typeArguments(typeArguments);
  }

  private typeArguments(types: readonly Node[] = []): string {
    return types.length === 0
      ? ""
      : bracketed(
          "<",
          types.map((type) => this.type(type)),
          ">",
        );
  }

  annotation(type: Node | undefined, lead = ": "): string {
    return type ? after(lead, this.type(type)) : "";
  }

  private typeParameter(node: ast.TypeParameterDeclaration): string {
    const bounds = this.annotation(node.constraint, " extends ") + this.annotation(node.defaultType, " = ");
    return modifiersOf(node) + node.name.text + bounds;
  }

  typeParameters(nodes: readonly ast.TypeParameterDeclaration[] = []): string {
    return nodes.length === 0
      ? ""
      : bracketed(
          "<",
          nodes.map((node) => this.typeParameter(node)),
          ">",
        );
  }

  private parameters(nodes: readonly ast.ParameterDeclaration[]): string[] {
    return nodes.map(({ dotDotDotToken, name, questionToken, initializer, type }, index) => {
      const label = ast.isIdentifier(name) ? name.text : `_${index}`;
      return `${dotDotDotToken ? "..." : ""}${label}${questionToken || initializer ? "?" : ""}${this.annotation(type)}`;
    });
  }

  signature({ typeParameters, parameters, type }: SignatureNode, arrow = ": "): string {
    const generics = this.typeParameters(typeParameters);
    return generics + bracketed("(", this.parameters(parameters), ")") + this.annotation(type, arrow);
  }

  /** A type where it must bind at least as tightly as `least`. */
  type(written: Node, least: number = BINDING.loose): string {
    const node = withoutParentheses(written);
    // A leading `|` or `&` makes a list of one.
    const [only, second] = ast.isUnionTypeNode(node) || ast.isIntersectionTypeNode(node) ? node.types : [];
    if (only && !second) return this.type(only, least);
    const text = this.bareType(node);
    return bindingOf(node) < least ? bracketed("(", [text], ")") : text;
  }

  private union(node: Node): string {
    const rank = (text: string): number => ["null", "undefined"].indexOf(text);
    const cases = unionCases(node)
      .map((type) => this.type(type, BINDING.intersection))
      .sort((a, b) => rank(a) - rank(b) || compareText(a, b));
    const line = cases.join(" | ");
    if (line.length <= WIDEST_LIST && !line.includes("\n")) return line;
    return `\n${indentLines(cases.map((text) => `| ${text.replaceAll("\n", "\n  ")}`).join("\n"))}`;
  }

  private conditional({ checkType, extendsType, trueType, falseType }: ast.ConditionalTypeNode): string {
    const test = after(`${this.type(checkType, BINDING.union)} extends `, this.type(extendsType, BINDING.union));
    const branches = [this.annotation(trueType, "? "), this.annotation(falseType)];
    const line = [test, ...branches].join(" ");
    return line.length <= WIDEST_LIST && !line.includes("\n") ? line : `${test}\n${indentLines(branches.join("\n"))}`;
  }

  private mapped({ readonlyToken, typeParameter, nameType, questionToken, type }: ast.MappedTypeNode): string {
    const signed = (token: Node | undefined, word: string): string =>
      token ? (token.kind === SyntaxKind.MinusToken ? `-${word}` : word) : "";
    const key =
      typeParameter.name.text + this.annotation(typeParameter.constraint, " in ") + this.annotation(nameType, " as ");
    const body = `${signed(readonlyToken, "readonly ")}[${key}]${signed(questionToken, "?")}${this.annotation(type)}`;
    return body.includes("\n") ? block([`${body};`]) : `{ ${body} }`;
  }

  private bareType(node: Node): string {
    if (ast.isTypeReferenceNode(node)) return this.named(node.typeName, node.typeArguments);
    if (ast.isExpressionWithTypeArguments(node)) return this.named(node.expression, node.typeArguments);
    if (ast.isTypeQueryNode(node)) return `typeof ${this.named(node.exprName, node.typeArguments)}`;
    if (ast.isUnionTypeNode(node)) return this.union(node);
    // The order of an intersection is that of its overloads, so it stays.
    if (ast.isIntersectionTypeNode(node))
      return node.types.map((type) => this.type(type, BINDING.intersection)).join(" & ");
    if (ast.isTypeLiteralNode(node)) return block(printMembers(node.members.map((member) => [this, member])));
    if (ast.isFunctionTypeNode(node)) return this.signature(node, " => ");
    if (ast.isConstructorTypeNode(node)) return `${modifiersOf(node)}new ${this.signature(node, " => ")}`;
    if (ast.isArrayTypeNode(node)) return `${this.type(node.elementType, BINDING.primary)}[]`;
    if (ast.isIndexedAccessTypeNode(node))
      return this.type(node.objectType, BINDING.primary) + bracketed("[", [this.type(node.indexType)], "]");
    if (ast.isLiteralTypeNode(node)) return this.type(node.literal);
    if (ast.isStringLiteral(node) || ast.isNoSubstitutionTemplateLiteral(node)) return quote(node.text);
    if (ast.isNumericLiteral(node)) return node.text;
    if (ast.isConditionalTypeNode(node)) return this.conditional(node);
    if (ast.isMappedTypeNode(node)) return this.mapped(node);
    if (ast.isInferTypeNode(node)) return `infer ${this.typeParameter(node.typeParameter)}`;
    if (ast.isTupleTypeNode(node))
      return bracketed(
        "[",
        node.elements.map((type) => this.type(type)),
        "]",
      );
    if (ast.isOptionalTypeNode(node)) return `${this.type(node.type, BINDING.primary)}?`;
    if (ast.isRestTypeNode(node)) return this.annotation(node.type, "...");
    if (ast.isNamedTupleMember(node))
      return `${node.dotDotDotToken ? "..." : ""}${node.name.text}${node.questionToken ? "?" : ""}${this.annotation(node.type)}`;
    if (ast.isTypeOperatorNode(node)) {
      const word =
        node.operator === SyntaxKind.KeyOfKeyword
          ? "keyof"
          : node.operator === SyntaxKind.UniqueKeyword
            ? "unique"
            : "readonly";
      return `${word} ${this.type(node.type, BINDING.operator)}`;
    }
    if (ast.isTypePredicateNode(node))
      return `${node.assertsModifier ? "asserts " : ""}${node.parameterName.getText()}${this.annotation(node.type, " is ")}`;
    if (ast.isTemplateLiteralTypeNode(node)) {
      const spans = node.templateSpans.map(
        ({ type, literal }) => `\${${this.type(type)}}${templateText(literal.text)}`,
      );
      return `\`${templateText(node.head.text)}${spans.join("")}\``;
    }
    if (ast.isImportTypeNode(node)) {
      const { text } = this.file;
      const end = node.qualifier?.end ?? text.indexOf(")", (node.attributes ?? node.argument).end) + 1;
      const name = this.reference(text.lastIndexOf("import", node.argument.pos), end);
      return (node.isTypeOf ? "typeof " : "") + name + this.typeArguments(node.typeArguments);
    }
    return this.named(node);
  }

  memberName(node: Node): string {
    const name = nameNodeOf(node);
    if (name === undefined) return "";
    const key = ast.isComputedPropertyName(name) ? name.expression : name;
    if (ast.isStringLiteral(key))
      return isIdentifier(key.text) || /^(0|[1-9]\d*)$/.test(key.text) ? key.text : quote(key.text);
    return key === name ? name.getText() : `[${this.named(key)}]`;
  }

  /** The type of a variable or property, or the literal that stands in for it. */
  valueType({
    type,
    initializer,
  }: {
    readonly type?: Node | undefined;
    readonly initializer?: Node | undefined;
  }): string {
    return type ? this.annotation(type) : this.annotation(initializer, " = ");
  }

  member(node: Node, name: string): string {
    if (ast.isPropertySignatureDeclaration(node) || ast.isPropertyDeclaration(node))
      return name + (node.postfixToken?.kind === SyntaxKind.QuestionToken ? "?" : "") + this.valueType(node);
    if (ast.isMethodSignatureDeclaration(node) || ast.isMethodDeclaration(node))
      return name + (node.postfixToken ? "?" : "") + this.signature(node);
    if (ast.isGetAccessorDeclaration(node)) return `get ${name}${this.signature(node)}`;
    if (ast.isSetAccessorDeclaration(node)) return `set ${name}${this.signature(node)}`;
    if (ast.isCallSignatureDeclaration(node)) return this.signature(node);
    if (ast.isConstructSignatureDeclaration(node)) return `new ${this.signature(node)}`;
    if (ast.isConstructorDeclaration(node)) return `constructor${this.signature(node)}`;
    return ast.isIndexSignatureDeclaration(node)
      ? `[${this.parameters(node.parameters).join()}]${this.annotation(node.type)}`
      : name;
  }
}

/** Overloads have one key, so a stable sort keeps their order. */
function sortKey(node: Node, name: string): string {
  const group = name === "" ? 0 : hasModifier(node, SyntaxKind.StaticKeyword) ? 1 : 2;
  const keyType = ast.isIndexSignatureDeclaration(node) ? compact(node.parameters[0]?.type?.getText() ?? "") : "";
  return `${group} ${name} ${node.kind} ${keyType}`;
}

/** The visible members, sorted. A private constructor stays, as it is why consumers cannot construct the class. */
export function printMembers(members: readonly (readonly [TypeText, Node])[]): string[] {
  const isClosed = members.some(([, node]) => ast.isConstructorDeclaration(node) && isPrivate(node));
  const lines = members
    .filter(([, node]) => isVisible(node))
    .map(([text, node]) => {
      const name = text.memberName(node);
      return { text, node, name, key: sortKey(node, name) };
    })
    .sort((a, b) => compareText(a.key, b.key))
    .map(({ text, node, name }) => withMarks(marksOf(node), `${modifiersOf(node)}${text.member(node, name)};`));
  return isClosed ? ["private constructor();", ...lines] : lines;
}
