import { quote } from "../../core/source-text.js";
import { requiredOf, unionOf } from "../model/data.js";
import type { UnionCase } from "../model/model.js";
import { isTypeName, pascalCase } from "../model/names.js";
import { block, documented } from "./code.js";
import { patternOf } from "./patterns.js";
import type { UnionContext } from "./union-context.js";

function caseType(union: UnionContext, own: UnionCase): string {
  const { scope, model } = union;
  const data = union.graph.resolve(own.data);
  const { outline } = own;
  if (data.kind === "parameter") return union.parameters[data.index] ?? "never";
  if (own.isShared)
    return `${scope.use("Having")}<${union.applied()}, ${quote(model.tag ?? "")}, ${patternOf(scope, unionOf(own.tagValues))}>`;
  // A generic member would keep `Extract` from being worked out.
  const hasParameter = model.cases.some((each) => each.data.kind === "parameter");
  if (hasParameter && (data.kind === "literal" || data.kind === "primitive") && !("member" in data))
    return patternOf(scope, data);
  const isVague =
    outline.kind === "reference" ||
    (outline.kind === "object" && own.tagValues.length === 0 && requiredOf(outline).length === 0);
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

/** Declares the types of cases and groups, and gives the namespace through which users name them. */
export function caseTypes(union: UnionContext, keyword: string): string {
  const { scope, model } = union;
  const alias = (name: string, type: string): string => `type ${name}${union.generics()} = ${type};`;
  const typeOf = (each: UnionCase): string => union.applied(union.caseTypeName(each));
  const groups = groupsOf(union);
  scope.declare(
    [
      `type ${union.caseNameType} = ${model.cases.map(({ name }) => quote(name)).join(" | ")};`,
      ...model.cases.map((each) => {
        const type = caseType(union, each);
        // A type parameter that is not used would be an error.
        const isPartial = union.parameters.length > 0 && !type.includes(union.applied());
        return alias(union.caseTypeName(each), isPartial ? `[${type}, ${union.applied()}][0]` : type);
      }),
      ...groups.map(([name, cases]) => alias(groupTypeName(union, name), cases.map(typeOf).join(" | "))),
    ].join("\n"),
  );
  const members = new Map<string, string>();
  const add = (name: string, doc: string, code: string): void => {
    if (!members.has(name)) members.set(name, documented(doc, code));
  };
  for (const [name] of groups)
    add(name, `The cases of the group \`${name}\`.`, alias(name, union.applied(groupTypeName(union, name))));
  for (const each of model.cases) {
    const name = isTypeName(each.title) ? each.title : `Case${each.title}`;
    add(name, each.description || `The case \`${each.name}\`.`, alias(name, typeOf(each)));
  }
  add("CaseName", "The name of a case.", `type CaseName = ${union.caseNameType};`);
  return documented(
    `The types of the cases of {@link ${union.local}}.`,
    block(`${keyword}declare namespace ${union.local}`, [...members.values()]),
  );
}
