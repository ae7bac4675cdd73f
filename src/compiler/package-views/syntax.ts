import {
  isClassDeclaration,
  isEnumDeclaration,
  isIdentifier,
  isInterfaceDeclaration,
  SyntaxKind,
  type Node,
} from "typescript/ast";
import type { Doc } from "../../shape/doc.js";
import { docOfNode } from "../comments.js";
import { Fingerprinter } from "./fingerprint.js";
import { commented, marksOf, type Mark } from "./marks.js";
import { hasModifier, isPrivate, isReassignable } from "./modifiers.js";
import { findReferences, typeParameterNames, type Reference } from "./references.js";

function wordsIn(node: Node, words: Set<string>): Set<string> {
  if (node.kind === SyntaxKind.ThisType) words.add("this");
  else if (isIdentifier(node) && (node.text !== "this" || node.parent.kind !== SyntaxKind.Parameter))
    words.add(node.text);
  for (const child of node.childrenIter()) wordsIn(child, words);
  return words;
}

/** One declaration, or one member of a class, interface or enum, as it is written. */
export class Syntax {
  readonly node: Node;
  /** For a class, interface or enum; its own text then ends before them. */
  readonly members: readonly Syntax[] | undefined;
  readonly references: readonly Reference[];
  readonly marks: readonly Mark[];
  private readonly end: number;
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
    const words = (this.cachedWords ??= wordsIn(this.node, new Set()));
    return names.some((name) => words.has(name));
  }

  /** This and its members, without those that consumers cannot see. */
  parts(): Syntax[] {
    return [this, ...(this.members ?? []).filter(({ marks }) => !marks.includes("internal"))];
  }
}
