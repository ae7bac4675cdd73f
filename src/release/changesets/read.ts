import { readdirSync, statSync } from "node:fs";
import path from "node:path";
import { TypepactError } from "../../core/errors.js";
import { errorAt, type Finding } from "../../core/finding.js";
import { isDirectory, isFile } from "../../core/paths.js";
import { readTextIfPresent } from "../../core/read.js";
import { SharedMemo } from "../../core/scratch.js";
import { compareText } from "../../core/strings.js";
import { hasWorkspacePackages } from "../../core/workspace.js";
import { errorCode } from "../../text/error-code.js";
import type { Member, Members } from "../workspace/members.js";
import { knownNames } from "../workspace/selection.js";
import { CHANGESETS_FOLDER } from "./config.js";
import { parseChangeset, type Changeset, type Intent } from "./parse.js";

export interface Changesets {
  readonly changesets: readonly Changeset[];
  /** About files that cannot be used. Their places are relative to the root. */
  readonly findings: readonly Finding[];
}

const NO_CHANGESET = /^(\.|(readme|agents|claude|gemini)\.md$)/i;
const LARGEST_FILE = 1_000_000;

const read = new SharedMemo<Changesets>();

function filesIn(root: string, folder: string): string[] {
  try {
    const names = isDirectory(path.join(root, folder)) ? readdirSync(path.join(root, folder)) : [];
    const files = names.filter((name) => name.endsWith(".md") && !NO_CHANGESET.test(name));
    return files.map((name) => `${folder}/${name}`).filter((file) => isFile(path.join(root, file)));
  } catch (error) {
    throw new TypepactError(`${folder} cannot be read (${errorCode(error)}); check its permissions`);
  }
}

function readChangeset({ root, members }: Members, file: string): { changeset: Changeset; findings: Finding[] } {
  if (statSync(path.join(root, file)).size > LARGEST_FILE)
    throw new TypepactError(`${file} has over 1 MB; shorten it, or move it out of ${CHANGESETS_FOLDER}`);
  const { changeset, findings } = parseChangeset(file, readTextIfPresent(path.join(root, file), file) ?? "");
  const unknown = changeset.intents
    .filter((intent) => !members.some(({ name }) => name === intent.name))
    .map(({ name, line }) =>
      errorAt(
        { file, line },
        "changeset-package-unknown",
        `"${name}" is no package here; ${knownNames(name, members)}`,
      ),
    );
  return { changeset, findings: [...findings, ...unknown] };
}

/** The changesets that wait for a release. Changesets keeps those of its prereleases in `pre`. */
export function readChangesets(workspace: Members): Changesets {
  const { root, members } = workspace;
  // A root that is planned alone, and is no package of its workspace, is not what they speak of.
  if (members.length === 1 && members[0]?.dir === root && hasWorkspacePackages(root))
    return { changesets: [], findings: [] };
  return read.get(root, () => {
    const files = [CHANGESETS_FOLDER, `${CHANGESETS_FOLDER}/pre`].flatMap((folder) => filesIn(root, folder));
    const results = files.sort(compareText).map((file) => readChangeset(workspace, file));
    return {
      changesets: results.map(({ changeset }) => changeset),
      findings: results.flatMap(({ findings }) => findings),
    };
  });
}

/** A changeset, as far as it is about one package. */
export interface StatedChange extends Intent, Pick<Changeset, "file" | "summary"> {}

export function statedChanges({ changesets }: Changesets, { name }: Member): StatedChange[] {
  return changesets.flatMap(({ file, summary, intents }) =>
    intents.filter((intent) => intent.name === name).map((intent) => ({ ...intent, file, summary })),
  );
}
