import { unifyLineEnds } from "../../text/decode.js";
import type { Definition } from "../binder/definition.js";
import { LIMITS } from "../binder/limits.js";
import type { LoadOptions } from "../binder/options.js";
import { textScalar, type RawScalar } from "../binder/raw.js";
import type { Parts } from "../binder/state.js";
import { parseDotenv } from "../formats/dotenv.js";
import { candidateFiles, formatOf } from "../sources/file-names.js";
import { nodeFs, nodePath } from "../sources/host.js";
import { populate, withoutPopulated } from "../sources/populate.js";
import { substitute } from "../sources/substitute.js";
import { bindPlain } from "./bind-plain.js";
import { plainVariables } from "./plain-variables.js";
import { giveUp, isPlainRecord, plainFromRaw } from "./values.js";

/** The text of a small UTF-8 file, if one is there. A value takes two characters, so this size is within every limit. */
function readPlainText(dir: string, name: string): string | undefined {
  const file = dir ? nodePath().resolve(dir, name) : name;
  const stats = nodeFs().statSync(file, { throwIfNoEntry: false });
  if (!stats) return undefined;
  // Reading a pipe would use it up.
  const text = stats.isFile() && stats.size < 2 * LIMITS.values ? nodeFs().readFileSync(file, "utf8") : giveUp();
  return text.includes("\uFFFD") || text.includes("\0") || text.startsWith("\uFEFF") ? giveUp() : unifyLineEnds(text);
}

/** JSON.parse is many times quicker than any parser that has yet to warm up. */
function parseStrictJson(text: string): unknown {
  try {
    const value: unknown = JSON.parse(text);
    // It drops a repeated key without a word. Each name ends in a quote and a colon, once it is written without spaces.
    const isWhole = JSON.stringify(value).split('":').length === text.split(/"\s*:/).length;
    return isWhole && !text.includes("${") && !text.includes("\\u") ? value : undefined;
  } catch {
    return undefined;
  }
}

function parsePlainDocument(
  { formats }: Parts,
  name: string,
  text: string,
  lookUp: (name: string) => string | undefined,
): unknown {
  const format = name.endsWith(".json") ? "json" : formatOf(name);
  const inserted = { count: 0 };
  const expand = (scalar: RawScalar): RawScalar =>
    scalar.text.includes("${") ? textScalar(substitute(scalar.text, false, lookUp, inserted)) : scalar;
  const value =
    (format === "json" && parseStrictJson(text)) ||
    (format === "json" || format === "yaml" || format === "toml"
      ? plainFromRaw((formats?.[format] ?? giveUp())(text), expand)
      : giveUp());
  if (!isPlainRecord(value)) giveUp();
  delete value["$schema"];
  return value;
}

function readPlainDotenv(dir: string, name: string): Record<string, string> {
  const values: Record<string, string> = Object.create(null);
  const text = readPlainText(dir, name);
  (text ? parseDotenv(text) : []).forEach(({ key, value, fault }) => {
    if (fault || key.text in values || (!value.verbatim && value.text.includes("$"))) giveUp();
    values[key.text] = value.text;
  });
  return values;
}

function bindPlainSources(
  definition: Definition,
  parts: Parts,
  options: LoadOptions<unknown, object>,
): { readonly value: unknown; readonly dotenvs: readonly Record<string, string>[] } {
  const { root, dotenv = [], ignored = [] } = definition;
  const { dir = "", argv = globalThis.process.argv.slice(2), files = definition.files } = options;
  if (
    options.secretsDir !== undefined ||
    options.overrides ||
    definition.ambient ||
    root.type !== "object" ||
    root.entry
  )
    giveUp();
  if (
    (dir && !nodeFs().existsSync(dir)) ||
    (!ignored.includes("arguments") && argv.some((argument) => argument.startsWith("--")))
  )
    giveUp();

  const env = withoutPopulated(options.env ?? globalThis.process.env);
  const common = dotenv.map((name) => (name.includes("{environment}") ? undefined : readPlainDotenv(dir, name)));
  const lookUpIn = (dotenvs: typeof common, name: string): string | undefined => {
    const value: unknown = Reflect.get(env, name) ?? dotenvs.findLast((values) => values && name in values)?.[name];
    return value === undefined || typeof value === "string" ? value : giveUp();
  };
  const environment = options.environment || lookUpIn(common, "NODE_ENV")?.trim() || "development";
  if (environment.includes("/") || environment.includes("\\")) giveUp();
  const names = dotenv.map((name) => name.split("{environment}").join(environment));
  // A file that two patterns name counts where it is first named.
  const dotenvs = names.map((name, at) => (names.indexOf(name) < at ? {} : (common[at] ?? readPlainDotenv(dir, name))));

  const context = { definition, parts };
  const layers: unknown[] = [];
  candidateFiles(files, environment).forEach((name) => {
    const text = readPlainText(dir, name);
    if (text !== undefined)
      layers.push(parsePlainDocument(parts, name, text, (variable) => lookUpIn(dotenvs, variable)));
  });
  dotenvs.forEach((values) => layers.push(plainVariables(context, root, values)));
  if (!ignored.includes("variables")) layers.push(plainVariables(context, root, env));
  const value = bindPlain(context, root, layers, false);
  return { value, dotenvs };
}

/**
 * A shortcut for the usual start, which has nothing to report. Tracking where each value came from takes twice as
 * long as all the rest, mostly to compile code that runs once. This gives `undefined` at the first thing that is wrong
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
