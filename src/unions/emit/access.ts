import { quote } from "../../core/source-text.js";
import { canBeAbsent, lengthsOf, requiredOf, type Data, type ObjectData, type TupleData } from "../model/data.js";
import { INHERITED } from "../model/names.js";
import { joined } from "./code.js";
import type { FileScope } from "./scope.js";

// How checks reach into the variable `value`.

export function propertyAccess(scope: FileScope, name: string): string {
  return INHERITED.has(name) ? `${scope.use("own")}(value, ${quote(name)})` : `value[${quote(name)}]`;
}

export function objectTest(scope: FileScope, object: ObjectData): string {
  if (!object.properties.every(canBeAbsent)) return `${scope.use("isObject")}(value)`;
  const keys = requiredOf(object).map(({ name }) => quote(name));
  return `${scope.use("isRecord")}(value${keys.length > 0 ? `, [${keys.join(", ")}]` : ""})`;
}

/** Not with `in`, after which the compiler would take the value for `never`. */
export function presenceTest(name: string): string {
  return `Reflect.has(value, ${quote(name)})`;
}

export function lengthTest(tuple: TupleData): string {
  const [least, most] = lengthsOf(tuple);
  if (least === most) return `value.length === ${least}`;
  return joined("&&", [
    least > 0 ? `value.length >= ${least}` : "true",
    most < Infinity ? `value.length <= ${most}` : "true",
  ]);
}

/** The fixed positions of a tuple, and the loop over those between. */
export function positionsOf({ elements }: TupleData): {
  readonly fixed: readonly { readonly index: string; readonly data: Data }[];
  readonly rest: { readonly loop: string; readonly data: Data } | undefined;
} {
  const start = elements.findIndex(({ arity }) => arity === "rest");
  const after = elements.length - start - 1;
  const fixed = elements.flatMap(({ data, arity }, at) =>
    arity === "rest"
      ? []
      : [{ data, index: start >= 0 && at > start ? `value.length - ${elements.length - at}` : `${at}` }],
  );
  const data = elements[start]?.data;
  const loop = `for (let at = ${start}; at < value.length${after > 0 ? ` - ${after}` : ""}; at++)`;
  return { fixed, rest: data && { loop, data } };
}

/** Whether an index signature covers the variable `key`. */
export function keyTest(key: Data): string {
  if (key.kind === "template") return `${patternLiteral(key.pattern)}.test(key)`;
  return key.kind === "primitive" && key.type === "number" ? "String(Number(key)) === key" : "true";
}

export function patternLiteral(pattern: string): string {
  return String(new RegExp(pattern, "u"));
}
