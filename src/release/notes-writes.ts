import { editText } from "../core/edit.js";
import type { Finding } from "../core/finding.js";
import { outputPath } from "../core/paths.js";
import type { FileWrite } from "../core/write.js";
import type { Settings } from "../settings/settings.js";
import { withEntry, type ChangelogEntry } from "./changelog.js";

export function notesWrites(dir: string, settings: Settings, entry: ChangelogEntry, findings: Finding[]): FileWrite[] {
  const file = outputPath(settings.release.notes, "CHANGELOG.md");
  if (file === undefined) return [];
  return editText(dir, file, (before) => {
    const { text, isEdited } = withEntry(before, entry);
    const message = `the notes for ${entry.version} were edited, so they are kept; delete them to have them written again`;
    if (isEdited) findings.push({ id: "release-notes-edited", severity: "notice", place: { file }, message });
    return text;
  });
}
