import { packageInPlace } from "../../api/sources/package-at-commit.js";
import type { ReleaseTag } from "../../api/sources/release-tags.js";
import type { TagForm } from "../../api/sources/tag-forms.js";
import { manifestVersionAt, versionFileOf, versionIn } from "../declared.js";
import { settingsOf, unlessFaulty, type Member, type Members } from "./members.js";

/** Whether tags of a form stand for the whole workspace, as `v1.2.0` does. */
export function isWorkspaceForm(form: TagForm, { root, members }: Members): boolean {
  if (members.length < 2 || /\{(name|short)\}/.test(form.style)) return false;
  return form.isShared || settingsOf(root).release.tag === form.pattern;
}

/** Whether a package's `version.json` gives it another version than the rest of its workspace has. */
export function hasOwnHeight({ dir }: Member, { members }: Members): boolean {
  const line = versionFileOf(dir)?.line;
  const others =
    line === undefined ? [] : members.flatMap((other) => unlessFaulty(() => versionFileOf(other.dir)) ?? []);
  return others.some((other) => other.line !== line);
}

/**
 * The version that a package had at a tag. A tag of the whole workspace has the version of the packages that it
 * released, and the others keep their own. If no package has it, the manifests are not kept in step, and the tag counts.
 */
export function versionAtTag(member: Member, workspace: Members, { form, version, commit }: ReleaseTag): string {
  if (!isWorkspaceForm(form, workspace)) return version;
  const own = manifestVersionAt(member.dir, commit);
  if (own === undefined || own === version || versionFileOf(member.dir)) return version;
  const dirs = [workspace.root, ...workspace.members.map(({ dir }) => dir)];
  return dirs.some((dir) => versionIn(packageInPlace(dir, commit)?.manifest) === version) ? own : version;
}
