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
  /** How the marker's comment starts, or starts and ends, in a format that the extension does not tell. */
  readonly comment?: string | readonly [open: string, close: string];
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
 * and `compute` must depend on nothing but its input and the files that it reads.
 */
export type Step = <Input, Output>(name: string, input: Input, compute: (input: Input) => Output) => Output;

/** The options of one generator, from `generatorOptions` in the settings. */
export type GeneratorOptions = Readonly<Record<string, unknown>>;

/** The project that a generator runs in. */
export interface GeneratorProject {
  /** Its folder, as an absolute path. Keep it out of generated text, which should be the same on every machine. */
  readonly dir: string;
  /** Its `package.json`; empty if it has none. */
  readonly manifest: Readonly<Record<string, unknown>>;
  /** The range of each package that its `package.json` depends on, in any way. */
  readonly dependencies: Readonly<Record<string, string>>;
  /** The version of a package that the project's imports would get; `undefined` if it is not installed. */
  readonly installedVersion: (name: string) => string | undefined;
}

/** What a generator works from. */
export interface GeneratorContext<Options = GeneratorOptions> {
  /** The declarations that carry the generator's tag, in order of file and position. */
  readonly declarations: readonly Declaration[];
  /** The project's settings. */
  readonly settings: Settings;
  /** What the settings say under the generator's name in `generatorOptions`, laid over its `defaults`. */
  readonly options: Options;
  /** The project's folder and dependencies. */
  readonly project: GeneratorProject;
  /** How relative imports end in this project. */
  readonly importExtension: ImportExtension;
  /** Names a piece of work, so that it is not done again for the same input. */
  readonly step: Step;
  /**
   * The text of a file, with line feeds; `undefined` if there is none. A relative path starts at the project.
   * The generator runs again when the file changes, appears or goes.
   */
  readonly readFile: (file: string | URL) => string | undefined;
  /**
   * The sorted paths of the project's files that match a glob, such as `locales/*.json`, without generated ones.
   * The generator runs again when one appears or goes.
   */
  readonly listFiles: (pattern: string) => string[];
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

/** Makes files and findings in every project that names it, without a tag. */
export interface UntaggedGenerator<Options = GeneratorOptions> {
  /** Names it in traces, findings and `generatorOptions`. */
  readonly name: string;
  /** Declarations that it wants, each as `FILE#Name` or `PACKAGE#Name`. */
  readonly types?: readonly string[];
  /** Every option that it has, with its default. Settings may then give no other name, and no other type of value. */
  readonly defaults?: Options;
  /** Makes the files. */
  readonly run: (context: GeneratorContext<Options>) => GeneratorResult;
}

/** Turns tagged declarations into files and findings. */
export interface CodeGenerator<Options = GeneratorOptions> extends UntaggedGenerator<Options> {
  /** The doc comment tag, without `@`, that marks its declarations. */
  readonly tag: string;
  /** Run it also when there is no declaration. */
  readonly runsAlways?: boolean;
}

/** A generator of any form, as the pipeline runs it. */
export interface RunnableGenerator extends UntaggedGenerator {
  readonly tag?: string | undefined;
  readonly runsAlways?: boolean | undefined;
  /** Set for a user's code, which may read what it likes and write anywhere. */
  readonly isCustom?: boolean;
  /** Set when it gets signatures and the other details of shapes, and may have its tag on values. */
  readonly isDetailed?: boolean;
}

/** Gives a generator its type. */
export function defineGenerator<Options extends object = GeneratorOptions>(
  generator: CodeGenerator<Options>,
): CodeGenerator;
/** Gives a generator without a tag its type. */
export function defineGenerator<Options extends object = GeneratorOptions>(
  generator: UntaggedGenerator<Options>,
): UntaggedGenerator;
/** Gives a generator its type. */
export function defineGenerator(generator: CodeGenerator): CodeGenerator;
export function defineGenerator(generator: UntaggedGenerator): UntaggedGenerator {
  return generator;
}
