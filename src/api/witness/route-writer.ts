import type { Parameter, SignatureView } from "../../compiler/package-views/signature-view.js";
import type { TypeView } from "../../compiler/package-views/type-view.js";
import { indentLines, memberAccess, quote } from "../../core/source-text.js";
import { isIdentifier } from "../../core/strings.js";
import type { Step } from "../compare/difference.js";
import { parameterAt } from "../compare/parameters.js";
import { isList, isNullish } from "../compare/primitives.js";
import { discriminantOf } from "../compare/unions.js";
import { deadEnd } from "./module-writer.js";
import { withoutNullish, type ValueWriter } from "./values.js";

/** What a witness does where its route ends. Either side may be missing. */
export interface Ending {
  /** Statements that use a value which the consumer has received. */
  readonly read?: (value: string, type: TypeView) => string;
  /** An expression that the consumer hands over. */
  readonly supply?: (type: TypeView) => string;
}

export function block(statements: string): string {
  return statements.includes("\n") ? `{\n${indentLines(statements)}\n}` : `{ ${statements} }`;
}

/** A sample of such a type is narrower than the type, and might select another overload. */
function isOpen({ kind }: TypeView): boolean {
  return kind === "parameter" || kind === "unknown" || kind === "union" || kind === "operator";
}

function genericName(type: TypeView): string {
  return type.reference?.entity.origin === "platform" ? type.reference.entity.name : "";
}

/**
 * Writes the consumer code that follows a route. A consumer either holds a value and takes it apart, or owes one and
 * builds it; each parameter on the way turns the one into the other.
 */
export class RouteWriter {
  private readonly values: ValueWriter;
  private readonly ending: Ending;
  private readonly feedsInference: boolean;

  /** With `feedsInference`, every argument has its whole type: from `{}` or `any`, a new type parameter learns nothing. */
  constructor(values: ValueWriter, ending: Ending, { feedsInference = false } = {}) {
    this.feedsInference = feedsInference;
    this.values = values;
    this.ending = ending;
  }

  read(held: string, heldType: TypeView, [step, ...rest]: readonly Step[]): string {
    if (step === undefined) return (this.ending.read ?? deadEnd)(held, heldType);
    const { values } = this;
    const value = heldType.cases.some(isNullish) ? `${held}!` : held;
    const type = step.type ?? deadEnd();
    const onward = (expression: string): string => this.read(expression, type, rest);
    switch (step.at) {
      case "hidden":
        return this.read(held, heldType, rest);
      case "member":
        return step.isWrite
          ? `${value}${values.access(step.member)} = ${this.supply(type, rest)};`
          : onward(value + values.access(step.member));
      case "parameter": {
        const dots = parameterAt(step.signature, step.index)?.arity === "spread" ? "..." : "";
        const list = (): string =>
          this.argumentsFor(step.signature, () => false, new Map([[step.index, dots + this.supply(type, rest)]]));
        return `${values.call(value, step.signature, list)};`;
      }
      case "this":
        return `${value}.call(${[this.supply(type, rest), values.argumentList(step.signature)].filter(Boolean).join(", ")});`;
      case "return": {
        const call = values.call(value, step.signature, () => this.argumentsFor(step.signature, isOpen));
        if (values.types.style.writesTypeArguments || step.signature.typeParameters.length === 0) return onward(call);
        // The type that is wanted of it would be inferred from, which hides breaks and can take the compiler minutes.
        const result = values.writer.fresh("result");
        return `const ${result} = ${call};\n${onward(result)}`;
      }
      case "predicate":
        return this.narrowing(value, step, onward);
      case "element":
        return onward(`${value}[${step.index}]`);
      case "entry":
        return onward(`${value}[${values.indexKey(step.key)}]`);
      case "argument": {
        const name = genericName(step.of);
        const item = values.writer.fresh("item");
        if (name.startsWith("Promise")) return `${value}.then((${item}) => ${block(onward(item))});`;
        if (name.endsWith("Map"))
          return `for (const ${item} of ${value}.${step.index === 0 ? "keys" : "values"}()) ${block(onward(item))}`;
        return step.index === 0 && /Set$|Itera|Generator/.test(name)
          ? `for ${name.startsWith("Async") ? "await " : ""}(const ${item} of ${value}) ${block(onward(item))}`
          : deadEnd();
      }
      case "case":
        return withoutNullish(heldType) === type ? onward(value) : this.narrowed(value, type, heldType, onward);
      case "operand":
        return onward(step.of.operator.name === "mapped" ? `${value}.id` : held);
    }
  }

