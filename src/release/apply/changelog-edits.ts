import path from "node:path";
import { TypepactError } from "../../core/errors.js";
import type { Finding } from "../../core/finding.js";
import { groupBy } from "../../core/lists.js";
import { relativePath } from "../../core/paths.js";
import { listWords } from "../../core/strings.js";
import { changelogOf } from "../notes/changelog-file.js";
import { withEntry } from "../notes/changelog.js";
import { notesOf } from "../notes/notes.js";
import { joinedInput } from "../notes/package-notes.js";
import { membersOf, type PackagePlan } from "../plan-workspace.js";
import type { FileEdit } from "./file-edit.js";

/** One for each changelog, which packages of one version may share. */
export function changelogEdits(
  due: readonly PackagePlan[],
  root: string,
  today: string,
  tell: (finding: Finding) => void,
): FileEdit[] {
  const fileOf = ({ dossier: { member } }: PackagePlan): string => {
    const file = changelogOf(member);
    return file === undefined ? "" : path.resolve(member.dir, file);
  };
  return groupBy(due.filter(fileOf), fileOf).map((plans) => {
    const [{ dossier, next: version, tag, notes: own }] = plans;
    const file = fileOf(plans[0]);
    const label = relativePath(root, file);
    if (plans.some(({ next }) => next !== version)) {
      const names = listWords(
        membersOf(plans).map(({ name }) => name),
        "and",
      );
      throw new TypepactError(
        `${names} all have their notes in ${label}, but get different versions; put them in one of release.groups, or give each its own file`,
      );
    }
    const input =
      plans.length > 1 ? joinedInput(plans.map((plan) => ({ ...plan.notes, name: plan.dossier.member.name }))) : own;
    const last = dossier.prerelease ?? dossier.baseline;
    const entry = {
      ...dossier.past,
      version,
      declared: dossier.declared?.version,
      since: last?.version,
      notes: notesOf(input),
      today,
      tag,
      formerTag: last?.tag?.tag,
      comparison: input.comparison?.address,
    };
    const edit = (before: string | undefined): string => {
      const { text, isEdited } = withEntry(before, entry);
      const message = `the notes for ${version} were edited, so they are kept; delete them to have them written again`;
      if (isEdited) tell({ id: "release-notes-edited", severity: "notice", place: { file: label }, message });
      return text;
    };
    return { file, edit, members: membersOf(plans), isOpenToEdits: true };
  });
}
