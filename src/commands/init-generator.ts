import { projectDirectory } from "../core/paths.js";
import { addGeneratorPackage } from "../scaffold/generator-package.js";
import { applyScaffolds, type InitResult } from "../scaffold/scaffold.js";
import { addStarterGenerator, checkGeneratorName } from "../scaffold/starter-generator.js";
import type { ProjectOptions } from "./shared/options.js";

/** What to scaffold. */
export interface InitGeneratorOptions extends ProjectOptions {
  /** The name of the generator, its files and its tag, in kebab-case. By default, `fields`. */
  readonly name?: string | undefined;
  /** Make it a package that can be published: in the directory itself if that is empty, and else in a new folder. */
  readonly package?: boolean | undefined;
}

/** Adds a working generator and its test, to the project or as a package of its own. It overwrites nothing. */
export async function initGenerator(options: InitGeneratorOptions = {}): Promise<InitResult> {
  const { name = "fields" } = options;
  checkGeneratorName(name);
  const dir = projectDirectory(options.dir);
  return applyScaffolds(dir, options.package ? addGeneratorPackage(dir, name) : addStarterGenerator(dir, name));
}
