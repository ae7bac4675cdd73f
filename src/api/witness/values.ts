import type { MemberView } from "../../compiler/package-views/member-view.js";
import type { SignatureView } from "../../compiler/package-views/signature-view.js";
import type { TypeView } from "../../compiler/package-views/type-view.js";
import { memberAccess, propertyName, quote } from "../../core/source-text.js";
import { parameterAt } from "../compare/parameters.js";
import { isNullish, isTop } from "../compare/primitives.js";
import { isInferable, requiredCount } from "../compare/type-parameters.js";
import { DeadEnd, type ModuleWriter } from "./module-writer.js";
import type { TypePrinter } from "./type-printer.js";

const PLAIN_VALUES: Readonly<Record<string, string>> = {
  string: '"text"',
  number: "1",
  bigint: "1n",
  undefined: "undefined",
  void: "undefined",
  null: "null",
  object: "{}",
};

/** Up to this many required members, an object is written out. */
const SMALL_OBJECT = 4;

export function withoutNullish(type: TypeView): TypeView {
  const [only, other] = type.writtenCases.filter((option) => !isNullish(option));
  return only && other === undefined ? only : type;
}

export function requiredArguments({ parameters }: SignatureView): number {
  return parameters.findLastIndex(({ arity }) => arity === "required") + 1;
}

/** Writes expressions of old types. */
export class ValueWriter {
  readonly writer: ModuleWriter;
  readonly types: TypePrinter;
  /** Whether a call has type arguments that could have been left to inference. */
  hasTypeArguments = false;

  constructor(writer: ModuleWriter, types: TypePrinter) {
    this.writer = writer;
    this.types = types;
  }

  get anything(): string {
    return this.writer.given("any");
  }

  /** Any value of the type at all, so that no narrower type can take it. */
  whole(type: TypeView, wanted?: string): string {
    if (type.kind === "literal" || isNullish(type)) return this.sample(type);
    return this.writer.given(type.kind === "any" ? "unknown" : this.types.print(type), wanted);
  }

  /** Some value of the type, as plain as can be. */
  sample(type: TypeView, depth = 0): string {
    const plain = PLAIN_VALUES[type.kind];
    if (plain !== undefined) return plain;
    if (type.kind === "literal")
      return type.enumMember && !this.writer.nameOf(type.enumMember.owner) ? this.anything : this.types.literal(type);
    if (type.kind === "union")
      return this.sample(type.cases.find((option) => !isNullish(option)) ?? type.cases[0] ?? type, depth);
    if (type.kind === "array") return "[]";
    if (isTop(type)) return '"text"';
    if (type.kind === "parameter") {
      const bound = this.types.print(type);
      return PLAIN_VALUES[bound] ?? (/^"[^"]*"$/.test(bound) ? bound : this.writer.given(bound));
    }
    const [call] = type.kind === "structure" && type.members.size === 0 ? type.calls : [];
    if (call && !call.predicate) return call.returnType.kind === "void" ? "() => {}" : `() => ${this.anything}`;
    const isSmall =
      type.kind === "structure" &&
      depth < 2 &&
      !type.reference?.entity.is("class") &&
      type.calls.length + type.constructs.length === 0;
    return isSmall &&
      this.required(type).length <= SMALL_OBJECT &&
      !this.required(type).some(({ isSymbol }) => isSymbol)
      ? this.object(type, new Map(), depth)
      : this.anything;
  }

  private required(type: TypeView): MemberView[] {
    return [...type.members.values()].filter(({ isOptional }) => !isOptional);
  }

  private symbolName(member: MemberView): string {
    const written = member.computedName ?? "";
    const exported = this.writer.symbolNamed(written.split(".").at(-1) ?? "");
    const name = written.startsWith("Symbol.") ? written : exported;
    if (name === undefined) throw new DeadEnd();
    return `[${name}]`;
  }

  key(member: MemberView): string {
    return member.isSymbol ? this.symbolName(member) : propertyName(member.key);
  }

  access(member: MemberView): string {
    return member.isSymbol ? this.symbolName(member) : memberAccess(member.key);
  }

  /** An object with the required members of a type, and with those given, each as its whole text. */
  object(type: TypeView, given: ReadonlyMap<string, string> = new Map(), depth = 0): string {
    const fillers = this.required(type)
      .filter(({ key }) => !given.has(key))
      .map(
        (member) =>
          `${this.key(member)}: ${member.form === "method" ? this.anything : this.sample(member.type, depth + 1)}`,
      );
    const members = [...fillers, ...given.values()];
    const literal = members.length === 0 ? "{}" : `{ ${members.join(", ")} }`;
    return type.calls.length > 0 ? `Object.assign((..._: any[]): any => {}, ${literal})` : literal;
  }

  /** The arguments of a call: as many as are required or given. */
  argumentList(
    signature: SignatureView,
    given: ReadonlyMap<number, string> = new Map(),
    count = requiredArguments(signature),
  ): string {
    const length = Math.max(count, ...Array.from(given.keys(), (index) => index + 1));
    const list = Array.from({ length }, (_, index) => {
      const parameter = parameterAt(signature, index);
      return (
        given.get(index) ?? (parameter && parameter.arity !== "spread" ? this.sample(parameter.type) : this.anything)
      );
    });
    return list.join(", ");
  }

  typeArguments(parameters: readonly TypeView[], count = parameters.length): string {
    const written = this.types.bindAll(parameters).slice(0, count);
    return written.length === 0 ? "" : `<${written.join(", ")}>`;
  }

  /** Type arguments that are left out take their defaults. */
  leaveOutDefaults(parameters: readonly TypeView[]): number {
    const count = requiredCount(parameters);
    this.types.bindAll(parameters.slice(0, count));
    for (const parameter of parameters.slice(count))
      this.types.bind(parameter, parameter.default ? this.types.printRead(parameter.default) : "unknown");
    return count;
  }

  /** Binds the signature's type parameters before `list` is asked for the arguments, which may mention them. */
  call(callee: string, signature: SignatureView, list: () => string, typeArgumentCount?: number): string {
    const count = typeArgumentCount ?? (this.types.style.writesTypeArguments ? undefined : 0);
    const generics = this.typeArguments(signature.typeParameters, count);
    this.hasTypeArguments ||= generics !== "" && isInferable(signature);
    const { thisType } = signature;
    if (signature.visibility === "protected" || (signature.isConstruct && signature.isAbstract)) {
      return `(() => { abstract class Mine extends ${callee}${generics} { constructor() { super(${list()}); } } })()`;
    }
    if (signature.isConstruct) return `new ${callee}${generics}(${list()})`;
    return thisType && thisType.kind !== "void" && !callee.includes(".")
      ? `${callee}.call(${[this.anything, list()].filter(Boolean).join(", ")})`
      : `${callee}${generics}(${list()})`;
  }

  /** A key that an index signature covers. */
  indexKey(key: TypeView): string {
    return key.kind === "number"
      ? "0"
      : key.kind === "template"
        ? quote(key.texts.join("1"))
        : key.kind === "symbol"
          ? "Symbol()"
          : '"key"';
  }
}
