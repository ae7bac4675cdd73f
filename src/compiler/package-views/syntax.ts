import {
  isClassDeclaration,
  isEnumDeclaration,
  isHeritageClause,
  isIdentifier,
  isIntersectionTypeNode,
  isStringLiteral,
  isTypeLiteralNode,
  isImportTypeNode,
  isInterfaceDeclaration,
  isMethodSignatureDeclaration,
  isPropertySignatureDeclaration,
  isTypeAliasDeclaration,
  isTypeReferenceNode,
  SyntaxKind,
  type Node,
} from "typescript/ast";
import type { Doc } from "../../shape/doc.js";
import { docOfNode } from "../comments.js";
import { nameOfKey } from "../key-name.js";
import { hasModifier, isPrivate, isReassignable } from "../modifiers.js";
import { Fingerprinter } from "./fingerprint.js";
import { commented, marksOf, type Mark } from "./marks.js";
import { nameNodeOf } from "./member-nodes.js";
import { findReferences, typeParameterNames, type Reference } from "./references.js";

function wordsIn(node: Node, words: Set<string>): Set<string> {
  if (node.kind === SyntaxKind.ThisType) words.add("this");
  else if (isStringLiteral(node)) words.add(node.text);
  else if (isIdentifier(node) && (node.text !== "this" || node.parent.kind !== SyntaxKind.Parameter))
    words.add(node.text);
  for (const child of node.childrenIter()) wordsIn(child, words);
  return words;
}

/** The parts of `type A = B & C`, or the one part of another alias. */
function joinedIn(node: Node): readonly Node[] {
  if (!isTypeAliasDeclaration(node)) return [];
  return isIntersectionTypeNode(node.type) ? node.type.types : [node.type];
}

function membersOfLiteral(node: Node): Syntax[] {
  return isTypeLiteralNode(node) ? node.members.map((member) => new Syntax(member)) : [];
}

/** One declaration, or one member of a class, interface or enum, as it is written. */
export class Syntax {
  readonly node: Node;
  /** For a class, interface or enum; its own text then ends before them. */
  readonly members: readonly Syntax[] | undefined;
  readonly references: readonly Reference[];
  readonly marks: readonly Mark[];
  private readonly end: number;
  private cachedMembers: readonly Syntax[] | undefined;
  private cachedFingerprint: string | undefined;
  private cachedWords: ReadonlySet<string> | undefined;

  constructor(node: Node) {
    const hasMembers = isInterfaceDeclaration(node) || isClassDeclaration(node) || isEnumDeclaration(node);
    const head =
      isInterfaceDeclaration(node) || isClassDeclaration(node)
        ? [...(node.typeParameters ?? []), ...(node.heritageClauses ?? [])]
        : [];
    const members: readonly Node[] | undefined = hasMembers ? node.members : undefined;
    this.node = node;
    this.members = members
      ?.filter(({ kind }) => kind !== SyntaxKind.SemicolonClassElement)
      .map((member) => new Syntax(member));
    this.references = findReferences(hasMembers ? head : [node]);
    this.marks = marksOf(node);
    this.end = hasMembers ? node.members.pos - 1 : node.end;
  }

  get doc(): Doc {
    return docOfNode(commented(this.node));
  }

  get isMethod(): boolean {
    return this.node.kind === SyntaxKind.MethodSignature || this.node.kind === SyntaxKind.MethodDeclaration;
  }

  get isValueDeclaration(): boolean {
    return this.node.kind === SyntaxKind.VariableDeclaration || this.node.kind === SyntaxKind.FunctionDeclaration;
  }

  get isConstructor(): boolean {
    return this.node.kind === SyntaxKind.Constructor;
  }

  /** For a function, a method or a constructor. */
  get parameterCount(): number {
    return [...this.node.childrenIter()].filter(({ kind }) => kind === SyntaxKind.Parameter).length;
  }

  get isSignature(): boolean {
    return (
      this.isConstructor ||
      this.node.kind === SyntaxKind.CallSignature ||
      this.node.kind === SyntaxKind.ConstructSignature
    );
  }

