import { propertyName, quote } from "../../core/source-text.js";
import type { Relation, UnionType } from "../model/model.js";
import { capitalise } from "../model/names.js";
import { constantMember, functionMember, type Member } from "./member.js";
import { TypeCode } from "./type-code.js";
import type { UnionContext } from "./union-context.js";

interface End {
  readonly union: UnionType;
  readonly type: string;
  readonly code: TypeCode;
}

/** The conversions in one direction. Values are plain, so a conversion changes only the type. */
function conversions(union: UnionContext, name: string, source: End, target: End, isTotal: boolean): Member[] {
  const [from, to] = [source.union.origin.name, target.union.origin.name];
  const conversion = (key: string, doc: string, result: string, body: readonly string[]): Member => {
    const signature = `${union.generics()}(value: ${source.type}): ${result}`;
    return functionMember({ keys: [key], name: union.exports.ofCase(key), doc, signature, body });
  };
  if (isTotal)
    return [
      conversion(name, `The value as a \`${to}\`, which every \`${from}\` is.`, target.type, [
        "return value as never;",
      ]),
    ];
  // The model has made sure that the cases which generic unions share agree in their type parameters.
  const guards = target.union.parameters.map((parameter) => `${propertyName(parameter.name)}: (_: unknown) => true`);
  const body = (otherwise: string): string[] => [
    ...(target.code.needsGuards ? [`const guards = { ${guards.join(", ")} };`] : []),
    `const fits = (value: unknown): boolean => ${target.code.check()};`,
    `return fits(value) ? (value as never) : ${otherwise};`,
  ];
  return [
    conversion(
      name,
      `The value as a \`${to}\`. Throws a \`TypeError\` if it is none.`,
      target.type,
      body(union.mismatch(`a value of ${from} that is also one of ${to}`)),
    ),
    conversion(
      `try${capitalise(name)}`,
      `The value if it is a \`${to}\`, or else \`undefined\`.`,
      `${target.type} | undefined`,
      body("undefined"),
    ),
  ];
}

function membersOf(union: UnionContext, { kind, other }: Relation): Member[] {
  if (kind === "disjoint") return [];
  const { name } = other.origin;
  const here: End = { union: union.model, type: union.applied(), code: union.type };
  const there: End = {
    union: other,
    type: union.applied(union.scope.refer(other.origin, "type", `${name}Source`)),
    code: new TypeCode(union.scope, other),
  };
  return [
    ...conversions(union, `to${name}`, here, there, kind === "congruent" || kind === "subset"),
    ...conversions(union, `from${name}`, there, here, kind === "congruent" || kind === "superset"),
  ];
}

export function relations(union: UnionContext): Member[] {
  const { relations: all } = union.model;
  if (all.length === 0) return [];
  const kinds = all.map(({ kind, other }) => `${propertyName(other.origin.name)}: ${quote(kind)}`);
  return [
    constantMember(
      "relations",
      union.exports.of("relations"),
      "What this union is to each related one.",
      `{ ${kinds.join(", ")} } as const`,
    ),
    ...all.flatMap((relation) => membersOf(union, relation)),
  ];
}
