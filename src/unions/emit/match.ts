import { memberAccess, quote } from "../../core/source-text.js";
import { isIdentifier, UniqueNames } from "../../core/strings.js";
import type { UnionCase } from "../model/model.js";
import { block, documented } from "./code.js";
import type { UnionContext } from "./union-context.js";

const DOC = "Calls the handler of the value's case. Every case needs one, unless `_` handles the rest.";

/** The types that say what `match` takes. */
interface Tables {
  /** For each way of spelling the handlers, a type from their keys to their cases. */
  readonly spellings: readonly string[];
  /** The pairs of keys that mean the same case. */
  readonly synonyms: string | undefined;
}

/** To the compiler, the keys `404` and `"404"` differ. */
function otherKeyOf({ otherName }: UnionCase): string {
  return /^(0|[1-9]\d{0,14})$/.test(otherName) ? otherName : quote(otherName);
}

function declareTables(union: UnionContext): Tables {
  const { scope, model, local } = union;
  const table = (wanted: string, keyOf: (each: UnionCase) => string): string => {
    const name = scope.claim(wanted);
    const unquoted = (key: string): string => (isIdentifier(key.slice(1, -1)) ? key.slice(1, -1) : key);
    const rows = model.cases.map((each) => `${unquoted(keyOf(each))}: ${union.applied(union.caseTypeName(each))};`);
    scope.declare(block(`type ${name}${union.generics()} =`, rows, ";"));
    return union.applied(name);
  };
  const first = table(`${local}Cases`, ({ name }) => quote(name));
  const respelt = model.cases.filter((each) => quote(each.name) !== otherKeyOf(each));
  if (respelt.length === 0) return { spellings: [first], synonyms: undefined };
  const synonyms = scope.claim(`${local}Synonyms`);
  scope.declare(
    `type ${synonyms} =${respelt.map((each) => `\n  | [${quote(each.name)}, ${otherKeyOf(each)}]`).join("")};`,
  );
  return { spellings: [first, table(`${local}OtherCases`, otherKeyOf)], synonyms };
}

/** For all cases; for some and `_`; and for either with results of different types. */
function overloads(union: UnionContext, name: string): string[] {
  const { spellings, synonyms } = declareTables(union);
  const names = new UniqueNames("", [union.local, ...union.parameters]);
  const [result, keys, given] = [names.claim("R"), names.claim("K"), names.claim("H")];
  const allowed = [...spellings.map((table) => `keyof ${table}`), '"_"'].join(" | ");
  const handled = synonyms === undefined ? "" : `, ${keys} | ${union.scope.use("Synonyms")}<${synonyms}, ${keys}>`;
  const all = (type: string): string => spellings.map((table) => `AllHandlers<${table}, ${type}>`).join(" | ");
  const some = (type: string): string => `SomeHandlers<${spellings.join(" & ")}, ${type}, ${keys}${handled}>`;
  const overload = (generics: readonly string[], handlers: string, returned: string, doc = DOC): string =>
    documented(
      doc,
      `function ${name}${union.inferredGenerics(...generics)}(\n  value: ${union.applied()},\n  handlers: ${handlers},\n): ${returned};`,
    );
  const keyParameter = `${keys} extends ${allowed} = never`;
  const exhaustive = [[`${result} = unknown`], all(result), result] as const;
  return [
    overload(...exhaustive),
    overload([`${result} = unknown`, keyParameter], some(result), result),
    overload(
      [`${given} = unknown`, keyParameter],
      `Only<${given}, ${allowed}> &\n    (\n      | ${all("unknown")}\n      | ${some("unknown")}\n    )`,
      `Returned<${given}[keyof ${given}]>`,
    ),
    "// The compiler explains a mistake by the last overload, and this one names the missing case.",
    overload(...exhaustive, ""),
  ];
}

export function match(union: UnionContext): string[] {
  const { scope, model } = union;
  const name = scope.claim(`match${union.title}`);
  const keysOf = (each: UnionCase): string[] => [...new Set([each.name, each.otherName])];
  const otherKeys = model.cases.flatMap((each) => keysOf(each).slice(1).map(quote));
  const signatures = overloads(union, name);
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
