import { unifyLineEnds } from "../../text/decode.js";
import type { Source } from "../../text/origin.js";
import { addValue, collectLayer, guard } from "../binder/collector.js";
import type { SourceOptions } from "../binder/options.js";
import { SourceFault } from "../binder/problems.js";
import { addProblem } from "../binder/report.js";
import type { Collector, Parser, Supplier } from "../binder/state.js";
import { parseNamingCause } from "../formats/pasted.js";
import { candidateFiles, formatOf, FORMATS_BY_EXTENSION } from "./file-names.js";
import { canReachFiles, hostProcess, nodeFs, nodePath } from "./host.js";
import { environmentOf } from "./process-variables.js";
import { isPresentFile, locate, readDecoded } from "./read-file.js";
import { applyExpansion, expandText, processScope, type Scope } from "./references.js";

export interface TextSource extends Source {
  readonly text: string;
}

/** Whether files can be looked for. If not, or not where the caller said, it says so. */
export function hasFileSystem(
  collector: Collector,
  { dir, files = collector.definition.files }: SourceOptions,
): boolean {
  if (canReachFiles()) {
    if (dir && !nodeFs().existsSync(dir))
      addProblem(
        collector,
        "config-input-skipped",
        "",
        `the directory ${dir} does not exist, so no file is read from it`,
      );
    return true;
  }
  if (files.length === 0 && !collector.definition.dotenv) return false;
  if (hostProcess()?.versions?.node)
    addProblem(collector, "config-file-unreadable", "", "reading files needs Node 20.16, or 22.3 and later");
  else
    addProblem(
      collector,
      "config-input-skipped",
      "",
      "there are no files here; set config.files to [] and config.dotenv to false",
    );
  return false;
}

/** What fills `{environment}`; nothing, if that could not be part of a file's name. */
export function environmentName({ collector, lookUp }: Scope, options: SourceOptions): string | undefined {
  const variable = lookUp("NODE_ENV");
  const name = options.environment || (typeof variable === "string" && variable.trim()) || "development";
  if (!name.includes("/") && !name.includes("\\") && !name.includes("\0")) return name;
  const message = `the environment ${JSON.stringify(name)} becomes part of a file name, so it cannot have a slash`;
  return addProblem(collector, "config-value-invalid", "", message);
}

export function readSource(collector: Collector, dir: string, file: string): TextSource | undefined {
  const label = file.split(nodePath().sep).join("/");
  return guard(collector, { label }, () => ({
    label,
    text: unifyLineEnds(readDecoded(nodePath().resolve(dir, file)).text),
  }));
}

export function readPresent(collector: Collector, dir = "", file: string): TextSource | undefined {
  return isPresentFile(locate(collector, dir, file)) ? readSource(collector, dir, file) : undefined;
}

function parserFor({ parts }: Collector, file: string): Parser {
  const format = formatOf(file);
  if (format === undefined || format === "dotenv") {
    const known = Object.keys(FORMATS_BY_EXTENSION).join(", ");
    throw new SourceFault(
      "config-file-unreadable",
      `the name does not say which format this is; end it in one of ${known}`,
    );
  }
  const parser = parts.formats?.[format];
  if (parser) return parser;
  const name = format === "toml" ? "smol-toml" : format;
  throw new SourceFault(
    "config-parser-missing",
    `reading this file needs the ${name} package; run: npm install ${name}, then typepact generate`,
  );
}

/** Without a scope, `${NAME}` stays as it is written. */
export function collectDocument(collector: Collector, source: TextSource, scope?: Scope): void {
  const expand: Supplier["expand"] =
    scope &&
    ((write, scalar, key) =>
      !scalar.text.includes("${") ||
      applyExpansion(scope, write, scalar, key, () => expandText(scope, scalar.text, write.isSecret === true)));
  collectLayer(collector, source, () =>
    addValue(collector, collector.top, parseNamingCause(parserFor(collector, source.label), source.text), {
      source,
      isStrict: true,
      expand,
    }),
  );
}

export function collectDocuments(scope: Scope, options: SourceOptions, environment: string | undefined): void {
  const { collector } = scope;
  if (environment === undefined) return;
  for (const file of candidateFiles(options.files ?? collector.definition.files, environment)) {
    const source = readPresent(collector, options.dir, file);
    if (source) collectDocument(collector, source, scope);
  }
}

/** The configuration files, in a project that reads no `.env`. */
export function filesAlone(collector: Collector, options: SourceOptions): void {
  if (!hasFileSystem(collector, options)) return;
  const scope = processScope(collector, environmentOf(collector, options));
  collectDocuments(scope, options, environmentName(scope, options));
}
