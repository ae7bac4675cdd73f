import { realpathSync } from "node:fs";
import path from "node:path";
import { TypepactError } from "../../core/errors.js";
import type { NpmContext } from "../../core/npm.js";
import { isDirectory } from "../../core/paths.js";
import { inAsyncStage } from "../../core/progress.js";
import { isFile } from "./folders.js";
import { labelOf, type Located } from "./located.js";

/** Finds or fetches a source. `holder` is a path in the scratch directory that is free for it. */
export async function locate(context: NpmContext, source: string, holder: string): Promise<Located> {
  if (!/^(git|npm):/.test(source)) {
    const file = path.resolve(context.project, source);
    if (isDirectory(file))
      return { label: labelOf(source), root: realpathSync.native(file), form: "directory", gaps: [] };
    if (!isFile(file))
      throw new TypepactError(
        `${source} is no directory or file; name a directory, a tarball, npm:name@version or git:REF`,
      );
  }
  // Two directories are compared without loading tar and semver.
  const { fetchSource } = await import("./fetch.js");
  return inAsyncStage(`fetching ${source}`, () => fetchSource(context, source, holder));
}
