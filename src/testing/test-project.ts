import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { withCompiler } from "../compiler/engine.js";
import { typeErrorsOf } from "../compiler/type-errors.js";
import type { OptionsGenerator } from "../config/options-generator.js";
import type { OptionsTransformation } from "../config/transformations/transformation.js";
import { TypepactError } from "../core/errors.js";
import { relativePath } from "../core/paths.js";
import { readTextIfPresent } from "../core/read.js";
import { giveExtensions } from "../extensions/given.js";
import { GenerateSession } from "../generation/session.js";
import type { CodeGenerator, UntaggedGenerator } from "../pipeline/generator.js";
import { readSettings } from "../settings/read-settings.js";
import { createDirectory, findPackage, linkPackage, pathInside, removeDirectory } from "./directory.js";
import { extractMarks, type Mark } from "./marks.js";
import { ProjectModules } from "./project-modules.js";
import { testCheckOf, testRunOf, type TestCheck, type TestRun } from "./test-run.js";

/** Files by relative path. An object is written as JSON, and `null` deletes. `[|finding-id|]` in a text is a mark. */
export type TestFiles = Readonly<Record<string, string | object | null>>;

/** What a test project has besides its files. */
export interface TestProjectOptions {
  /** Generators to run besides the built-in ones and those that its `typepact.json` names. */
  readonly generators?: readonly (CodeGenerator | UntaggedGenerator | OptionsGenerator)[] | undefined;
  /** Transformations to apply after those that its settings name. */
  readonly transformations?: readonly OptionsTransformation[] | undefined;
  /** Packages of the working directory that its files may import. `@types/node` needs no mention. */
  readonly packages?: readonly string[] | undefined;
}

/** A project to generate in, edit, compile and run. Close it, or declare it with `using`. */
export interface TestProject extends Disposable {
  /** The temporary directory that holds it. */
  readonly dir: string;
  /** Adds, replaces or deletes files. */
  readonly write: (files: TestFiles) => void;
  /** The text of a file, or `undefined` if there is none. */
  readonly read: (file: string) => string | undefined;
  /** Runs the generators. Steps are compared with those of this project's run before. */
  readonly generate: () => Promise<TestRun>;
  /** Runs what `typepact check` runs. That writes nothing, so generate first. */
  readonly check: () => Promise<TestCheck>;
  /** Type-checks the sources with what was generated, and gives the compiler's errors. */
  readonly compile: () => string[];
  /** Runs a file and gives its exports. Imports share their modules until the next `write` or `generate`. */
  readonly import: <Module = Readonly<Record<string, unknown>>>(file: string) => Promise<Module>;
  /** Stops the compiler and deletes the directory. */
  readonly close: () => void;
}

/** As strict as a user's project may be, since generated code has to compile in any. */
function defaultFiles(hasNodeTypes: boolean): TestFiles {
  const compilerOptions = {
    target: "es2022",
    lib: ["es2022"],
    module: "nodenext",
    types: hasNodeTypes ? ["node"] : [],
    strict: true,
    exactOptionalPropertyTypes: true,
    noImplicitReturns: true,
    noPropertyAccessFromIndexSignature: true,
    noUncheckedIndexedAccess: true,
    noUnusedLocals: true,
    noUnusedParameters: true,
    verbatimModuleSyntax: true,
    skipLibCheck: true,
    noEmit: true,
  };
  return { "package.json": { name: "test-project", type: "module" }, "tsconfig.json": { compilerOptions } };
}

/** Creates a project from files. It gets a `package.json` and a strict `tsconfig.json` unless they are among them. */
export function createProject(files: TestFiles, options: TestProjectOptions = {}): TestProject {
  const dir = createDirectory();
  const marks = new Map<string, readonly Mark[]>();
  const session = new GenerateSession(dir, { cache: false });
  const takeBackExtensions = giveExtensions(dir, options);
  let modules: ProjectModules | undefined;
  let isClosed = false;

  const whileOpen =
    <Given extends unknown[], Result>(act: (...given: Given) => Result) =>
    (...given: Given): Result => {
      if (isClosed) throw new TypepactError("this test project is closed; await each call before it closes");
      return act(...given);
    };
  const read = (file: string): string | undefined => readTextIfPresent(pathInside(dir, file), file);
  const write = (changes: TestFiles): void => {
    modules = undefined;
    for (const [name, content] of Object.entries(changes)) {
      const file = pathInside(dir, name);
      const marked = typeof content === "string" ? content : `${JSON.stringify(content, undefined, 2)}\n`;
      const { text, marks: found } = extractMarks(relativePath(dir, file), marked);
      marks.set(file, found);
      mkdirSync(path.dirname(file), { recursive: true });
      if (content === null) rmSync(file, { force: true });
      else writeFileSync(file, text);
    }
  };
  const generate = async (): Promise<TestRun> => {
    const result = await session.run();
    modules = undefined;
    return testRunOf(result, [...marks.values()].flat(), (file) => readTextIfPresent(path.resolve(dir, file)) ?? "");
  };
  const check = async (): Promise<TestCheck> => {
    const commands = await import("../commands/check.js");
    return testCheckOf(await commands.check({ dir }), [...marks.values()].flat());
  };
  const importFile = <Module>(file: string): Promise<Module> =>
    (modules ??= new ProjectModules(dir)).import(pathInside(dir, file));
  const close = (): void => {
    if (isClosed) return;
    isClosed = true;
    session.close();
    takeBackExtensions();
    removeDirectory(dir);
  };

  try {
    const nodeTypes = findPackage("@types/node") === undefined ? [] : ["@types/node"];
    write({ ...defaultFiles(nodeTypes.length > 0), ...files });
    for (const name of new Set([...nodeTypes, ...(options.packages ?? [])])) linkPackage(dir, name);
  } catch (error) {
    close();
    throw error;
  }
  return {
    dir,
    write: whileOpen(write),
    read: whileOpen(read),
    generate: whileOpen(generate),
    check: whileOpen(check),
    compile: whileOpen(() => withCompiler(dir, (api) => typeErrorsOf(api, dir, readSettings(dir).tsconfig))),
    import: <Module>(file: string) => whileOpen(importFile<Module>)(file),
    close,
    [Symbol.dispose]: close,
  };
}
