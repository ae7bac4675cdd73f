import { propertyName, quote } from "../../core/source-text.js";
import type { Relation, UnionType } from "../model/model.js";
import { pascalCase } from "../model/names.js";
import { CheckWriter } from "./checks.js";
import { documented, method } from "./code.js";
import { TypeGraph } from "./type-graph.js";
import type { UnionContext } from "./union-context.js";

interface End {
  readonly union: UnionType;
  readonly type: string;
  readonly checks: CheckWriter;
}

/** The conversions in one direction. Values are plain, so a conversion changes only the type. */
function conversions(union: UnionContext, name: string, source: End, target: End, isTotal: boolean): string[] {
  const [from, to] = [source.union.origin.name, target.union.origin.name];
  const head = `${union.generics()}(value: ${source.type}): ${target.type}`;
  const attempt = `try${name.charAt(0).toUpperCase()}${name.slice(1)}${head} | undefined`;
  if (isTotal)
    return [method(`The value as a \`${to}\`, which every \`${from}\` is.`, name + head, ["return value as never;"])];
  // The model has made sure that the cases which generic unions share agree in their type parameters.
  const isGeneric = new TypeGraph(target.union).isGeneric(target.union.data);
  const guards = target.union.parameters.map((parameter) => `${propertyName(parameter.name)}: (_: unknown) => true`);
  const body = (otherwise: string): string[] => [
    ...(isGeneric ? [`const guards = { ${guards.join(", ")} };`] : []),
    `const fits = (value: unknown): boolean => ${target.checks.whole(target.union.data, pascalCase(to))};`,
    `return fits(value) ? (value as never) : ${otherwise};`,
  ];
  return [
    method(
      `The value as a \`${to}\`. Throws a \`TypeError\` if it is none.`,
      name + head,
      body(union.mismatch(`a value of ${from} that is also one of ${to}`)),
    ),
    method(`The value if it is a \`${to}\`, or else \`undefined\`.`, attempt, body("undefined")),
  ];
}

function membersOf(union: UnionContext, { kind, other }: Relation): string[] {
  if (kind === "disjoint") return [];
  const { name } = other.origin;
  const here: End = { union: union.model, type: union.applied(), checks: union.checks };
  const there: End = {
    union: other,
    type: union.applied(union.scope.refer(other.origin, "type", `${name}Source`)),
    checks: new CheckWriter(union.scope, new TypeGraph(other)),
  };
  return [
    ...conversions(union, `to${name}`, here, there, kind === "congruent" || kind === "subset"),
    ...conversions(union, `from${name}`, there, here, kind === "congruent" || kind === "superset"),
  ];
}

export function relations(union: UnionContext): string[] {
  const { relations: all } = union.model;
  if (all.length === 0) return [];
  const kinds = all.map(({ kind, other }) => `${propertyName(other.origin.name)}: ${quote(kind)}`);
  return [
    documented("What this union is to each related one.", `relations: { ${kinds.join(", ")} },`),
    ...all.flatMap((relation) => membersOf(union, relation)),
  ];
}
