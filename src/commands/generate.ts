import { projectDirectory } from "../core/paths.js";
import type { GenerateResult } from "../generation/result.js";
import { GenerateSession } from "../generation/session.js";
import type { ProjectOptions } from "./shared/options.js";

/** How to generate. */
export interface GenerateOptions extends ProjectOptions {
  /** Write nothing, and report each file that is not up to date. */
  readonly check?: boolean | undefined;
  /** Skip the cache: read every type again, and run every step. */
  readonly force?: boolean | undefined;
}

/** Writes every generated file of a project, and removes those whose source is gone. */
export async function generate(options: GenerateOptions = {}): Promise<GenerateResult> {
  const session = new GenerateSession(projectDirectory(options.dir));
  try {
    const result = await session.run(options);
    if (!options.check) session.save();
    return result;
  } finally {
    session.close();
  }
}
