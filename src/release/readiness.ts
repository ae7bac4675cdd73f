import { TypepactError } from "../core/errors.js";
import { headCommit, isInRepository } from "../core/history.js";

export function requireHistory(dir: string): void {
  if (!isInRepository(dir))
    throw new TypepactError(`${dir} is in no git repository; run "git init", or name the last release with --since`);
  if (headCommit(dir) === undefined)
    throw new TypepactError("this repository has no commits yet; commit your work, then plan the release");
}
