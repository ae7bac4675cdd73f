import type { SignatureView } from "../../compiler/package-views/signature-view.js";
import type { Element, TypeName, TypeView } from "../../compiler/package-views/type-view.js";
import { memberAccess, propertyName, quote } from "../../core/source-text.js";
import { isPrimitive, isTop } from "../compare/primitives.js";
import { deadEnd, type ModuleWriter } from "./module-writer.js";

const DEEPEST_STRUCTURE = 3;
const FEW_MEMBERS = 12;
const MOST_MEMBERS = 40;
/** Unnamed types multiply as they nest, and a witness with more parts than this is too long to show. */
const MOST_PARTS = 600;

/** Choices that decide whether a witness shows its break. Several are tried. */
export interface Style {
  /** What unconstrained type parameters are given, by position. */
  readonly samples: readonly string[];
  /** What stands for `any` where a value is read: `any` itself would fit whatever it became. */
  readonly anyAs: string;
  readonly writesTypeArguments: boolean;
}

export function literalText(value: string | number | bigint | boolean): string {
  return typeof value === "string" ? quote(value) : typeof value === "bigint" ? `${value}n` : String(value);
}

/** What stands outside all brackets and quotes. */
function outermost(text: string): string {
  const stripped = text.replace(/"(?:[^"\\]|\\.)*"|`[^`]*`|\([^()]*\)|\{[^{}]*\}|<[^<>]*>/g, "");
  return stripped === text ? text : outermost(stripped);
}

function grouped(text: string): string {
  const isOpen = / [|&?=] |^(infer|keyof|readonly) /.test(outermost(text.replaceAll("=>", "=")));
  return isOpen ? `(${text})` : text;
}

/**
 * Writes an old type as a consumer could. What cannot be written becomes `any`: a witness is always compiled,
 * so at worst it proves nothing.
 */
export class TypePrinter {
  readonly style: Style;
  private readonly writer: ModuleWriter;
  private readonly bindings = new Map<string, string>();
  private readonly inferring = new Set<string>();
  private parts = 0;

  constructor(writer: ModuleWriter, style: Style) {
    this.writer = writer;
    this.style = style;
  }

  /** Parameters go by name, as the compiler copies them when it instantiates a signature. */
  bind(parameter: TypeView, text: string): void {
    this.bindings.set(parameter.text, text);
  }

  /** Gives each parameter that has no argument yet a plain one, and returns them all. */
  bindAll(parameters: readonly TypeView[]): string[] {
    return parameters.map((parameter, index) => {
      const { constraint } = parameter;
      const isOpen = constraint === undefined || isTop(constraint);
      const sample = this.style.samples[index % this.style.samples.length] ?? "string";
      const text =
        this.bindings.get(parameter.text) ??
        (isOpen || (constraint.kind === "object" && sample.startsWith("{")) ? sample : this.within(constraint));
      this.bind(parameter, text);
      return text;
    });
  }

  /** A long list of options that has no name is not worth spelling out, as choosing none of them fits it. */
  private within(constraint: TypeView): string {
    const members = constraint.kind === "structure" ? [...constraint.members.values()] : [];
    const isLongList = members.length > FEW_MEMBERS && members.every(({ isOptional }) => isOptional);
    if (!isLongList) return this.print(constraint);
    return this.named(constraint.alias ?? constraint.reference, 0, "any") ?? "{}";
  }

  /** The type, with each `any` that is read replaced by the style's stand-in. */
  printRead(type: TypeView): string {
    return this.write(type, 0, this.style.anyAs);
  }

  print(type: TypeView): string {
    return this.write(type, 0, "any");
  }

  private named(name: TypeName | undefined, depth: number, anyAs: string): string | undefined {
    const text = name && this.writer.nameOf(name.entity);
    return text && name.arguments.length > 0
      ? `${text}<${name.arguments.map((argument) => this.write(argument, depth + 1, anyAs)).join(", ")}>`
      : text;
  }

