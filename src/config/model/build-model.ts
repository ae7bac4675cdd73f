import { errorAt, type Finding } from "../../core/finding.js";
import { UniqueNames } from "../../core/strings.js";
import { joinKey, splitKey } from "../../keys/tokens.js";
import type { ConfigSettings } from "../../settings/settings.js";
import { firstLine, tagTexts } from "../../shape/doc.js";
import { hasDefault, innerShapes, resolveShape, type Declaration } from "../../shape/shape.js";
import type { OptionRoot, OptionsModel } from "./model.js";
import { Obstacles } from "./obstacles.js";
import { RootBuilder, TooManyKeys } from "./root-builder.js";
import { dotenvFiles } from "./sources.js";

export interface ModelWithFindings {
  readonly model: OptionsModel;
  readonly findings: readonly Finding[];
}

/** Types that refer to each other expand exponentially. Past this many repeated keys, repeats become links. */
const MOST_REPEATED_KEYS = 30_000;

function sectionsOf({ reference, doc }: Declaration, { types }: ConfigSettings): string[] {
  if (reference === undefined) return tagTexts(doc, "options").map(firstLine);
  return Object.entries(types).flatMap(([section, named]) => (named === reference ? [section] : []));
}

function buildRoot(
  declaration: Declaration,
  section: string,
  obstacles: Obstacles,
  anchorNames: UniqueNames,
  findings: Finding[],
): OptionRoot {
  const { name, module, isPackage = false, exportPath, shape, definitions } = declaration;
  const members = Object.values(definitions).reduce((sum, definition) => sum + innerShapes(definition).length, 0);
  const resolved = resolveShape(shape, definitions);
  const requiredMembers =
    resolved.kind === "object"
      ? resolved.properties.filter(({ isOptional }) => !isOptional).map((member) => member.name)
      : [];
  const build = (mostKeys: number): OptionRoot => {
    const builder = new RootBuilder(declaration, obstacles, anchorNames, mostKeys);
    const node = builder.build();
    for (const finding of builder.findings) findings.push(finding);
    return { type: { name, module, isPackage, exportPath, requiredMembers }, section, node, leftOut: builder.leftOut };
  };
  try {
    return build(2 * members + MOST_REPEATED_KEYS);
  } catch (error) {
    if (!(error instanceof TooManyKeys)) throw error;
    return build(Infinity);
  }
}

function whyUnbindable(
  { name, typeParameters, shape, definitions }: Declaration,
  section: string,
  obstacles: Obstacles,
): string | undefined {
  const resolved = resolveShape(shape, definitions);
  if (/\s/.test(section))
    return `@options takes one key, such as db or db:pool, but has "${section}"; put a description before the tag`;
  if (!typeParameters.every(hasDefault)) {
    return `${name} is generic; tag an alias that gives its type arguments, as in: export type Bound = ${name}<string>`;
  }
  const obstacle = resolved.kind === "object" ? undefined : obstacles.of(shape);
  if (obstacle) return `${name} cannot come from text, as ${obstacle.reason}; tag a type that holds data`;
  const isObject = resolved.kind === "object" || resolved.kind === "union" || resolved.kind === "map";
  return section === "" && !isObject ? `${name} is not an object, so it needs a key; write @options KEY` : undefined;
}

/** The model as the types state it, before any transformation. */
export function buildModel(declarations: readonly Declaration[], settings: ConfigSettings): ModelWithFindings {
  const findings: Finding[] = [];
  const anchorNames = new UniqueNames();
  const roots = declarations.flatMap((declared) => {
    const declaration = { ...declared, ...declared.withDefaults };
    const obstacles = new Obstacles(declaration.definitions);
    return sectionsOf(declaration, settings).flatMap((written) => {
      const section = joinKey(splitKey(written));
      const problem = whyUnbindable(declaration, section, obstacles);
      if (problem === undefined) return [buildRoot(declaration, section, obstacles, anchorNames, findings)];
      findings.push(errorAt(declaration.place, "options-type-invalid", problem));
      return [];
    });
  });
  const { files, laterDotenv, populateEnv, envPrefix, variables } = settings;
  const sources = {
    files,
    dotenv: dotenvFiles(settings)[0],
    laterDotenv,
    populateEnv,
    envPrefix: envPrefix || undefined,
    variables,
    arguments: settings.arguments,
  };
  return { model: { roots, replacements: {}, sources }, findings };
}
