import type { Definition } from "../binder/definition.js";
import type { LoadOptions, SourceOptions } from "../binder/options.js";
import type { Parts } from "../binder/state.js";
import { candidateFiles } from "../sources/file-names.js";
import { nodeFs } from "../sources/host.js";
import { populate, withoutPopulated } from "../sources/populate.js";
import { bindPlain } from "./bind-plain.js";
import { parsePlainDocument, readPlainDotenv, readPlainText } from "./plain-files.js";
import { plainVariables } from "./plain-variables.js";
import { giveUp } from "./values.js";

type DotenvValues = Readonly<Record<string, string>>;

function hasOnlyPlainSources({ ambient, ignored }: Definition, options: SourceOptions): boolean {
  const { dir, argv = globalThis.process.argv.slice(2), secretsDir, overrides } = options;
  const hasFlags = !ignored?.includes("arguments") && argv.some((argument) => argument.startsWith("--"));
  return !hasFlags && !ambient && !overrides && secretsDir === undefined && (!dir || nodeFs().existsSync(dir));
}

function lookUpPlain(env: object, dotenvs: readonly (DotenvValues | undefined)[], name: string): string | undefined {
  const value: unknown = Reflect.get(env, name) ?? dotenvs.findLast((values) => values?.[name] !== undefined)?.[name];
  return value === undefined || typeof value === "string" ? value : giveUp();
}

function bindPlainSources(
  definition: Definition,
  parts: Parts,
  options: SourceOptions,
): { readonly value: unknown; readonly dotenvs: readonly DotenvValues[] } {
  const { root, dotenv = [], ignored } = definition;
  const { dir = "", files = definition.files } = options;
  if (root.type !== "object" || root.entry || !hasOnlyPlainSources(definition, options)) giveUp();

  const env = withoutPopulated(options.env ?? globalThis.process.env);
  const common = dotenv.map((name) => (name.includes("{environment}") ? undefined : readPlainDotenv(dir, name)));
  const environment = options.environment || lookUpPlain(env, common, "NODE_ENV")?.trim() || "development";
  if (environment.includes("/") || environment.includes("\\")) giveUp();
  const names = dotenv.map((name) => name.split("{environment}").join(environment));
  // A file that two patterns name counts where it is first named.
  const dotenvs = names.map((name, at) => (names.indexOf(name) < at ? {} : (common[at] ?? readPlainDotenv(dir, name))));

  const context = { definition, parts };
  const lookUp = (name: string): string | undefined => lookUpPlain(env, dotenvs, name);
  const layers: unknown[] = [];
  candidateFiles(files, environment).forEach((name) => {
    const text = readPlainText(dir, name);
    if (text !== undefined) layers.push(parsePlainDocument(parts, name, text, lookUp));
  });
  dotenvs.forEach((values) => layers.push(plainVariables(context, root, values)));
  if (!ignored?.includes("variables")) layers.push(plainVariables(context, root, env));
  return { value: bindPlain(context, root, layers, false), dotenvs };
}

/**
 * A shortcut for the usual start, which has nothing to report. Tracking where each value came from doubles the
 * time of a load, largely to compile code that runs once. This gives `undefined` at the first thing that is wrong
 * or unusual, and otherwise exactly what the binder would.
 */
export function loadPlain(definition: Definition, parts: Parts, options: LoadOptions<unknown, object>): unknown {
  let loaded: ReturnType<typeof bindPlainSources>;
  try {
    loaded = bindPlainSources(definition, parts, options);
  } catch {
    return undefined;
  }
  // Only the binder knows the origins of what the application objects to.
  if (options.validate?.(loaded.value)?.length) return undefined;
  if (definition.dotenv && (options.populateEnv ?? definition.populateEnv))
    populate(new Map(loaded.dotenvs.flatMap((values) => Object.entries(values))));
  return loaded.value;
}