  private write(type: TypeView, depth: number, anyAs: string): string {
    if (++this.parts > MOST_PARTS) deadEnd();
    if (depth > 3 * DEEPEST_STRUCTURE) return "any";
    const inner = (part: TypeView): string => this.write(part, depth + 1, anyAs);
    const name =
      type.kind === "array" || type.isNameless
        ? undefined
        : (this.named(type.alias, depth, anyAs) ?? this.named(type.reference, depth, anyAs));
    if (name !== undefined) return name;
    switch (type.kind) {
      case "any":
        return anyAs;
      case "unresolved":
        return "any";
      case "literal":
        return this.literal(type);
      case "unique symbol": {
        const value = type.entityBehind && this.writer.nameOf(type.entityBehind);
        return value === undefined ? "symbol" : `typeof ${value}`;
      }
      case "template":
        return `\`${type.texts
          .map(
            (text, index) =>
              quote(text)
                .slice(1, -1)
                .replace(/`|\$(?=\{)/g, "\\$&") + (type.parts[index] ? `\${${inner(type.parts[index])}}` : ""),
          )
          .join("")}\``;
      case "union":
        return type.writtenCases
          .map((option) => grouped(this.write(option, depth, anyAs)))
          .join(" | ")
          .replace(/\b(false \| true|true \| false)\b/, "boolean");
      case "intersection":
        return type.parts.map((part) => grouped(inner(part))).join(" & ");
      case "array":
        return `${type.isReadonlyList ? "readonly " : ""}${type.elements.map((element) => grouped(inner(element.type))).join("")}[]`;
      case "tuple":
        return `${type.isReadonlyList ? "readonly " : ""}[${type.elements.map((element) => this.element(element, inner(element.type))).join(", ")}]`;
      case "parameter":
        return this.inferring.delete(type.text) ? this.inferred(type, inner) : (this.bindings.get(type.text) ?? "any");
      case "operator":
        return type.alias?.entity.origin === "own" && this.writer.isIntricate ? deadEnd() : this.operator(type, inner);
      case "structure":
        return depth > DEEPEST_STRUCTURE ? "any" : this.structure(type, depth, anyAs);
      default:
        return type.kind;
    }
  }

  literal(type: TypeView): string {
    const member = type.enumMember;
    const owner = member && this.writer.nameOf(member.owner);
    return owner ? owner + memberAccess(member.name) : literalText(type.value ?? 0);
  }

  private element({ arity }: Element, text: string): string {
    return { required: text, optional: `${grouped(text)}?`, rest: `...${grouped(text)}[]`, spread: `...${text}` }[
      arity
    ];
  }

  private inferred({ text, constraint }: TypeView, inner: (part: TypeView) => string): string {
    return constraint && isPrimitive(constraint) ? `(infer ${text} extends ${inner(constraint)})` : `infer ${text}`;
  }

  /** What `Events[K]` is once `K` is one key, which spares a witness all the other members. */
  private memberAt([container, key]: readonly TypeView[]): TypeView | undefined {
    const bound = key?.kind === "parameter" ? this.bindings.get(key.text) : undefined;
    if (bound === undefined || container?.kind !== "structure") return undefined;
    return [...container.members.values()].find((member) => quote(member.key) === bound)?.type;
  }

  private operator(type: TypeView, inner: (part: TypeView) => string): string {
    const { name, operands, binds, readonlyModifier = "", optionalModifier = "" } = type.operator;
    const chosen = name === "index" ? this.memberAt(operands) : undefined;
    if (chosen) return inner(chosen);
    const [checked] = name === "conditional" ? operands : [];
    const union = checked?.kind === "parameter" ? this.bindings.get(checked.text) : undefined;
    if (checked && union?.includes(" | ")) {
      // Only a parameter distributes, so the union has to be one again.
      this.bind(checked, checked.text);
      const distributing = this.operator(type, inner);
      this.bind(checked, union);
      return `(${union}) extends infer ${checked.text} ? (${distributing}) : never`;
    }
    for (const bound of binds) this.bind(bound, bound.text);
    if (name === "conditional") for (const bound of binds) this.inferring.add(bound.text);
    const [first = "any", second = "any", third, fourth] = operands.map(inner);
    if (name === "conditional") return `${grouped(first)} extends ${grouped(second)} ? ${third} : ${fourth}`;
    if (name === "index") return `${grouped(first)}[${second}]`;
    if (name === "keyof") return `keyof ${grouped(first)}`;
    if (name !== "mapped") return operands.length > 0 ? `${name}<${first}>` : "any";
    const key = `[${binds[0]?.text} in ${first}${third === undefined ? "" : ` as ${third}`}]`;
    return `{ ${readonlyModifier && `${readonlyModifier.replace("+", "")}readonly `}${key}${optionalModifier && `${optionalModifier.replace("+", "")}?`}: ${second} }`;
  }

  parameters({ parameters }: SignatureView, write: (type: TypeView) => string = (type) => this.print(type)): string {
    if (parameters.slice(0, -1).some(({ arity }) => arity === "rest" || arity === "spread"))
      return `...args: [${parameters.map((parameter) => this.element(parameter, write(parameter.type))).join(", ")}]`;
    const written = parameters.map(({ name, arity, type }) => {
      if (arity === "rest" || arity === "spread")
        return `...${name}: ${arity === "rest" ? `${grouped(write(type))}[]` : write(type)}`;
      return `${name}${arity === "optional" ? "?" : ""}: ${write(type)}`;
    });
    return written.join(", ");
  }

  private signature(signature: SignatureView, depth: number, anyAs: string, arrow: string): string {
    const own = signature.typeParameters.filter(({ text }) => !this.bindings.has(text));
    for (const parameter of own) this.bind(parameter, parameter.text);
    const generics = own.map(({ text, constraint }) =>
      constraint ? `${text} extends ${this.write(constraint, depth + 1, "any")}` : text,
    );
    const parameters = this.parameters(signature, (type) => this.write(type, depth + 1, "any"));
    const text = `${signature.isConstruct ? "new " : ""}${generics.length > 0 ? `<${generics.join(", ")}>` : ""}(${parameters})${arrow} ${this.write(signature.returnType, depth + 1, anyAs)}`;
    for (const parameter of own) this.bindings.delete(parameter.text);
    return text;
  }

  private structure(type: TypeView, depth: number, anyAs: string): string {
    const members = [...type.members.values()].filter(
      (member) =>
        member.visibility === "public" &&
        member.key !== "prototype" &&
        (!member.isSymbol || member.computedName?.startsWith("Symbol.")),
    );
    const signatures = [...type.calls, ...type.constructs];
    const [only] = signatures;
    if (members.length > MOST_MEMBERS) return "any";
    if (only && signatures.length === 1 && members.length === 0) return this.signature(only, depth, anyAs, " =>");
    const lines = [
      ...signatures.map((signature) => this.signature(signature, depth, anyAs, ":")),
      ...members.map((member) => {
        const name = member.isSymbol ? `[${member.computedName}]` : propertyName(member.key);
        const value = this.write(member.type, depth + 1, anyAs);
        return `${name}${member.isOptional ? "?" : ""}: ${member.isOptional ? value.replace(/^undefined \| | \| undefined$/, "") : value}`;
      }),
      ...type.indexes.map(({ key, value }) => `[key: ${this.print(key)}]: ${this.write(value, depth + 1, anyAs)}`),
    ];
    return lines.length === 0 ? "{}" : `{ ${lines.join("; ")} }`;
  }
}
