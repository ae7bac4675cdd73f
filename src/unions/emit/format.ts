import { groupBy } from "../../core/lists.js";
import { quote } from "../../core/source-text.js";
import { literalsOf } from "../model/data.js";
import type { UnionCase } from "../model/model.js";
import { caseOfFunction } from "./case-members.js";
import { block } from "./code.js";
import { functionMember, type Member } from "./member.js";
import { hasOverlap } from "./selector.js";
import type { UnionContext } from "./union-context.js";

/** How many values `format` shows. */
const FORMAT_BUDGET = "10_000";

function shown({ scope }: UnionContext, more = ""): string {
  return `${scope.use("show")}(value, ${FORMAT_BUDGET}${more})`;
}

/** An expression on `value`, and on the `name` of its case. */
function textOf(union: UnionContext, each: UnionCase): string {
  const { tag, format: style, definitions } = union.model;
  const data = union.type.graph.resolve(each.data);
  if (style === "simple") {
    if (data.kind === "literal" || each.tagValues.length > 0) return "name";
    const isText = data.kind === "primitive" || data.kind === "template" || literalsOf(data, definitions).length > 0;
    return isText ? "String(value)" : shown(union);
  }
  const start = `${quote(`${union.name}.`)} + name`;
  const isTagged = data.kind === "object" && each.tagValues.length === 1;
  if (data.kind === "literal" || (isTagged && data.properties.length === 1 && data.indexes.length === 0))
    return `${start} + "()"`;
  return `${start} + "(" + ${shown(union, isTagged ? `, ${quote(tag ?? "")}` : "")} + ")"`;
}

function bodyOf(union: UnionContext): string[] {
  if (hasOverlap(union.model)) return [`return ${shown(union)};`];
  const texts = union.model.cases.map((each) => ({ name: each.name, text: textOf(union, each) }));
  const [usual, ...others] = groupBy(texts, ({ text }) => text).sort((a, b) => b.length - a.length);
  const call = `${caseOfFunction(union)}(value)`;
  const last = `return ${usual?.[0].text};`;
  if (others.length === 0) return [/\bname\b/.test(last) ? `const name = ${call};` : `${call};`, last];
  const clauses = others.flatMap((alike) => [
    ...alike.map(({ name }) => `case ${quote(name)}:`),
    `  return ${alike[0].text};`,
  ]);
  return [`const name = ${call};`, block("switch (name)", [...clauses, "default:", `  ${last}`])];
}

export function format(union: UnionContext): Member[] {
  return [
    functionMember({
      keys: ["format"],
      name: union.exports.of("format"),
      doc: "The value as text for people to read.",
      signature: `${union.generics()}(value: ${union.applied()}): string`,
      body: bodyOf(union),
    }),
  ];
}
