import { readdirSync } from "node:fs";
import path from "node:path";
import { isDirectory, outputPath } from "../../core/paths.js";
import { readTextIfPresent } from "../../core/read.js";
import { SharedMemo } from "../../core/scratch.js";
import { withLineFeeds } from "../../core/strings.js";
import type { Member } from "../workspace/members.js";
import { readChangelog, type Changelog } from "./entries.js";

const USUAL_NAME = "CHANGELOG.md";
const OTHER_NAMES = ["CHANGES.md", "HISTORY.md"];

/** The changelog's path from the package, as the disk spells it: macOS and Windows cannot hold two spellings. */
export function changelogOf({ dir, settings: { release } }: Member): string | undefined {
  const file = outputPath(release.notes, USUAL_NAME);
  if (file === undefined) return undefined;
  const { dir: folder, base } = path.posix.parse(file);
  const names = isDirectory(path.resolve(dir, folder)) ? readdirSync(path.resolve(dir, folder)).sort() : [];
  const [present = base] = [base, ...(release.notes === true ? OTHER_NAMES : [])].flatMap((wanted) =>
    names.includes(wanted) ? [wanted] : names.filter((name) => name.toLowerCase() === wanted.toLowerCase()),
  );
  return path.posix.join(folder, present);
}

const changelogs = new SharedMemo<Changelog>();

export function changelogAt(member: Member): Changelog {
  return changelogs.get(member.dir, () => {
    const file = changelogOf(member);
    return readChangelog(withLineFeeds((file && readTextIfPresent(path.resolve(member.dir, file), file)) ?? ""));
  });
}
