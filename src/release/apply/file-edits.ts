import path from "node:path";
import type { Finding } from "../../core/finding.js";
import { groupBy } from "../../core/lists.js";
import { PRE_MODE_FILE, readPreMode } from "../changesets/config.js";
import type { Changeset } from "../changesets/parse.js";
import { membersOf, type PackagePlan, type WorkspacePlan } from "../plan-workspace.js";
import { isLower } from "../plan/next-version.js";
import { changelogEdits } from "./changelog-edits.js";
import type { FileEdit } from "./file-edit.js";
import { lockEdits, staleLockFindings } from "./lock-edits.js";
import { withManifestEdit } from "./manifest-edits.js";
import { withRaisedVersion } from "./version-file.js";

function versionFileEdits(due: readonly PackagePlan[]): FileEdit[] {
  return groupBy(due, ({ dossier }) => dossier.declared?.computed?.path ?? "").flatMap((plans) => {
    const [{ dossier, numbers }] = plans;
    const { declared } = dossier;
    const file = declared?.computed;
    if (file === undefined) return [];
    const isRaised = isLower(declared?.highest ?? numbers, numbers);
    const edit = (text = ""): string => (isRaised ? withRaisedVersion(text, file, numbers) : text);
    return [{ file: file.path, edit, members: membersOf(plans), isOpenToEdits: true }];
  });
}

function changesetEdit(
  root: string,
  { file, intents, summary }: Changeset,
  packages: readonly PackagePlan[],
): FileEdit {
  const list = intents.map(({ name, bump }) => `${JSON.stringify(name)}: ${bump}\n`).join("");
  const edit = intents.length === 0 ? undefined : (): string => `---\n${list}---\n\n${summary}\n`;
  const users = packages.filter(({ dossier }) => dossier.changesets.some((change) => change.file === file));
  return { file: path.join(root, file), edit, members: membersOf(users), isOpenToEdits: true };
}

/** Every edit of a plan. `tell` gets findings, with places relative to the root, as the edits are made. */
export function fileEdits(plan: WorkspacePlan, today: string, tell: (finding: Finding) => void): FileEdit[] {
  const { root, packages, manifests, consumed } = plan;
  const due = packages.filter(({ isDue }) => isDue);
  const preMode = due.length > 0 ? readPreMode(root) : undefined;
  staleLockFindings(plan).forEach(tell);
  return [
    ...versionFileEdits(due),
    ...manifests.map((edit): FileEdit => ({
      file: path.join(edit.member.dir, "package.json"),
      edit: (text = "") => withManifestEdit(text, edit),
      members: [edit.member],
    })),
    ...lockEdits(plan),
    ...changelogEdits(due, root, today, tell),
    ...consumed.map((changeset) => changesetEdit(root, changeset, packages)),
    ...(preMode && preMode.channel === undefined
      ? [{ file: path.join(root, PRE_MODE_FILE), edit: undefined, members: [], isOpenToEdits: true }]
      : []),
  ];
}
