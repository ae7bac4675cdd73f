import { LINT_OPT_OUT } from "../../core/lint-opt-out.js";
import { uniqueBy } from "../../core/lists.js";
import { propertyName } from "../../core/source-text.js";
import type { UnionMember } from "../../settings/union-settings.js";
import { reachableFrom } from "../model/data.js";
import type { UnionModel } from "../model/model.js";
import { caseList, caseOf, constructors, groupGuards, guards } from "./case-members.js";
import { caseTypes, groupsOf, groupTypeName } from "./case-types.js";
import { from, is, standardSchema } from "./check-members.js";
import { block, documented } from "./code.js";
import { format } from "./format.js";
import { match } from "./match.js";
import type { Member } from "./member.js";
import { relations } from "./relation-members.js";
import { FileScope, type FileSetting } from "./scope.js";
import { UnionContext } from "./union-context.js";
import { equals, hash, parse, stringify } from "./value-members.js";

const WRITERS: Readonly<Record<UnionMember, (union: UnionContext) => Member[]>> = {
  constructors,
  guards,
  match,
  cases: caseList,
  caseOf,
  is,
  from,
  parse,
  stringify,
  equals,
  hash,
  format,
  standardSchema,
};

export interface FileInput extends FileSetting {
  readonly unions: readonly UnionModel[];
}

export interface RenderedFile {
  readonly text: string;
  readonly helpersUsed: readonly string[];
}

/** The type parameters and the globals that a union's code will mention. */
function foreignNames(model: UnionModel): string[] {
  return [model, ...model.relations.map(({ other }) => other)].flatMap(({ parameters, data, definitions }) => {
    const origins = [
      ...parameters.flatMap(({ parts }) => parts.filter((part) => typeof part !== "string")),
      ...reachableFrom(data, definitions).flatMap((inner) => (inner.kind === "instance" ? [inner.origin] : [])),
    ];
    return [...parameters, ...origins.filter(({ module }) => module === undefined)].map(({ name }) => name);
  });
}

/** The constructors come first, so a case called `hash` keeps that key. */
function entriesOf(members: readonly Member[]): string[] {
  const entries = members.flatMap(({ keys, value }) => keys.map((key) => ({ key, value })));
  return uniqueBy(entries, ({ key }) => key).map(({ key, value }) => `${propertyName(key)}: ${value},`);
}

function renderUnion(union: UnionContext): string[] {
  const { scope, model, name, local } = union;
  const keyword = local === name ? "export " : "";
  const source = scope.refer(model.origin, "type", `${name}Source`);
  const namespace = caseTypes(union, keyword);
  const members = [
    ...model.members.flatMap((member) => WRITERS[member](union)),
    ...groupGuards(union),
    ...relations(union),
  ];
  return [
    documented(model.description, `${keyword}type ${local}${union.generics()} = ${union.applied(source)};`),
    namespace,
    ...members.filter(({ isConstant }) => isConstant).map(({ code }) => code),
    documented(
      `Makes, checks and takes apart values of {@link ${local}}. A bundle is smaller with the members' own exports.`,
      block(`${keyword}const ${local} =`, entriesOf(members), " as const;"),
    ),
    ...(local === name ? [] : [`export { ${local} as ${name} };`]),
    ...members.filter(({ isConstant }) => !isConstant).map(({ code }) => code),
  ];
}

/** A group is `Shape.Round`, and also plain `Round` if nothing else in the file is called so. */
function groupExports(unions: readonly UnionContext[]): string[] {
  const groups = unions.flatMap((union) =>
    groupsOf(union).map(([name]) => ({ name, local: groupTypeName(union, name) })),
  );
  const names = [...unions, ...groups].map(({ name }) => name);
  const free = groups.filter(({ name }) => names.indexOf(name) === names.lastIndexOf(name));
  return free.length === 0
    ? []
    : [`export type { ${free.map(({ name, local }) => `${local} as ${name}`).join(", ")} };`];
}

/** The generated file for the unions of one source file: what it exports first, and how that works below. */
export function renderFile(input: FileInput): RenderedFile {
  const scope = new FileScope(input, input.unions.flatMap(foreignNames));
  const unions = input.unions.map((model) => new UnionContext(scope, model));
  for (const union of unions) union.exports.claimFixed();
  const exports = [...unions.flatMap(renderUnion), ...groupExports(unions)];
  const { imports, internals } = scope.render();
  const text = `${LINT_OPT_OUT}\n${[imports.join("\n"), ...exports, ...internals].join("\n\n")}\n`;
  return { text, helpersUsed: [...scope.helpersUsed] };
}