  /** The arguments of a call. Those that are not given are samples, unless they must have just the declared type. */
  private argumentsFor(
    signature: SignatureView,
    mustBeWhole: (type: TypeView) => boolean,
    given: ReadonlyMap<number, string> = new Map(),
  ): string {
    const { values, feedsInference } = this;
    const isWhole = ({ type, arity }: Parameter): boolean =>
      feedsInference
        ? (arity === "required" || arity === "rest") && type.kind !== "any"
        : arity === "required" && mustBeWhole(type);
    const whole = signature.parameters.flatMap((parameter, index): [number, string][] =>
      !given.has(index) && isWhole(parameter) ? [[index, values.whole(parameter.type, parameter.name)]] : [],
    );
    return values.argumentList(signature, new Map([...whole, ...given]));
  }

  narrowing(
    callee: string,
    { signature }: Extract<Step, { readonly signature: unknown }>,
    onward: (subject: string) => string,
  ): string {
    const { values } = this;
    const { subject, isAssertion } = signature.predicate ?? deadEnd();
    const parameter = parameterAt(signature, subject);
    values.types.bindAll(signature.typeParameters);
    const name = parameter ? values.whole(parameter.type, parameter.name) : callee.replace(/\.[^.]*$/, "");
    const call = values.call(callee, signature, () =>
      values.argumentList(signature, new Map(parameter ? [[subject, name]] : [])),
    );
    return isAssertion ? `${call};\n${onward(name)}` : `if (${call}) ${block(onward(name))}`;
  }

  /** Tells one case of a union from the others, as a consumer would. */
  narrowed(value: string, type: TypeView, union: TypeView, onward: (subject: string) => string): string {
    const name = isIdentifier(value) ? value : this.values.writer.fresh("result");
    const others = union.cases.filter((other) => other !== type && !isNullish(other));
    const discriminant = discriminantOf(type);
    const own =
      type.kind === "structure"
        ? [...type.members.keys()].find((key) => others.every((other) => !other.members.has(key)))
        : undefined;
    const tests = [
      type.kind === "literal" && `${name} === ${this.values.sample(type)}`,
      ["string", "number", "bigint", "symbol"].includes(type.kind) && `typeof ${name} === "${type.kind}"`,
      isList(type) && `Array.isArray(${name})`,
      type.kind === "structure" && type.calls.length > 0 && `typeof ${name} === "function"`,
      discriminant &&
        others.every(({ members }) => members.has(discriminant.name)) &&
        `${name}${memberAccess(discriminant.name)} === ${this.values.sample(discriminant.value)}`,
      own !== undefined &&
        others.some(({ kind }) => kind === "structure") &&
        `typeof ${name} === "object" && ${quote(own)} in ${name}`,
    ];
    return `${name === value ? "" : `const ${name} = ${value};\n`}if (${tests.find(Boolean) || `typeof ${name} === "object"`}) ${block(onward(name))}`;
  }

  supply(owedType: TypeView, [step, ...rest]: readonly Step[]): string {
    if (step === undefined) return (this.ending.supply ?? deadEnd)(owedType);
    const { values } = this;
    const type = step.type ?? deadEnd();
    const onward = (): string => this.supply(type, rest);
    switch (step.at) {
      case "hidden":
        return this.supply(owedType, rest);
      case "case":
        return onward();
      case "member":
        return values.object(
          step.member.holder,
          new Map([[step.member.key, `${values.key(step.member)}: ${onward()}`]]),
        );
      case "parameter": {
        const names = Array.from({ length: step.index + 1 }, (_, index) =>
          values.writer.fresh(parameterAt(step.signature, index)?.name ?? "rest"),
        );
        const result = step.signature.returnType.kind === "void" ? "" : `\nreturn ${values.anything};`;
        return `(${names.join(", ")}) => ${block(this.read(names.at(-1) ?? "", type, rest) + result)}`;
      }
      case "this":
        return `function () ${block(`${this.read("this", type, rest)}\nreturn ${values.anything};`)}`;
      case "return": {
        const result = onward();
        return type.kind === "void" && result === "undefined"
          ? "() => {}"
          : `() => ${result.replace(/^\{.*\}$/s, "($&)")}`;
      }
      case "element":
        return `[${step.of.elements.map((element, index) => (index === step.index ? onward() : values.sample(element.type))).join(", ")}]`;
      case "entry":
        return values.object(
          step.of,
          new Map([["", `[${values.indexKey(step.key)}]: ${onward()}`.replace(/^\["(\w+)"\]/, "$1")]]),
        );
      case "argument": {
        const name = genericName(step.of);
        if (name.startsWith("Promise")) return `Promise.resolve(${onward()})`;
        return name === "Iterable" && step.index === 0 ? `[${onward()}]` : deadEnd();
      }
      case "operand":
        return step.of.operator.name === "mapped" ? `{ id: ${onward()} }` : onward();
      case "predicate":
        return deadEnd();
    }
  }
}
