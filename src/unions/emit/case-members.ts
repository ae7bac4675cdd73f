import { propertyName, quote } from "../../core/source-text.js";
import { requiredOf, type Literal, type ObjectData } from "../model/data.js";
import { soleMarkOf } from "../model/merging.js";
import type { UnionCase } from "../model/model.js";
import { camelCase, pascalCase } from "../model/names.js";
import { groupsOf, groupTypeName } from "./case-types.js";
import { block } from "./code.js";
import { constantMember, functionMember, type Member } from "./member.js";
import { caseNameStatements, caseTest, hasOverlap } from "./selector.js";
import type { UnionContext } from "./union-context.js";

interface Construction {
  readonly parameter: string;
  readonly body: readonly string[];
}

function taggedConstruction(
  union: UnionContext,
  object: ObjectData,
  tag: string,
  { code, member }: Literal,
  type: string,
): Construction {
  const { scope } = union;
  if (object.properties.length === 1 && object.indexes.length === 0)
    return {
      parameter: "_fields?: Record<string, never>",
      body: [`return { ${propertyName(tag)}: ${code}${member ? " as never" : ""} };`],
    };
  const isOptional = requiredOf(object).every(({ name }) => name === tag);
  const parameter = `fields${isOptional ? "?" : ""}: ${scope.useType("Fields")}<${type}, ${quote(tag)}>`;
  if (union.isLarge) return { parameter, body: [`return ${scope.use("tagged")}(${quote(tag)}, ${code}, fields);`] };
  return {
    parameter,
    // The tag comes first for those who read the value, and is set again in case the fields are another case's.
    body: [
      `const value: Record<string, unknown> = { ${propertyName(tag)}: ${code}, ...fields };`,
      `value[${quote(tag)}] = ${code};`,
      `return value as never;`,
    ],
  };
}

function construction(union: UnionContext, each: UnionCase, type: string): Construction {
  const { scope, model } = union;
  const data = union.type.graph.resolve(each.data);
  const tagValue = soleMarkOf({ marks: each.tagValues });
  if (data.kind === "literal")
    return { parameter: `_value?: ${type}`, body: [`return ${data.code}${data.member ? " as never" : ""};`] };
  if (data.kind === "object" && model.tag !== undefined && tagValue !== undefined)
    return taggedConstruction(union, data, model.tag, tagValue, type);
  // Without a tag, a constructor takes the whole value, but fills in a mark that can be nothing else.
  const [mark, ...more] = each.tagValues.length > 0 ? [] : each.marks;
  if (data.kind !== "object" || model.marker === undefined || mark === undefined || more.length > 0)
    return { parameter: `value: ${type}`, body: ["return value;"] };
  const isOptional = requiredOf(data).every(({ name }) => name === model.marker);
  return {
    parameter: `value${isOptional ? "?" : ""}: ${type} | ${scope.useType("Fields")}<${type}, ${quote(model.marker)}>`,
    body: [`return ${scope.use("completed")}(${quote(model.marker)}, ${mark.code}, value);`],
  };
}

export function constructors(union: UnionContext): Member[] {
  return union.model.cases.map((each) => {
    const type = union.applied(union.caseTypeName(each));
    const { parameter, body } = construction(union, each, type);
    return functionMember({
      keys: each.constructors,
      name: union.exports.ofCase(camelCase(each.constructors[0] ?? "")),
      doc: union.routineDoc(each.description || `Makes the case \`${each.name}\`.`),
      signature: `${union.generics()}(${parameter}): ${type}`,
      body,
    });
  });
}

/** A case that overlaps another has no test. */
function isTestable({ model }: UnionContext, each: UnionCase): boolean {
  return model.trialOrder.includes(model.cases.indexOf(each));
}

export function guards(union: UnionContext): Member[] {
  const head = `${union.inferredGenerics()}(value: ${union.applied()})`;
  const testable = union.model.cases.filter((each) => isTestable(union, each));
  return testable.flatMap((each) => {
    const type = union.applied(union.caseTypeName(each));
    const test = caseTest(union, [each]);
    const narrowed = `${test} ? (value as ${type})`;
    const guard = (verb: string, doc: string, result: string, expression: string): Member =>
      functionMember({
        keys: [verb + each.title],
        name: union.exports.ofCase(verb + each.title),
        doc: union.routineDoc(doc),
        signature: `${head}: ${result}`,
        body: [`return ${expression};`],
      });
    return [
      guard("is", `Whether the value is the case \`${each.name}\`.`, `value is ${type}`, test),
      guard(
        "as",
        `The value as the case \`${each.name}\`. Throws a \`TypeError\` for another case.`,
        type,
        `${narrowed} : ${union.mismatch(`the case ${each.name} of ${union.name}`)}`,
      ),
      guard(
        "tryAs",
        `The value if it is the case \`${each.name}\`, or else \`undefined\`.`,
        `${type} | undefined`,
        `${narrowed} : undefined`,
      ),
    ];
  });
}

export function groupGuards(union: UnionContext): Member[] {
  const testable = groupsOf(union).filter(([, cases]) => cases.every((each) => isTestable(union, each)));
  return testable.map(([name, cases]) => {
    const key = `is${pascalCase(name)}Group`;
    return functionMember({
      keys: [key],
      name: union.exports.ofCase(key),
      doc: `Whether the value is a case of the group \`${name}\`.`,
      signature: `${union.generics()}(value: ${union.applied()}): value is ${union.applied(groupTypeName(union, name))}`,
      body: [`return ${caseTest(union, cases)};`],
    });
  });
}

export function caseList({ model, exports }: UnionContext): Member[] {
  const names = model.cases.map(({ name }) => quote(name));
  const list = names.join(", ").length < 60 ? names.join(", ") : `\n${names.map((name) => `  ${name},\n`).join("")}`;
  const frozen = `/* @__PURE__ */ Object.freeze([${list}] as const)`;
  return [constantMember("cases", exports.of("cases"), "The names of the cases, in source order.", frozen)];
}

function caseOfSignature(union: UnionContext): string {
  return `${union.generics()}(value: ${union.applied()}): ${union.caseNameType}`;
}

export function caseOf(union: UnionContext): Member[] {
  if (hasOverlap(union.model)) return [];
  const [name, signature] = [union.exports.of("caseOf"), caseOfSignature(union)];
  const doc = "The name of the value's case.";
  return [functionMember({ keys: ["caseOf"], name, doc, signature, body: caseNameStatements(union) })];
}

/** The name of `caseOf`, which is written for the file's own use where the settings leave it out. */
export function caseOfFunction(union: UnionContext): string {
  const name = union.exports.of("caseOf");
  if (!union.has("caseOf"))
    union.scope.declare(block(`function ${name}${caseOfSignature(union)}`, caseNameStatements(union)));
  return name;
}
