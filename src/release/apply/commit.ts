import path from "node:path";
import { changeFiles, reverseOf, type FileChanges } from "../../core/change-files.js";
import { TypepactError } from "../../core/errors.js";
import { git, isRefName, resolveCommit, runGit } from "../../core/git.js";
import { readObjects, repositoryKey, topOf } from "../../core/history.js";
import { groupBy } from "../../core/lists.js";
import { relativePath } from "../../core/paths.js";
import { readTextIfPresent } from "../../core/read.js";
import { listFirst, withLineFeeds } from "../../core/strings.js";
import { decodeText } from "../../text/decode.js";
import { CHANGESETS_FOLDER } from "../changesets/config.js";
import { uncommittedFiles } from "../history/changed-files.js";
import { unlessFaulty } from "../workspace/members.js";
import type { FileEdit } from "./file-edit.js";

const MOST_NAMES = 5;

/** Whether a file differs from HEAD by no more than the release, as after an earlier `--write`. */
function isPartOfRelease(top: string, file: string, { edit, isOpenToEdits }: FileEdit): boolean {
  if (isOpenToEdits || edit === undefined) return true;
  const [committed] = readObjects(top, [`HEAD:${file}`]);
  const texts = [committed && decodeText(committed).text, readTextIfPresent(path.join(top, file), file)];
  const [before, after] = texts.map((text) => text && unlessFaulty(() => withLineFeeds(edit(text))));
  return before !== undefined && before === after;
}

function refuseOtherChanges(root: string, edits: readonly FileEdit[]): void {
  const top = topOf(root);
  const changesets = `${relativePath(top, path.join(root, CHANGESETS_FOLDER))}/`;
  const others = uncommittedFiles(top).filter((file) => {
    const edit = edits.find((one) => relativePath(top, one.file) === file);
    // An earlier run may have consumed it.
    const isChangeset = file.startsWith(changesets) && /(\.md|\/pre\.json)$/.test(file);
    return edit ? !isPartOfRelease(top, file, edit) : !isChangeset;
  });
  if (others.length > 0)
    throw new TypepactError(
      `--commit needs a tree with no other changes, and there are some in ${listFirst(others, MOST_NAMES)}; commit or stash them first`,
    );
}

function refuseUnfinishedWork(top: string): void {
  const work = { MERGE_HEAD: "merge", CHERRY_PICK_HEAD: "cherry-pick", REVERT_HEAD: "revert" };
  for (const [ref, command] of Object.entries(work)) {
    if (resolveCommit(top, ref) !== undefined)
      throw new TypepactError(`a ${command} is under way; finish it, or run "git ${command} --abort"`);
  }
  if (!runGit(top, ["var", "GIT_COMMITTER_IDENT"]).isSuccess)
    throw new TypepactError('git does not know who is committing; set user.name and user.email with "git config"');
}

function refuseBadTags(top: string, tags: readonly string[]): void {
  const present = new Set(git(top, ["for-each-ref", "--format=%(refname:lstrip=2)", "refs/tags"]).split("\n"));
  for (const tag of tags) {
    if (present.has(tag))
      throw new TypepactError(`the tag ${tag} is there already; delete it, or release another version`);
    if (!isRefName(top, "refs/tags/", tag))
      throw new TypepactError(`git does not take ${JSON.stringify(tag)} as a tag; change the setting release.tag`);
  }
}

function messageFor(tags: readonly string[]): string {
  if (tags.length === 0) return "chore(release): remove the changesets that release nothing\n";
  return tags.length === 1
    ? `chore(release): ${tags[0]}\n`
    : `chore(release): ${tags.length} packages\n\n${tags.join("\n")}\n`;
}

/** Makes the changes, commits them and tags the commit. If git or a hook refuses any step, all is as it was before. */
export function commitRelease(
  root: string,
  edits: readonly FileEdit[],
  changes: FileChanges,
  tags: readonly string[],
): string {
  const top = topOf(root);
  const members = edits.flatMap((edit) => edit.members);
  const [foreign] = groupBy(members, ({ dir }) => repositoryKey(dir)).find(([{ dir }]) => topOf(dir) !== top) ?? [];
  if (foreign)
    throw new TypepactError(`${foreign.folder} is in a repository of its own; use --write, and commit in each`);
  refuseOtherChanges(root, edits);
  refuseUnfinishedWork(top);
  refuseBadTags(top, tags);

  const [head, index] = [git(top, ["rev-parse", "HEAD"]), git(top, ["write-tree"])];
  const reverse = reverseOf(root, changes);
  const made: string[] = [];
  changeFiles(root, changes);
  try {
    // All that is left in the tree is the release's own. Once a release pull request is merged, there is nothing.
    git(top, ["add", "--all"]);
    if (uncommittedFiles(top).length > 0) git(top, ["commit", "--quiet", "--file=-"], { input: messageFor(tags) });
    for (const tag of tags) {
      git(top, ["tag", "--annotate", "--file=-", "--end-of-options", tag], { input: `${tag}\n` });
      made.push(tag);
    }
    return git(top, ["rev-parse", "HEAD"]);
  } catch (error) {
    changeFiles(root, reverse);
    for (const tag of made) git(top, ["update-ref", "-d", `refs/tags/${tag}`]);
    git(top, ["update-ref", "HEAD", head]);
    git(top, ["read-tree", index]);
    runGit(top, ["update-index", "-q", "--refresh"]);
    throw error instanceof TypepactError
      ? new TypepactError(`${error.message.replace(/\.?$/, ".")} The release was undone.`)
      : error;
  }
}
