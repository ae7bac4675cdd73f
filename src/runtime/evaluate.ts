import { bindKey } from "./binding/bind.js";
import type { BindContext, BoundValue } from "./binding/context.js";
import { path } from "./built-ins.js";
import { Collector } from "./collector.js";
import type { Definition } from "./definition.js";
import { rawFromValue } from "./formats/values.js";
import type { LoadOptions } from "./options.js";
import type { PlacedProblem } from "./problems.js";
import type { Redactor } from "./secrets.js";
import { collectArguments } from "./sources/arguments.js";
import { Environment } from "./sources/environment.js";
import { candidateFiles, collectDocument, isPresentFile, readSource } from "./sources/files.js";
import { collectSecretsDir } from "./sources/secrets-dir.js";

/** A configuration and all that is wrong with it. The value counts only if no problem is an error. */
export interface Evaluation {
  readonly value: unknown;
  readonly problems: readonly PlacedProblem[];
  readonly bound: readonly BoundValue[];
  readonly redactor: Redactor;
}

export interface BindOptions {
  /** Leave missing values unreported, as when one source is checked alone. */
  readonly isPartial?: boolean;
  readonly isExplained?: boolean;
}

export function environmentName({ environment, env = process.env }: LoadOptions): string {
  return environment || env["NODE_ENV"]?.trim() || "development";
}

export function isFileName(name: string): boolean {
  return !name.includes("/") && !name.includes("\\") && !name.includes("\0");
}

/** The files that would be read if they were there, earliest first. */
export function documentPaths(definition: Definition, options: LoadOptions): string[] {
  return candidateFiles(options.files ?? definition.files, environmentName(options));
}

export function collectSources(definition: Definition, options: LoadOptions): Collector {
  const { dir = process.cwd(), env = process.env, argv = process.argv.slice(2), secretsDir, overrides } = options;
  const collector = new Collector(definition);
  const isPresent = (file: string | undefined): file is string =>
    file !== undefined && isPresentFile(path.resolve(dir, file));
  const environment = new Environment(
    collector,
    env,
    isPresent(definition.dotenv) ? readSource(collector, dir, definition.dotenv) : undefined,
  );

  if (!isFileName(environmentName(options))) {
    const message = `the environment ${JSON.stringify(environmentName(options))} becomes part of a file name, so it cannot have a slash`;
    collector.problems.push({ id: "config-value-invalid", key: "", origin: undefined, message });
  } else {
    for (const file of documentPaths(definition, options).filter(isPresent)) {
      const source = readSource(collector, dir, file);
      if (source) collectDocument(collector, source, environment.substitute);
    }
  }
  environment.collectDotenv();
  if (secretsDir !== undefined) collectSecretsDir(collector, dir, secretsDir);
  if (!definition.ignored?.includes("variables")) environment.collectProcess();
  if (!definition.ignored?.includes("arguments"))
    collector.collect({ label: "arguments" }, () => collectArguments(collector, argv));
  if (overrides !== undefined) {
    const source = { label: "overrides" };
    collector.collect(source, () => collector.add([], rawFromValue(overrides), { source }));
  }
  return collector;
}

export function evaluate(
  collector: Collector,
  { isPartial = false, isExplained = false }: BindOptions = {},
): Evaluation {
  const { definition, redactor, resolver, root, problems, hasGaps, strayVariables } = collector;
  const bound: BoundValue[] = [];
  const context: BindContext = {
    definition,
    redactor,
    resolver,
    isPartial: isPartial || hasGaps,
    strayVariables,
    problems,
    bound: isExplained ? bound : undefined,
    attempts: { count: 0 },
    bindKey,
  };
  const target = { path: [], isSecret: definition.root.secret === true };
  const value = collector.guard({ label: "" }, () => bindKey(definition.root, root, target, context));
  return { value, problems, bound, redactor };
}
