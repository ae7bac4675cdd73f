import { memberAccess, propertyName, quote } from "../../core/source-text.js";
import { requiredOf } from "../model/data.js";
import type { UnionCase } from "../model/model.js";
import { pascalCase } from "../model/names.js";
import { groupsOf, groupTypeName } from "./case-types.js";
import { documented, method } from "./code.js";
import type { UnionContext } from "./union-context.js";

function construction(union: UnionContext, each: UnionCase, type: string): { parameter: string; body: string[] } {
  const { tag } = union.model;
  const data = union.graph.resolve(each.data);
  const [tagValue, ...more] = each.tagValues.filter((value) => value.type !== "undefined");
  if (data.kind === "literal")
    return { parameter: `_value?: ${type}`, body: [`return ${data.code}${data.member ? " as never" : ""};`] };
  if (data.kind !== "object" || tag === undefined || tagValue === undefined || more.length > 0)
    return { parameter: `value: ${type}`, body: ["return value;"] };
  const isOptional = requiredOf(data).every(({ name }) => name === tag);
  const isEmpty = data.properties.length === 1 && data.indexes.length === 0;
  if (isEmpty)
    return {
      parameter: "_fields?: Record<string, never>",
      body: [`return { ${propertyName(tag)}: ${tagValue.code}${tagValue.member ? " as never" : ""} };`],
    };
  const fields = `${union.scope.use("Fields")}<${type}, ${quote(tag)}>`;
  return {
    parameter: `fields${isOptional ? "?" : ""}: ${fields}`,
    // The tag comes first for those who read the value, and is set again in case the fields are another case's.
    body: [
      `const value: Record<string, unknown> = { ${propertyName(tag)}: ${tagValue.code}, ...fields };`,
      `value[${quote(tag)}] = ${tagValue.code};`,
      `return value as never;`,
    ],
  };
}

export function constructors(union: UnionContext): string[] {
  return union.model.cases.flatMap((each) => {
    const type = union.applied(union.caseTypeName(each));
    const { parameter, body } = construction(union, each, type);
    const doc = each.description || `Makes the case \`${each.name}\`.`;
    const [first = "", ...others] = each.constructors;
    const head = `${union.generics()}(${parameter}): ${type}`;
    return [
      method(doc, propertyName(first) + head, body),
      ...others.map((name) =>
        method(`The same as \`${union.name}${memberAccess(first)}\`.`, propertyName(name) + head, body),
      ),
    ];
  });
}

export function guards(union: UnionContext): string[] {
  const head = `${union.inferredGenerics()}(value: ${union.applied()})`;
  return union.model.cases.flatMap((each) => {
    const type = union.applied(union.caseTypeName(each));
    const test = union.test([each]);
    const narrowed = `${test} ? (value as ${type})`;
    return [
      method(`Whether the value is the case \`${each.name}\`.`, `is${each.title}${head}: value is ${type}`, [
        `return ${test};`,
      ]),
      method(
        `The value as the case \`${each.name}\`. Throws a \`TypeError\` for another case.`,
        `as${each.title}${head}: ${type}`,
        [`return ${narrowed} : ${union.mismatch(`the case ${each.name} of ${union.name}`)};`],
      ),
      method(
        `The value if it is the case \`${each.name}\`, or else \`undefined\`.`,
        `tryAs${each.title}${head}: ${type} | undefined`,
        [`return ${narrowed} : undefined;`],
      ),
    ];
  });
}

export function groupGuards(union: UnionContext): string[] {
  return groupsOf(union).map(([name, cases]) =>
    method(
      `Whether the value is a case of the group \`${name}\`.`,
      `is${pascalCase(name)}Group${union.generics()}(value: ${union.applied()}): value is ${union.applied(groupTypeName(union, name))}`,
      [`return ${union.test(cases)};`],
    ),
  );
}

export function caseList({ model }: UnionContext): string[] {
  const names = model.cases.map(({ name }) => quote(name));
  const list = names.join(", ").length < 80 ? names.join(", ") : `\n${names.map((name) => `  ${name},\n`).join("")}`;
  return [documented("The names of the cases, in source order.", `cases: Object.freeze([${list}] as const),`)];
}

export function caseOf(union: UnionContext): string[] {
  const signature = `caseOf${union.generics()}(value: ${union.applied()}): ${union.caseNameType}`;
  return [method("The name of the value's case.", signature, [union.switchOver(({ name }) => quote(name))])];
}