  /** For an alias of a function's type. */
  get isFunctionAlias(): boolean {
    return isTypeAliasDeclaration(this.node) && this.node.type.kind === SyntaxKind.FunctionType;
  }

  /** For an alias of a conditional type. */
  get isConditionalAlias(): boolean {
    const { node } = this;
    return isTypeAliasDeclaration(node) && node.type.kind === SyntaxKind.ConditionalType;
  }

  /** The name of a member that has one. */
  get memberName(): string | undefined {
    const name = nameNodeOf(this.node);
    return name && nameOfKey(name);
  }

  get isOptional(): boolean {
    const { node } = this;
    return (
      (isPropertySignatureDeclaration(node) || isMethodSignatureDeclaration(node)) && node.postfixToken !== undefined
    );
  }

  /** Whether it is a method, or a property that is written as a function. */
  get isFunctionMember(): boolean {
    const { node } = this;
    return this.isMethod || (isPropertySignatureDeclaration(node) && node.type?.kind === SyntaxKind.FunctionType);
  }

  /** Whether a function stands anywhere in it. */
  get hasFunction(): boolean {
    return this.isMethod || this.node.getText().includes("=>");
  }

  get isProtected(): boolean {
    return hasModifier(this.node, SyntaxKind.ProtectedKeyword);
  }

  /** Its members; of an alias, those of the object types that it joins. */
  get writtenMembers(): readonly Syntax[] {
    return this.members ?? (this.cachedMembers ??= joinedIn(this.node).flatMap(membersOfLiteral));
  }

  /** What it extends; of an alias, the named types that it joins. */
  get bases(): NonNullable<Reference["target"]>[] {
    const joined = joinedIn(this.node);
    const isBase = ({ node: { parent } }: Reference): boolean =>
      isHeritageClause(parent.parent) ? parent.parent.token === SyntaxKind.ExtendsKeyword : joined.includes(parent);
    return this.references.filter(isBase).flatMap(({ target }) => target ?? []);
  }

  /** For `type A = B`, and nothing more, what `B` is. */
  get aliasTarget(): Reference["target"] {
    const { node, references } = this;
    const isName = isTypeAliasDeclaration(node) && (isTypeReferenceNode(node.type) || isImportTypeNode(node.type));
    const isBare = isName && references.length === 1 && !node.typeParameters && !node.type.getText().endsWith(">");
    return isBare ? references[0]?.target : undefined;
  }

  get isAbstract(): boolean {
    return hasModifier(this.node, SyntaxKind.AbstractKeyword);
  }

  get typeParameterNames(): string[] {
    return typeParameterNames(this.node);
  }

  get isPrivate(): boolean {
    return isPrivate(this.node);
  }

  /** Whether two pieces of syntax mean the same, provided that their references do. */
  isLike(other: Syntax): boolean {
    if (isReassignable(this.node) !== isReassignable(other.node)) return false;
    // Most of a release is the text of the last one, and comparing that is far cheaper than walking two trees.
    const isVerbatim =
      this.node.kind === other.node.kind &&
      this.text === other.text &&
      this.marks.join() === other.marks.join() &&
      this.references.every(({ target, start, end }, index) => {
        const twin = other.references[index];
        return twin !== undefined && !target === !twin.target && end - start === twin.end - twin.start;
      });
    return isVerbatim || this.fingerprint === other.fingerprint;
  }

  private get text(): string {
    return this.node.getSourceFile().text.slice(this.node.pos, this.end);
  }

  private get fingerprint(): string {
    return (this.cachedFingerprint ??= this.marks.join() + new Fingerprinter(this.references).of(this.node, this.end));
  }

  /** Whether any of the names stands in it as a word. `this` counts only as a type. */
  mentions(names: readonly string[]): boolean {
    return names.some((name) => this.words.has(name));
  }

  /** Its names and texts. */
  get words(): ReadonlySet<string> {
    return (this.cachedWords ??= wordsIn(this.node, new Set()));
  }

  /** This and its members, without those that consumers cannot see. */
  parts(): Syntax[] {
    return [this, ...(this.members ?? []).filter(({ marks }) => !marks.includes("internal"))];
  }
}
