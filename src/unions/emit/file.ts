import { LINT_OPT_OUT } from "../../core/lint-opt-out.js";
import type { ImportExtension } from "../../core/source-text.js";
import type { UnionMember } from "../../settings/union-settings.js";
import { reachableFrom } from "../model/data.js";
import type { UnionModel } from "../model/model.js";
import { caseList, caseOf, constructors, groupGuards, guards } from "./case-members.js";
import { caseTypes, groupsOf, groupTypeName } from "./case-types.js";
import { block, documented } from "./code.js";
import { match } from "./match.js";
import { relations } from "./relation-members.js";
import { FileScope } from "./scope.js";
import { UnionContext } from "./union-context.js";
import { equals, format, from, is, parse, stringify } from "./value-members.js";

const WRITERS: Readonly<Record<UnionMember, (union: UnionContext) => string[]>> = {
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
  format,
};

export interface FileInput {
  readonly path: string;
  readonly unions: readonly UnionModel[];
  readonly importExtension: ImportExtension;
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
    documented(
      `Makes, checks and takes apart values of {@link ${local}}.`,
      block(`${keyword}const ${local} =`, members, " as const;"),
    ),
    ...(local === name ? [] : [`export { ${local} as ${name} };`]),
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
export function renderFile({ path, unions: models, importExtension }: FileInput): string {
  const scope = new FileScope(path, importExtension, models.flatMap(foreignNames));
  const unions = models.map((model) => new UnionContext(scope, model));
  const exports = [...unions.flatMap(renderUnion), ...groupExports(unions)];
  const { imports, internals } = scope.render();
  return `${LINT_OPT_OUT}\n${[imports.join("\n"), ...exports, ...internals].join("\n\n")}\n`;
}
