import { existsSync } from "node:fs";
import path from "node:path";
import { TypepactError } from "../../core/errors.js";
import type { Finding } from "../../core/finding.js";
import { groupBy } from "../../core/lists.js";
import { relativePath } from "../../core/paths.js";
import { objectOrEmpty, readTextIfPresent } from "../../core/read.js";
import { listWords } from "../../core/strings.js";
import { PRE_MODE_FILE, readPreMode } from "../changesets/config.js";
import type { Changeset } from "../changesets/parse.js";
import { changelogOf } from "../notes/changelog-file.js";
import { withEntry } from "../notes/changelog.js";
import { notesOf } from "../notes/notes.js";
import { joinedInput } from "../notes/package-notes.js";
import { isLower, numbersOf } from "../plan/next-version.js";
import { membersOf, type PackagePlan, type WorkspacePlan } from "../plan-workspace.js";
import type { Member } from "../workspace/members.js";
import { withManifestEdit } from "./manifest-edits.js";
import { NPM_LOCKS, withNpmLockEdits } from "./npm-lock.js";
import { PNPM_LOCK, withPnpmLockEdits } from "./pnpm-lock.js";
import { withRaisedVersion } from "./version-file.js";

/** What a release does to one file. To do it twice is the same as to do it once. */
export interface FileEdit {
  /** Absolute. */
  readonly file: string;
  /** Nothing for a file that is removed. */
  readonly edit: ((text: string | undefined) => string) | undefined;
  /** The packages that it is done for. */
  readonly members: readonly Member[];
  /** Set for a file that people edit as a part of releasing. */
  readonly isOpenToEdits?: boolean;
}

function versionFileEdits(due: readonly PackagePlan[]): FileEdit[] {
  return groupBy(due, ({ dossier }) => dossier.declared?.computed?.path ?? "").flatMap((plans) => {
    const [
      {
        dossier: { declared },
        next,
      },
    ] = plans;
    const file = declared?.computed;
    if (file === undefined) return [];
    const isRaised = isLower(declared?.highest ?? next, next);
    const edit = (text = ""): string => (isRaised ? withRaisedVersion(text, file, numbersOf(next)) : text);
    return [{ file: file.path, edit, members: membersOf(plans), isOpenToEdits: true }];
  });
}

/** A lock file lies at the root, or beside a package that has its own. */
function lockEdits({ root, manifests }: WorkspacePlan): FileEdit[] {
  const members = manifests.map(({ member }) => member);
  return [...new Set(members.length > 0 ? [root, ...members.map(({ dir }) => dir)] : [])].flatMap((dir) =>
    [...NPM_LOCKS, PNPM_LOCK].flatMap((name) => {
      const file = path.join(dir, name);
      const edit = (text = ""): string =>
        (name === PNPM_LOCK ? withPnpmLockEdits : withNpmLockEdits)(text, file, manifests);
      return existsSync(file)
        ? [{ file, edit, members: members.filter((member) => dir === root || member.dir === dir) }]
        : [];
    }),
  );
}

function changelogEdits(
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

/** Yarn 2 and later and Bun repeat the ranges of a workspace in their lock files, in forms that are theirs to write. */
function staleLockFindings({ root, manifests }: WorkspacePlan): Finding[] {
  const movesRange = manifests.some(({ member, ranges }) =>
    ranges.some(({ field, key, written }) => objectOrEmpty(member.manifest?.[field])[key] !== written),
  );
  const locks = movesRange
    ? ["yarn.lock", "bun.lock", "bun.lockb"].filter((file) => existsSync(path.join(root, file)))
    : [];
  return locks
    .filter(
      (file) => file !== "yarn.lock" || /^__metadata:/m.test(readTextIfPresent(path.join(root, file), file) ?? ""),
    )
    .map((file) => {
      const message = `the ranges between packages change, and this file keeps the old ones; run "${path.parse(file).name} install", and commit it`;
      return { id: "release-lock-stale", severity: "warning", place: { file }, message };
    });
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
