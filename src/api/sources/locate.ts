import { realpathSync } from "node:fs";
import path from "node:path";
import { TypepactError } from "../../core/errors.js";
import type { NpmContext } from "../../core/npm.js";
import { isDirectory, isFile } from "../../core/paths.js";
import { inAsyncStage } from "../../core/progress.js";
import { labelOf, type Located } from "./located.js";

/** Writes into an old checkout what `typepact generate` makes there. `today` is the same package in the working tree. */
export type GenerateAsOf = (root: string, today: string) => Promise<void>;

/** Finds a source, or fetches its own files. */
export async function locate(context: NpmContext, source: string): Promise<Located> {
  if (!/^(git|npm):/.test(source)) {
    const file = path.resolve(context.project, source);
    if (isDirectory(file))
      return { label: labelOf(source), root: realpathSync.native(file), form: "directory", gaps: [] };
    if (!isFile(file))
      throw new TypepactError(
        `${source} is no directory or file; name a directory, a tarball, npm:name@version or git:REF`,
      );
  }
  // Two directories are compared without loading any of that.
  const { fetchSource } = await import("./fetch.js");
  return inAsyncStage(`fetching ${source}`, () => fetchSource(context, source));
}

export interface Completion {
  /** Makes the files that git ignores. */
  readonly generate?: GenerateAsOf | undefined;
  /** The version that it is compared with, as both should have the same peers. */
  readonly other?: Located | undefined;
}

/** Gives a fetched version what an install would. */
export async function complete(context: NpmContext, located: Located, completion: Completion = {}): Promise<Located> {
  if (located.form === "directory") return located;
  const { completeSource } = await import("./complete.js");
  return inAsyncStage(`fetching what ${located.label} needs`, () => completeSource(context, located, completion));
}
