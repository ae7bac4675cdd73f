import type { Parameter, SignatureView } from "../../compiler/package-views/signature-view.js";
import { memberAccess } from "../../core/source-text.js";
import { isList } from "../compare/primitives.js";
import type { ValueWriter } from "../witness/values.js";
import type { LiteralArgument } from "./literal-arguments.js";

/** Part of an expression: a name, a member, or the arguments of a call. */
export interface Link {
  /** What it adds to a path. */
  readonly place: string;
  readonly write: (values: ValueWriter) => string;
}

/** From `any` or an empty list, a type parameter would learn nothing. */
function argumentFor(values: ValueWriter, signature: SignatureView, { type, name }: Parameter): string {
  const isInferred = signature.typeParameters.length > 0;
  if (type.kind === "parameter") return type.constraint ? values.sample(type.constraint) : '"text"';
  if (!isInferred || !(isList(type) || type.reference?.arguments.length)) return values.sample(type);
  values.types.bindAll(signature.typeParameters);
  return values.whole(type, name);
}

function argumentsOf(values: ValueWriter, signature: SignatureView, given = new Map<number, string>()): string {
  const inferred = signature.parameters.flatMap((parameter, index): [number, string][] => {
    const isPassed =
      parameter.arity === "required" || (parameter.arity === "rest" && parameter.type.kind === "parameter");
    return isPassed && !given.has(index) ? [[index, argumentFor(values, signature, parameter)]] : [];
  });
  return `(${values.argumentList(signature, new Map([...inferred, ...given]))})`;
}

export function member(key: string): Link {
  return { place: memberAccess(key), write: () => memberAccess(key) };
}

export function plainCall(signature: SignatureView): Link {
  const isTag = signature.parameters[0]?.type.reference?.entity.name === "TemplateStringsArray";
  return { place: "()", write: (values) => (isTag ? "`text`" : argumentsOf(values, signature)) };
}

export function literalCall(signature: SignatureView, index: number, { text, option }: LiteralArgument): Link {
  const argument = (values: ValueWriter): string =>
    option ? values.object(option.holder, new Map([[option.key, text]])) : text;
  return { place: "()", write: (values) => argumentsOf(values, signature, new Map([[index, argument(values)]])) };
}
