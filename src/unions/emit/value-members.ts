import { propertyName, quote } from "../../core/source-text.js";
import { UniqueNames } from "../../core/strings.js";
import type { Instance } from "../model/data.js";
import type { UnionCase } from "../model/model.js";
import { bare, block, method, negated } from "./code.js";
import { ExplanationWriter } from "./explanations.js";
import { LayoutWriter } from "./layouts.js";
import type { UnionContext } from "./union-context.js";

/** How many values `format` shows. */
const FORMAT_BUDGET = "10_000";

/** The guard that a check takes for each type parameter: as parameters, as arguments, and gathered as `guards`. */
function guardsOf(union: UnionContext): { parameters: string; names: string; gathered: string[] } {
  const isUsed = union.graph.isGeneric(union.model.data);
  const guards = union.model.parameters.map(({ name }, at) => ({
    name,
    guard: union.once(`guard ${name}`, () => `${isUsed ? "" : "_"}is${name}`),
    type: `${union.scope.use("Guard")}<${union.parameters[at]}>`,
  }));
  return {
    parameters: guards.map(({ guard, type }) => `, ${guard}: ${type}`).join(""),
    names: guards.map(({ guard }) => `, ${guard}`).join(""),
    gathered: isUsed
      ? [`const guards = { ${guards.map(({ name, guard }) => `${propertyName(name)}: ${guard}`).join(", ")} };`]
      : [],
  };
}

export function is(union: UnionContext): string[] {
  const { parameters, gathered } = guardsOf(union);
  const signature = `is${union.generics()}(value: unknown${parameters}): value is ${union.applied()}`;
  const body = [...gathered, `return ${bare(union.checks.whole(union.model.data, union.title))};`];
  return [
    method(
      `Whether a value is a \`${union.name}\`, all the way down. It may have further properties.`,
      signature,
      body,
    ),
  ];
}

/** The function behind `from` and `parse`. */
function admission(union: UnionContext): string {
  return union.once("admission", () => {
    const { scope, graph, checks, model, title } = union;
    const { parameters, gathered } = guardsOf(union);
    const name = scope.claim(`admit${title}`);
    const explain = new ExplanationWriter(scope, graph, checks).functionFor(model.data, title);
    const refusal = `${scope.use("refusal")}(${quote(union.name)}, ${explain}, value${gathered.length > 0 ? ", guards" : ""})`;
    const body = [
      ...gathered,
      `if (${negated(checks.whole(model.data, title))}) throw ${refusal};`,
      "return value as never;",
    ];
    scope.declare(block(`function ${name}${union.generics()}(value: unknown${parameters}): ${union.applied()}`, body));
    return name;
  });
}

export function from(union: UnionContext): string[] {
  const { parameters, names } = guardsOf(union);
  const doc = `The value, if it is a \`${union.name}\`. Otherwise throws a \`TypeError\` with the path of each problem.`;
  return [
    method(doc, `from${union.generics()}(value: unknown${parameters}): ${union.applied()}`, [
      `return ${admission(union)}(value${names});`,
    ]),
  ];
}

function instancesOf({ graph }: UnionContext): Instance[] {
  const instances = graph.reachable().filter((data) => data.kind === "instance");
  return [...new Map(instances.map((data) => [JSON.stringify(data.origin), data])).values()];
}

/** The arguments that `encode` and `decode` take after the value. */
function codecArguments(union: UnionContext): string {
  return union.once("codec", () => {
    const { scope } = union;
    const layout = new LayoutWriter(scope, union.graph).root(union.title);
    // Other built-in classes keep their state where it cannot be put back.
    const restorable = instancesOf(union).filter(({ origin, ancestors, isSealed }) => {
      const isError = origin.name === "Error" || ancestors.includes("Error");
      return (
        !isSealed &&
        (origin.module === undefined
          ? isError
          : !ancestors.some((name) => /^(Map|Set|Array|Date|RegExp|Promise)$/.test(name)))
      );
    });
    const errors = restorable.some(({ origin }) => origin.module === undefined)
      ? ["TypeError", "RangeError", "SyntaxError"]
      : [];
    const origins = [...restorable.map(({ origin }) => origin), ...errors.map((name) => ({ name }))];
    const keys = new UniqueNames();
    const classes = [...new Map(origins.map((origin) => [scope.refer(origin, "value"), origin.name]))].map(
      ([code, name]) => {
        const key = keys.claim(name);
        return key === code ? code : `${propertyName(key)}: ${code}`;
      },
    );
    if (classes.length > 0) return `, ${layout ?? "undefined"}, { ${classes.join(", ")} }`;
    return layout === undefined ? "" : `, ${layout}`;
  });
}

export function parse(union: UnionContext): string[] {
  const { parameters, names } = guardsOf(union);
  const doc =
    "Reads what `stringify` writes. Throws a `SyntaxError` if the text is not JSON, and otherwise as `from` does.";
  const decoded = `${union.scope.use("decode")}(text${codecArguments(union)})`;
  return [
    method(doc, `parse${union.generics()}(text: string${parameters}): ${union.applied()}`, [
      `return ${admission(union)}(${decoded}${names});`,
    ]),
  ];
}

export function stringify(union: UnionContext): string[] {
  const doc = "The value as JSON that `parse` restores. Throws a `TypeError` for what it could not, such as a cycle.";
  const body = `return ${union.scope.use("encode")}(${quote(union.name)}, value${codecArguments(union)});`;
  return [method(doc, `stringify${union.generics()}(value: ${union.applied()}): string`, [body])];
}

export function equals(union: UnionContext): string[] {
  const sealed = instancesOf(union)
    .filter(({ isSealed }) => isSealed)
    .map(({ origin }) => union.scope.refer(origin, "value"));
  const body = `return ${union.scope.use("equal")}(a, b${sealed.length > 0 ? `, [${sealed.join(", ")}]` : ""});`;
  const signature = `equals${union.generics()}(a: ${union.applied()}, b: ${union.applied()}): boolean`;
  return [method("Whether two values have the same structure and contents.", signature, [body])];
}

export function format(union: UnionContext): string[] {
  const { tag, format: style } = union.model;
  const shown = (more = ""): string => `${union.scope.use("show")}(value, ${FORMAT_BUDGET}${more})`;
  const textOf = (each: UnionCase): string => {
    const data = union.graph.resolve(each.data);
    if (style === "simple")
      return data.kind === "literal" || each.tagValues.length > 0
        ? quote(each.name)
        : data.kind === "primitive" || data.kind === "template"
          ? "String(value)"
          : shown();
    const start = `${union.name}.${each.name}(`;
    const isTagged = data.kind === "object" && each.tagValues.length === 1;
    if (data.kind === "literal" || (isTagged && data.properties.length === 1 && data.indexes.length === 0))
      return quote(`${start})`);
    return `${quote(start)} + ${shown(isTagged ? `, ${quote(tag ?? "")}` : "")} + ")"`;
  };
  return [
    method("The value as text for people to read.", `format${union.generics()}(value: ${union.applied()}): string`, [
      union.switchOver(textOf),
    ]),
  ];
}
