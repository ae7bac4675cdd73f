import { projectDirectory } from "../core/paths.js";
import { applyScaffolds, type InitResult } from "../scaffold/scaffold.js";
import { addStarterGenerator, checkGeneratorName } from "../scaffold/starter-generator.js";
import type { ProjectOptions } from "./shared/options.js";

/** What to scaffold. */
export interface InitGeneratorOptions extends ProjectOptions {
  /** The name of the generator, its files and its tag, in kebab-case. By default, `fields`. */
  readonly name?: string | undefined;
}

/** Adds a working generator and its test, and names it in `typepact.json`. It overwrites nothing. */
export async function initGenerator(options: InitGeneratorOptions = {}): Promise<InitResult> {
  const { name = "fields" } = options;
  checkGeneratorName(name);
  const dir = projectDirectory(options.dir);
  return applyScaffolds(dir, addStarterGenerator(dir, name));
}
