import { quote } from "../../core/source-text.js";
import { requiredOf, unionOf } from "../model/data.js";
import type { UnionCase } from "../model/model.js";
import { isTypeName, pascalCase } from "../model/names.js";
import { block, documented } from "./code.js";
import { patternOf } from "./patterns.js";
import type { UnionContext } from "./union-context.js";

function caseType(union: UnionContext, own: UnionCase): string {
  const { scope, model } = union;
  const data = union.type.graph.resolve(own.data);
  const { outline } = own;
  if (data.kind === "parameter") return union.parameters[data.index] ?? "never";
  if (own.isShared)
    return `${scope.useType("Having")}<${union.applied()}, ${quote(model.tag ?? "")}, ${patternOf(scope, unionOf(own.tagValues))}>`;
  // A generic member would keep `Extract` from being worked out.
  const hasParameter = model.cases.some((each) => each.data.kind === "parameter");
  if (data.kind === "literal" ? data.member === undefined : hasParameter && data.kind === "primitive")
    return patternOf(scope, data);
  const isVague =
    outline.kind === "reference" ||
    (outline.kind === "object" && !own.isToldByMark && requiredOf(outline).length === 0);
  if (!isVague) return `Extract<${union.applied()}, ${patternOf(scope, outline)}>`;
  // Nearly anything would fit its outline, so it is what the other cases leave.
  const others = model.cases.filter((each) => each !== own && each.outline.kind !== "any").map((each) => each.outline);
  return `Exclude<${union.applied()}, ${patternOf(scope, unionOf(others))}>`;
}

export function groupsOf({ model }: UnionContext): (readonly [string, UnionCase[]])[] {
  const names = new Set(model.cases.flatMap(({ groups }) => groups));
  return Array.from(names, (name) => [name, model.cases.filter(({ groups }) => groups.includes(name))]);
}

export function groupTypeName(union: UnionContext, group: string): string {
  return union.once(`group ${group}`, () => union.scope.claim(`${union.local}${pascalCase(group)}Group`));
}

function declareTypes(union: UnionContext): void {
  const { scope, model } = union;
  const alias = (doc: string, name: string, type: string): string =>
    documented(doc, `type ${name}${union.generics()} = ${type};`);
  const cases = model.cases.map((each) => {
    const type = caseType(union, each);
    // A type parameter that is not used would be an error.
    const isPartial = union.parameters.length > 0 && !type.includes(union.applied());
    return alias(
      union.routineDoc(each.description),
      union.caseTypeName(each),
      isPartial ? `[${type}, ${union.applied()}][0]` : type,
    );
  });
  const groups = groupsOf(union).map(([name, members]) => {
    const type = members.map((each) => union.applied(union.caseTypeName(each))).join(" | ");
    return alias(`The cases of the group \`${name}\`.`, groupTypeName(union, name), type);
  });
  const names = model.cases.map(({ name }) => quote(name));
  const list = names.join(" | ").length < 80 ? ` ${names.join(" | ")}` : names.map((name) => `\n  | ${name}`).join("");
  scope.declare([`type ${union.caseNameType} =${list};`, ...cases, ...groups].join("\n"));
}

/** Declares the types of cases and groups, and gives the namespace through which users name them. */
export function caseTypes(union: UnionContext, keyword: string): string {
  declareTypes(union);
  const entries = [
    ...groupsOf(union).map(([name]) => ({ name, local: groupTypeName(union, name) })),
    ...union.model.cases.map((each) => ({
      name: isTypeName(each.title) ? each.title : `Case${each.title}`,
      local: union.caseTypeName(each),
    })),
    { name: "CaseName", local: union.caseNameType },
  ];
  const distinct = entries.filter((entry) => entries.find(({ name }) => name === entry.name) === entry);
  // Exported and not declared there, so that a case called `Error` does not hide the global.
  const exports = block(
    "export type",
    distinct.map(({ name, local }) => `${local} as ${name},`),
    ";",
  );
  return documented(
    `The types of the cases of {@link ${union.local}}.`,
    block(`${keyword}declare namespace ${union.local}`, [exports]),
  );
}
