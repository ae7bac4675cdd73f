import { collectLayer, guard } from "../binder/collector.js";
import type { SourceOptions } from "../binder/options.js";
import { addProblem } from "../binder/report.js";
import type { Collector, Supplier, Variable } from "../binder/state.js";
import { collectVariables, isOurs, resolveVariable } from "../binder/variables.js";
import { parseDotenv, type DotenvEntry } from "../formats/dotenv.js";
import { collectDocuments, environmentName, hasFileSystem, readPresent, type TextSource } from "./documents.js";
import { BARE_REFERENCE, DotenvLines, type DotenvFile } from "./dotenv-lines.js";
import { candidateFiles } from "./file-names.js";
import { populate, withoutPopulated } from "./populate.js";
import { environmentOf } from "./process-variables.js";
import { applyExpansion, processScope, warnUnlessOverridden, type Scope } from "./references.js";

export function parseDotenvFile(collector: Collector, source: TextSource): DotenvFile {
  return { source, entries: guard(collector, source, () => parseDotenv(source.text)) ?? [] };
}

/** Other tools would give this line another value, and nothing here shows which is meant. */
function doubtAbout(lines: DotenvLines, entry: DotenvEntry): string | undefined {
  const { value, template = value.text } = entry;
  if (value.verbatim) return undefined;
  // In double quotes, a backslash before a dollar is left only where it was doubled or a brace follows.
  if (entry.template === undefined ? template.includes("\\$") : template.includes("\\${"))
    return "keeps the backslash before its $; put the value in single quotes, without the backslash if a $ alone is meant";
  const names = Array.from(template.matchAll(BARE_REFERENCE), ([, name = ""]) => name);
  const isDoubtful = names.some(
    (name) => !lines.isSetBeside(entry, name) && name !== entry.key.text && lines.scope.lookUp(name) !== undefined,
  );
  return isDoubtful
    ? "keeps its $NAME as text; write ${NAME} to read that variable, or put the value in single quotes"
    : undefined;
}

function variableOf(lines: DotenvLines, source: TextSource, entry: DotenvEntry): Variable {
  const { key, value, fault } = entry;
  const expand: Supplier["expand"] = (write, scalar, cursor) => {
    if (fault) throw fault;
    const doubt = doubtAbout(lines, entry);
    if (doubt) warnUnlessOverridden(lines.scope.collector, cursor, write, "config-value-ambiguous", doubt);
    return applyExpansion(lines.scope, write, scalar, cursor, () => lines.expansionOf(entry));
  };
  const isLiteral = !fault && (value.verbatim || !value.text.includes("$"));
  return {
    name: key.text,
    value,
    nameOffset: key.start,
    supplier: { source, isVariable: true, expand: isLiteral ? undefined : expand },
  };
}

function isOurVariable(collector: Collector, { key, value }: DotenvEntry): boolean {
  const resolved = resolveVariable(collector, key.text);
  return resolved?.unknown.length === 0 && isOurs(collector, resolved, value);
}

export function collectDotenv(lines: DotenvLines, { source, entries }: DotenvFile, dir?: string): void {
  const { collector } = lines.scope;
  const variables = entries.flatMap((entry) => {
    if (!entry.isStray || (entry.value.text !== "" && isOurVariable(collector, entry)))
      return variableOf(lines, source, entry);
    // A name alone is how Compose passes a variable on.
    if (entry.value.text !== "" || entry.key.text !== entry.key.text.toUpperCase())
      addProblem(
        collector,
        "config-input-skipped",
        "",
        "this line is not NAME=value, so it is skipped; make it a comment",
        { source, offset: entry.key.start },
      );
    return [];
  });
  collectLayer(collector, source, () =>
    collectVariables(collector, collector.parts.secretFiles?.(collector, variables, dir) ?? variables),
  );
}

/** Reads the `.env` files. `NODE_ENV` in one that every environment has picks the others. */
export function readDotenvFiles(
  outer: Scope,
  options: SourceOptions,
): { files: DotenvFile[]; environment: string | undefined } {
  const { collector } = outer;
  const patterns = collector.definition.dotenv ?? [];
  const known = new Map<string, DotenvFile[]>();
  const read = (file: string): DotenvFile[] => {
    const source = known.has(file) ? undefined : readPresent(collector, options.dir, file);
    if (!known.has(file)) known.set(file, source ? [parseDotenvFile(collector, source)] : []);
    return known.get(file) ?? [];
  };
  const common = patterns.filter((pattern) => !pattern.includes("{environment}")).flatMap(read);
  const namesEnvironment = common.some(({ entries }) => entries.some(({ key }) => key.text === "NODE_ENV"));
  const environment = environmentName(
    namesEnvironment ? new DotenvLines({ ...outer, inserted: { count: 0 } }, common).scope : outer,
    options,
  );
  return {
    files: environment === undefined ? common : candidateFiles(patterns, environment).flatMap(read),
    environment,
  };
}

/** The configuration files, then `.env`, whose variables those files can read. */
export function filesAndDotenv(collector: Collector, options: SourceOptions): void {
  if (!hasFileSystem(collector, options)) return;
  collector.env = withoutPopulated(environmentOf(collector, options));
  const outer = processScope(collector, collector.env);
  const { files, environment } = readDotenvFiles(outer, options);
  const lines = new DotenvLines(outer, files);
  collectDocuments(lines.scope, options, environment);
  for (const file of files) collectDotenv(lines, file, options.dir);
  if (options.populateEnv ?? collector.definition.populateEnv) collector.onLoaded = () => populate(lines.values());
}
