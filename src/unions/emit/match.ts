import { memberAccess, quote } from "../../core/source-text.js";
import { isIdentifier, UniqueNames } from "../../core/text.js";
import type { UnionCase } from "../model/model.js";
import { block, documented } from "./code.js";
import type { UnionContext } from "./union-context.js";

const DOC = "Calls the handler of the value's case. Every case needs one, unless `_` handles the rest.";

/** The overloads for one spelling of the handlers: all cases, some and `_`, and either with results that differ. */
function overloads(union: UnionContext, name: string, keyOf: (each: UnionCase) => string): string[] {
  const { scope, model } = union;
  const table = scope.claim(`${union.local}Cases`);
  const rows = model.cases.map(
    (each) =>
      `${isIdentifier(keyOf(each)) ? keyOf(each) : quote(keyOf(each))}: ${union.applied(union.caseTypeName(each))};`,
  );
  scope.declare(block(`type ${table}${union.generics()} =`, rows, ";"));
  const names = new UniqueNames("", [union.local, table, ...union.parameters]);
  const [result, keys, given] = [names.claim("R"), names.claim("K"), names.claim("H")];
  const cases = union.applied(table);
  const all = (type: string): string => `Handlers<${cases}, ${type}> & { readonly _?: (value: never) => ${type} }`;
  const some = (type: string): string => `SomeHandlers<${cases}, ${keys}, ${type}>`;
  const keyParameter = `${keys} extends keyof ${cases} | "_" = never`;
  const overload = (generics: readonly string[], handlers: string, returned: string): string =>
    documented(
      DOC,
      `function ${name}${union.generics(...generics)}(\n  value: ${union.applied()},\n  handlers: ${handlers},\n): ${returned};`,
    );
  return [
    overload([`${result} = unknown`], all(result), result),
    overload([`${result} = unknown`, keyParameter], some(result), result),
    overload(
      [`${given} = unknown`, keyParameter],
      `${given} & Record<Exclude<keyof ${given}, keyof ${cases} | "_">, never> & (Handlers<${cases}, unknown> | ${some("unknown")})`,
      `Returned<${given}[keyof ${given}]>`,
    ),
  ];
}

export function match(union: UnionContext): string[] {
  const { scope, model } = union;
  const name = scope.claim(`match${union.title}`);
  const keysOf = (each: UnionCase): string[] => [...new Set([each.name, each.otherName])];
  const hasOtherNames = model.cases.some((each) => each.name !== each.otherName);
  const signatures = [
    ...(hasOtherNames ? overloads(union, name, (each) => each.otherName) : []),
    ...overloads(union, name, (each) => each.name),
  ];
  const otherKeys = model.cases.flatMap((each) => keysOf(each).slice(1).map(quote));
  const body = [
    `const on = handlers as ${scope.use("Dispatch")}<${[union.caseNameType, ...otherKeys].join(" | ")}>;`,
    union.switchOver(
      (each) => `(${[...keysOf(each), "_"].map((key) => `on${memberAccess(key)}`).join(" ?? ")})(value)`,
    ),
  ];
  const head = `function ${name}${union.generics()}(value: ${union.applied()}, handlers: unknown): unknown`;
  scope.declare([...signatures, block(head, body)].join("\n"));
  return [documented(DOC, `match: ${name},`)];
}
