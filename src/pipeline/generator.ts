import type { Finding } from "../core/finding.js";
import type { JsonObject } from "../core/read.js";
import type { ImportExtension } from "../core/source-text.js";
import type { Settings } from "../settings/settings.js";
import type { Declaration } from "../shape/shape.js";

/** A file that a generator wants written. */
export interface GeneratedFile {
  /** Relative to the project, with `/`. */
  readonly path: string;
  /** Without the marker, which is added in the comment syntax of the file's extension. */
  readonly text: string;
  /** What goes between `<!-- typepact:NAME:start -->` and `<!-- typepact:NAME:end -->`, if the file has those lines. */
  readonly region?: { readonly name: string; readonly text: string };
}

/** What a generator gives back. With an error among the findings, none of its files is written. */
export interface GeneratorResult {
  /** The files to write. */
  readonly files: readonly GeneratedFile[];
  /** What is wrong or worth knowing. */
  readonly findings?: readonly Finding[];
}

/**
 * Runs `compute`, unless the step of this name had an equal input last time. Input and output must be JSON,
 * and `compute` must depend on nothing but its input.
 */
export type Step = <Input, Output>(name: string, input: Input, compute: (input: Input) => Output) => Output;

/** What a generator works from. */
export interface GeneratorContext {
  /** The declarations that carry the generator's tag, in order of file and position. */
  readonly declarations: readonly Declaration[];
  /** The project's settings. */
  readonly settings: Settings;
  /** How relative imports end in this project. */
  readonly importExtension: ImportExtension;
  /** Names a piece of work, so that it is not done again for the same input. */
  readonly step: Step;
}

/** What the built-in generators may ask about a project. The answers are among the inputs of the run. */
export interface ProjectSurvey {
  /** The project's `package.json`, then those of the folders above it. */
  readonly manifests: () => readonly JsonObject[];
  /** Which of the options `files` and `secretsDir` the sources seem to give a loader. */
  readonly loaderOptions: () => readonly string[];
  /** The findings that no comment silences. */
  readonly withoutIgnored: (findings: readonly Finding[]) => readonly Finding[];
}

export interface SurveyedContext extends GeneratorContext {
  readonly survey?: ProjectSurvey;
}

/** Turns tagged declarations into files and findings. */
export interface CodeGenerator {
  /** Names it in traces and findings. */
  readonly name: string;
  /** The doc comment tag, without `@`, that marks its declarations. */
  readonly tag: string;
  /** Types that it wants besides, each as `FILE#Name` or `PACKAGE#Name`. */
  readonly types?: readonly string[];
  /** Called when there is at least one declaration. */
  readonly run: (context: GeneratorContext) => GeneratorResult;
}

/** Gives a generator its type. */
export function defineGenerator(generator: CodeGenerator): CodeGenerator {
  return generator;
}
