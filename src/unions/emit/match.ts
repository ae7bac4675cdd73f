import { memberAccess, quote } from "../../core/source-text.js";
import { isIdentifier, UniqueNames } from "../../core/strings.js";
import type { UnionCase } from "../model/model.js";
import { block, documented } from "./code.js";
import type { Member } from "./member.js";
import { hasOverlap, switchOver } from "./selector.js";
import type { UnionContext } from "./union-context.js";

const DOC = "Calls the handler of the value's case. Every case needs one, unless `_` handles the rest.";

/** The types that say what `match` takes. */
interface Tables {
  /** For each way of spelling the handlers, a type from their keys to their cases. */
  readonly spellings: readonly string[];
  /** The pairs of keys that mean the same case. */
  readonly synonyms: string | undefined;
  /** From the key of a group to its values, and to the keys of its cases. */
  readonly groups: { readonly types: string; readonly cases: string } | undefined;
}

function everyTable({ spellings, groups }: Tables): string[] {
  return [...spellings, ...(groups ? [groups.types] : [])];
}

/** To the compiler, the keys `404` and `"404"` differ. */
function keyCode(key: string): string {
  return /^(0|[1-9]\d{0,14})$/.test(key) ? key : quote(key);
}

function rowOf(key: string, type: string): string {
  return `${key.startsWith('"') && isIdentifier(key.slice(1, -1)) ? key.slice(1, -1) : key}: ${type};`;
}

function declareTables(union: UnionContext): Tables {
  const { scope, model, local } = union;
  const typeOf = (each: UnionCase): string => union.applied(union.caseTypeName(each));
  const declare = (wanted: string, rows: readonly string[], isGeneric = true): string => {
    const name = scope.claim(wanted);
    scope.declare(block(`type ${name}${isGeneric ? union.generics() : ""} =`, rows, ";"));
    return isGeneric ? union.applied(name) : name;
  };
  const table = (wanted: string, keyOf: (each: UnionCase) => string): string =>
    declare(
      wanted,
      model.cases.map((each) => rowOf(keyOf(each), typeOf(each))),
    );
  const groupRows = (codeOf: (each: UnionCase) => string): string[] =>
    model.handlerGroups.flatMap(({ keys, cases }) => {
      const members = cases.flatMap((at) => model.cases[at] ?? []);
      return keys.map((key) => rowOf(keyCode(key), members.map(codeOf).join(" | ")));
    });

  const first = table(`${local}Cases`, ({ name }) => quote(name));
  const groups =
    model.handlerGroups.length === 0
      ? undefined
      : {
          types: declare(`${local}Groups`, groupRows(typeOf)),
          cases: declare(
            `${local}GroupCases`,
            groupRows(({ name }) => quote(name)),
            false,
          ),
        };
  const respelt = model.cases.filter(({ name, otherName }) => quote(name) !== keyCode(otherName));
  if (respelt.length === 0) return { spellings: [first], synonyms: undefined, groups };
  const synonyms = scope.claim(`${local}Synonyms`);
  const pairs = respelt.map(({ name, otherName }) => `\n  | [${quote(name)}, ${keyCode(otherName)}]`);
  scope.declare(`type ${synonyms} =${pairs.join("")};`);
  const other = table(`${local}OtherCases`, ({ otherName }) => keyCode(otherName));
  return { spellings: [first, other], synonyms, groups };
}

/** For all cases; for some and `_`; for groups and the cases that they leave; and for each with results that differ. */
function overloads(union: UnionContext, name: string, declared: Tables): string[] {
  const { scope } = union;
  const { spellings, synonyms, groups } = declared;
  const names = new UniqueNames("", [union.local, ...union.parameters]);
  const [result, keys, given] = [names.claim("R"), names.claim("K"), names.claim("H")];
  const tables = everyTable(declared);
  const allowed = [...tables.map((table) => `keyof ${table}`), '"_"'].join(" | ");
  const named = groups ? `${keys} | ${groups.cases}[${keys} & keyof ${groups.cases}]` : keys;
  const handled = synonyms === undefined ? named : `${named} | ${scope.useType("Synonyms")}<${synonyms}, ${named}>`;
  const all = (type: string): string =>
    spellings.map((table) => `${scope.useType("AllHandlers")}<${table}, ${type}>`).join(" | ");
  const some = (type: string): string => {
    const done = groups ? `${handled} | keyof ${groups.types}` : handled;
    return `${scope.useType("SomeHandlers")}<${tables.join(" & ")}, ${type}, ${keys}${done === keys ? "" : `, ${done}`}>`;
  };
  const enough = (type: string): string =>
    `${scope.useType("EnoughHandlers")}<${tables.join(" & ")}, ${type}, ${keys}, Exclude<keyof ${spellings[0]}, ${handled}>>`;
  const overload = (generics: readonly string[], handlers: string, returned: string, doc = DOC): string =>
    documented(
      doc,
      `export function ${name}${union.inferredGenerics(...generics)}(\n  value: ${union.applied()},\n  handlers: ${handlers},\n): ${returned};`,
    );
  const keyParameter = `${keys} extends ${allowed} = never`;
  const exhaustive = [[`${result} = unknown`], all(result), result] as const;
  const partial = groups ? [some, enough] : [some];
  const anyForm = [all, ...partial].map((form) => `\n      | ${form("unknown")}`).join("");
  return [
    overload(...exhaustive),
    ...partial.map((form) => overload([`${result} = unknown`, keyParameter], form(result), result)),
    overload(
      [`${given} = unknown`, keyParameter],
      `${scope.useType("Only")}<${given}, ${allowed}> &\n    (${anyForm}\n    )`,
      `${scope.useType("Returned")}<${given}[keyof ${given}]>`,
    ),
    "// The compiler explains a mistake by the last overload, and this one names the missing case.",
    overload(...exhaustive, ""),
  ];
}

export function match(union: UnionContext): Member[] {
  const { scope, model } = union;
  if (hasOverlap(model)) return [];
  const name = union.exports.of("match");
  const tables = declareTables(union);
  const namesOf = ({ name: written, otherName }: UnionCase): string[] => [...new Set([written, otherName])];
  const keysOf = (each: UnionCase): string[] => {
    const groups = model.handlerGroups.filter(({ cases }) => cases.includes(model.cases.indexOf(each)));
    const general = model.trialOrder.flatMap((at) => (each.generalForms.includes(at) ? (model.cases[at] ?? []) : []));
    return [...namesOf(each), ...groups.flatMap(({ keys }) => keys), ...general.flatMap(namesOf), "_"];
  };
  const handlerKeys = everyTable(tables).map((table) => `keyof ${table}`);
  const call = (each: UnionCase): string =>
    `(${keysOf(each)
      .map((key) => `on${memberAccess(key)}`)
      .join(" ?? ")})(value)`;
  const body = [
    `const on = handlers as ${scope.useType("Dispatch")}<${handlerKeys.join(" | ")}>;`,
    switchOver(union, call, `(on._ ?? ${union.mismatch(`a case of ${union.name}`)})(value)`),
  ];
  const head = `export function ${name}${union.generics()}(value: ${union.applied()}, handlers: unknown): unknown`;
  return [{ keys: ["match"], value: name, code: [...overloads(union, name, tables), block(head, body)].join("\n") }];
}
