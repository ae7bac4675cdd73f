// The members that hold an unknown value against the type.
import { propertyName, quote } from "../../core/source-text.js";
import { bare, block, documented, negated } from "./code.js";
import { functionMember, type Member } from "./member.js";
import type { UnionContext } from "./union-context.js";

interface Guards {
  /** As they follow the value among the parameters of a function. */
  readonly parameters: string;
  /** As they follow it among the arguments. */
  readonly names: string;
  /** As one object, if the check needs any. */
  readonly gathered: string | undefined;
}

/** The guard that a check takes for each type parameter. */
export function guardsOf(union: UnionContext): Guards {
  const { scope, type, model } = union;
  const guards = model.parameters.map(({ name }, at) => {
    const wanted = `${type.needsGuards ? "" : "_"}is${name}`;
    const declared = `${scope.useType("Guard")}<${union.parameters[at]}>`;
    return { name, guard: scope.claimFor(`guard ${wanted}`, wanted), declared };
  });
  const entries = guards.map(({ name, guard }) => `${propertyName(name)}: ${guard}`);
  return {
    parameters: guards.map(({ guard, declared }) => `, ${guard}: ${declared}`).join(""),
    names: guards.map(({ guard }) => `, ${guard}`).join(""),
    gathered: type.needsGuards ? `{ ${entries.join(", ")} }` : undefined,
  };
}

interface Draft {
  readonly signature: string;
  readonly body: readonly string[];
}

function draftIs(union: UnionContext): Draft {
  const { parameters, gathered } = guardsOf(union);
  return {
    signature: `${union.generics()}(value: unknown${parameters}): value is ${union.applied()}`,
    body: [...(gathered ? [`const guards = ${gathered};`] : []), `return ${bare(union.type.check())};`],
  };
}

function draftFrom(union: UnionContext): Draft {
  const { parameters, names, gathered } = guardsOf(union);
  const explained = [quote(union.name), union.type.table(), "value", ...(gathered ? [gathered] : [])];
  const check = `${memberFunction(union, "is")}(value${names})`;
  return {
    signature: `${union.generics()}(value: unknown${parameters}): ${union.applied()}`,
    body: [`if (${negated(check)}) throw ${union.scope.use("refusal")}(${explained.join(", ")});`, "return value;"],
  };
}

const DRAFTS = { is: draftIs, from: draftFrom };

/** The name of a member that others call. Where the settings leave it out, it is written for the file's own use. */
export function memberFunction(union: UnionContext, member: keyof typeof DRAFTS): string {
  return union.once(member, () => {
    const name = union.exports.of(member);
    if (union.has(member)) return name;
    const { signature, body } = DRAFTS[member](union);
    union.scope.declare(block(`function ${name}${signature}`, body));
    return name;
  });
}

export function is(union: UnionContext): Member[] {
  const doc = `Whether a value is a \`${union.name}\`, all the way down. It may have further properties.`;
  return [functionMember({ keys: ["is"], name: union.exports.of("is"), doc, ...draftIs(union) })];
}

export function from(union: UnionContext): Member[] {
  const doc = `The value, if it is a \`${union.name}\`. Otherwise throws a \`TypeError\` with the path of each problem.`;
  return [functionMember({ keys: ["from"], name: union.exports.of("from"), doc, ...draftFrom(union) })];
}

/** A generic union has no schema until it is given its guards, so its export is a function and its object has none. */
export function standardSchema(union: UnionContext): Member[] {
  const { scope, model } = union;
  const { parameters, names, gathered } = guardsOf(union);
  const name = union.exports.of("standardSchema");
  const type = `${scope.useType("StandardSchema")}<${union.applied()}>`;
  const doc = `A Standard Schema, which routers and form libraries take as a validator. It checks as \`from\` does.`;
  const check = memberFunction(union, "is");
  const propertiesOf = (guard: string): string =>
    `${scope.use("standardProperties")}(${guard}, () => ${union.type.table()}${gathered ? `, ${gathered}` : ""})`;
  if (model.parameters.length > 0) {
    const guard = `(value): value is ${union.applied()} => ${check}(value${names})`;
    const signature = `${union.generics()}(${parameters.slice(", ".length)}): ${type}`;
    return [
      functionMember({ keys: [], name, doc, signature, body: [`return { "~standard": ${propertiesOf(guard)} };`] }),
    ];
  }
  // A bundler cannot tell that reading a property is harmless, so the object and the export share a constant. Its
  // type is spelt out, or a declaration file would have to name the union by where a dependency declares it.
  const shared = scope.claim(`standardOf${union.title}`);
  const code = [
    `const ${shared} = /* @__PURE__ */ ${propertiesOf(check)};`,
    documented(doc, `export const ${name}: ${type} = { "~standard": ${shared} };`),
  ].join("\n");
  return [{ keys: ["~standard"], value: `${shared} as ${type}["~standard"]`, code, isConstant: true }];
}
