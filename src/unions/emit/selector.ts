// How generated code finds the case of the variable `value`.
import { groupBy } from "../../core/lists.js";
import { indentLines, memberAccess, quote } from "../../core/source-text.js";
import { literalsOf, type Literal } from "../model/data.js";
import type { UnionCase, UnionModel } from "../model/model.js";
import { INHERITED } from "../model/names.js";
import { propertyAccess } from "./access.js";
import { bare, block, documented, functionOf, under } from "./code.js";
import type { UnionContext } from "./union-context.js";

/** An expression that tells the case, with what it gives for each. */
interface Selector {
  readonly subject: string;
  readonly labelsOf: (each: UnionCase) => string[];
}

/** Whether some cases overlap, so that not every value has one case. */
export function hasOverlap({ cases, trialOrder }: UnionModel): boolean {
  return trialOrder.length < cases.length;
}

function attempt(union: UnionContext, each: UnionCase): string {
  const test = bare(union.type.checks.whole(each.outline, `${union.title}${each.title}Outline`));
  return under(test === "true" ? "" : `if (${test})`, `return ${quote(each.name)};`);
}

/** One `switch` for cases that have marks. Those that share one are then tried in their order. */
function markedAttempts(union: UnionContext, marker: string, cases: readonly UnionCase[]): string {
  const pairs = cases.flatMap((each) => each.marks.map(({ code }) => ({ code, each })));
  const clauses = groupBy(pairs, ({ code }) => code).flatMap((having) => {
    const [{ code, each: first }] = having;
    const lines = first.isToldByMark
      ? [`return ${quote(first.name)};`]
      : [...having.map(({ each }) => attempt(union, each)), "break;"];
    return [`case ${code}:`, indentLines(lines.join("\n"))];
  });
  const { scope } = union;
  return block(`if (${scope.use("isObject")}(value))`, [block(`switch (${propertyAccess(scope, marker)})`, clauses)]);
}

function finder(union: UnionContext): string {
  return union.once("finder", () => {
    const { scope, model } = union;
    const name = scope.claim(`findCaseOf${union.title}`);
    const runs: UnionCase[][] = [];
    for (const each of model.trialOrder.flatMap((at) => model.cases[at] ?? [])) {
      const run = runs.at(-1);
      if (run?.[0]?.marks.length && each.marks.length > 0) run.push(each);
      else runs.push([each]);
    }
    const lines = runs.flatMap((run) =>
      model.marker !== undefined && run.length > 2
        ? markedAttempts(union, model.marker, run)
        : run.map((each) => attempt(union, each)),
    );
    const body = lines.at(-1)?.startsWith("return") ? lines : [...lines, "return undefined;"];
    const code = functionOf(name, ["value: unknown"], `${union.caseNameType} | undefined`, body);
    scope.declare(documented("Looks only as far into a value as it takes to tell the cases apart.", code));
    return name;
  });
}

function comparing(
  subject: string,
  all: readonly UnionCase[],
  valuesOf: (each: UnionCase) => readonly Literal[],
): Selector {
  const isEnum = all.flatMap(valuesOf).some(({ member }) => member !== undefined);
  return {
    subject: isEnum ? `(${subject} as unknown)` : subject,
    labelsOf: (each) => valuesOf(each).map(({ code }) => code),
  };
}

/** For telling the `wanted` cases. Reading the tag is the fastest. */
function selectorOf(union: UnionContext, wanted: readonly UnionCase[]): Selector {
  const { marker, cases, definitions } = union.model;
  const valuesOf = ({ data }: UnionCase): Literal[] => literalsOf(data, definitions);
  if (cases.every((each) => valuesOf(each).length > 0)) return comparing("value", cases, valuesOf);
  const isReadable = marker !== undefined && !INHERITED.has(marker) && cases.every(({ marks }) => marks.length > 0);
  if (isReadable && wanted.every(({ isToldByMark }) => isToldByMark))
    return comparing(`value${memberAccess(marker)}`, cases, ({ marks }) => marks);
  return { subject: `${finder(union)}(value)`, labelsOf: ({ name }) => [quote(name)] };
}

/** Whether `value` is one of the cases. */
export function caseTest(union: UnionContext, cases: readonly UnionCase[]): string {
  const { subject, labelsOf } = selectorOf(union, cases);
  return cases
    .flatMap(labelsOf)
    .map((label) => `${subject} === ${label}`)
    .join(" || ");
}

/** A `switch` over the case of `value`, which returns an expression for each, and `otherwise` for no case. */
export function switchOver(union: UnionContext, result: (each: UnionCase) => string, otherwise: string): string {
  const { cases } = union.model;
  const { subject, labelsOf } = selectorOf(union, cases);
  return block(`switch (${bare(subject)})`, [
    ...cases.flatMap((each) => [...labelsOf(each).map((label) => `case ${label}:`), `  return ${result(each)};`]),
    "default:",
    `  return ${otherwise};`,
  ]);
}

/** Statements that return the name of the case of `value`, and throw if it has none. */
export function caseNameStatements(union: UnionContext): string[] {
  const otherwise = union.mismatch(`a case of ${union.name}`);
  const { subject } = selectorOf(union, union.model.cases);
  if (subject.endsWith("(value)")) return [`return ${subject} ?? ${otherwise};`];
  return [switchOver(union, ({ name }) => quote(name), otherwise)];
}
