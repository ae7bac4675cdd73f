import * as ast from "typescript/ast";
import type { ImportTypeNode, Node, SourceFile } from "typescript/ast";
import { SymbolFlags, TypeFormatFlags, type API, type Symbol, type Type } from "typescript/sync";
import { relativePath } from "../core/paths.js";
import type { TypeOrigin, TypeText } from "../shape/shape.js";
import { homeOfSpecifier, originOfName } from "./name-origins.js";
import type { ProgramReader } from "./program-reader.js";

type Part = string | TypeOrigin;

/** What takes the place of a stretch of the text. */
interface Replacement {
  readonly start: number;
  readonly end: number;
  readonly parts: readonly Part[];
}

const PREFIX = "type _ = ";

export function joinTexts(given: readonly Part[]): TypeText {
  const parts: Part[] = [];
  for (const part of given.filter((one) => one !== "")) {
    const last = parts.at(-1);
    if (typeof part === "string" && typeof last === "string") parts[parts.length - 1] = last + part;
    else parts.push(part);
  }
  return { text: parts.map((part) => (typeof part === "string" ? part : part.name)).join(""), parts };
}

function descendantsOf(node: Node): Node[] {
  return [node, ...[...node.childrenIter()].flatMap(descendantsOf)];
}

/** The name that a node refers to, and whether that is of a value. */
function referenceIn(node: Node): readonly [name: Node, isValue: boolean] | undefined {
  if (ast.isTypeReferenceNode(node)) return [node.typeName, false];
  if (ast.isTypeQueryNode(node)) return [node.exprName, true];
  return ast.isComputedPropertyName(node) ? [node.expression, true] : undefined;
}

/** What the writers of one program have in common. */
interface Shared {
  readonly writers: Map<SourceFile, TypeWriter>;
  readonly parameterNames: Set<string>;
}

const SHARED = new WeakMap<ProgramReader, Shared>();

/** Writes types as one file would, and finds where each name in them comes from. */
export class TypeWriter {
  private readonly api: API;
  private readonly reader: ProgramReader;
  private readonly file: SourceFile;
  private readonly texts = new Map<Type, TypeText>();
  private readonly shared: Shared;

  /** The writer for a file of a program. Each keeps its texts, as many declarations share a type. */
  static for(api: API, reader: ProgramReader, file: SourceFile): TypeWriter {
    const shared: Shared = SHARED.get(reader) ?? { writers: new Map(), parameterNames: new Set() };
    const writer = shared.writers.get(file) ?? new TypeWriter(api, reader, file, shared);
    SHARED.set(reader, shared);
    shared.writers.set(file, writer);
    return writer;
  }

  private constructor(api: API, reader: ProgramReader, file: SourceFile, shared: Shared) {
    this.shared = shared;
    this.api = api;
    this.reader = reader;
    this.file = file;
  }

  /** A type parameter may have the name of something that the file declares. */
  noteTypeParameters(names: readonly string[]): void {
    for (const name of names) this.shared.parameterNames.add(name);
  }

  /** The writer for the file of a declaration, unless that is a dependency's, whose imports may lead into its insides. */
  at(node: Node | undefined): TypeWriter {
    const file = node?.getSourceFile();
    const isOwn = file !== undefined && !relativePath(this.reader.dir, file.fileName).startsWith("../");
    return isOwn && !this.reader.isForeignFile(file.fileName) ? TypeWriter.for(this.api, this.reader, file) : this;
  }

  textOf(type: Type): TypeText {
    const text = this.texts.get(type) ?? this.write(type);
    this.texts.set(type, text);
    return text;
  }

  private write(type: Type): TypeText {
    const text = this.reader.checker.typeToString(type, this.file, TypeFormatFlags.NoTruncation);
    if (type.isTypeParameter() || (type.isIntrinsicType() && !type.isErrorType())) return joinTexts([text]);
    const source = PREFIX + text;
    const parsed = this.api.createSourceFile("/type.ts", source);
    try {
      const nodes = descendantsOf(parsed.sourceFile);
      this.noteTypeParameters(nodes.filter(ast.isTypeParameterDeclaration).map(({ name }) => name.text));
      const parts: Part[] = [];
      let done = PREFIX.length;
      for (const { start, end, parts: origins } of nodes.flatMap((node) => this.replacementOf(node, type))) {
        parts.push(source.slice(done, start), ...origins);
        done = end;
      }
      return joinTexts([...parts, source.slice(done)]);
    } finally {
      parsed.dispose();
    }
  }

  private replacementOf(node: Node, whole: Type): Replacement[] {
    if (ast.isImportTypeNode(node)) return this.replacementOfImport(node);
    const [name, isValue] = referenceIn(node) ?? [];
    if (name === undefined) return [];
    const [first = "", ...rest] = name.getText().split(".");
    const meaning = isValue ? SymbolFlags.Value : rest.length > 0 ? SymbolFlags.Namespace : SymbolFlags.Type;
    const symbol = this.reader.checker.resolveName(first, meaning | SymbolFlags.Alias, this.file);
    if (symbol === undefined) return [];
    if (this.shared.parameterNames.has(first) && !this.mentionsExport(whole, symbol)) return [];
    const isGlobal = this.reader.checker.resolveName(first, meaning) === symbol;
    const { origin, members } = isGlobal
      ? { origin: { name: first, exportPath: [first] }, members: rest }
      : originOfName(this.reader, symbol, rest);
    return [{ start: name.getStart(), end: name.end, parts: [origin, ...members.map((member) => `.${member}`)] }];
  }

  /** Written in full, an export has its module before it, and a type parameter has not. */
  private mentionsExport(type: Type, written: Symbol): boolean {
    const symbol = this.reader.target(written);
    const names = [symbol.name, this.reader.originOf(symbol).exportPath?.[0]];
    const flags = TypeFormatFlags.NoTruncation | TypeFormatFlags.UseFullyQualifiedType;
    const qualified = this.reader.checker.typeToString(type, undefined, flags).match(/(?<="\)\.)[\p{ID_Continue}$]+/gu);
    return qualified?.some((name) => names.includes(name)) ?? false;
  }

  private replacementOfImport(node: ImportTypeNode): Replacement[] {
    const { argument, qualifier, isTypeOf } = node;
    if (!qualifier || !ast.isLiteralTypeNode(argument) || !ast.isStringLiteral(argument.literal)) return [];
    const [exported = "", ...members] = qualifier.getText().split(".");
    const home = homeOfSpecifier(this.reader, argument.literal.text, this.file);
    const origin = { name: exported, ...(home.module !== undefined && { ...home, exportPath: [exported] }) };
    const parts = [isTypeOf ? "typeof " : "", origin, ...members.map((member) => `.${member}`)];
    return [{ start: node.getStart(), end: qualifier.end, parts }];
  }
}
