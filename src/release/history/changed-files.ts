import { git } from "../../core/git.js";

export interface ChangedFile {
  /** From the top of the tree. */
  readonly path: string;
  /** The ids of its contents; nothing on the side that lacks it. */
  readonly before: string | undefined;
  readonly after: string | undefined;
}

/** A commit and what to compare it with; alone, a commit is compared with its parent or with nothing. */
export type Comparison = readonly [commit: string, base?: string];

const idOrNothing = (id = "0"): string | undefined => (/^0+$/.test(id) ? undefined : id);

/** What differs in each comparison, from one run of git. */
export function changedFiles(top: string, comparisons: readonly Comparison[]): ChangedFile[][] {
  if (comparisons.length === 0) return [];
  const input = comparisons.map((ids) => `${ids.join(" ")}\n`).join("");
  const args = ["diff-tree", "--stdin", "-r", "-z", "--raw", "--root", "--always", "--no-renames", "--no-abbrev"];
  const fields = git(top, args, { input }).split("\0").slice(0, -1);
  const lists: ChangedFile[][] = [];
  for (let index = 0; index < fields.length; index++) {
    const field = fields[index] ?? "";
    if (field.startsWith(":")) {
      const [, , before, after] = field.split(" ");
      lists.at(-1)?.push({ path: fields[++index] ?? "", before: idOrNothing(before), after: idOrNothing(after) });
    } else lists.push([]);
  }
  return lists;
}

/** The files that differ from HEAD, staged or not, and those that git neither tracks nor ignores. From the top. */
export function uncommittedFiles(top: string): string[] {
  const listed = git(top, ["status", "--porcelain", "-z", "--untracked-files=all", "--no-renames"]);
  return [...new Set(listed.split("\0").flatMap((entry) => entry.slice("XY ".length) || []))];
}
