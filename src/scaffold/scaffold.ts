import { editText } from "../core/edit.js";
import { writeFiles, type FileWrite } from "../core/write.js";

/** What `init` did. */
export interface InitResult {
  /** The files that it created or changed, each with a phrase about the change. */
  readonly changes: readonly { readonly path: string; readonly description: string }[];
  /** What it could not settle, and leaves to the user. */
  readonly notices?: readonly string[] | undefined;
}

export type Scaffold = FileWrite & { readonly description: string };

export interface Plan {
  readonly scaffolds: readonly Scaffold[];
  readonly notices: readonly string[];
}

/** A change to one of the user's files, in its own encoding; none if the text stays the same. */
export function scaffoldEdit(
  dir: string,
  file: string,
  description: string,
  edit: (before: string | undefined) => string,
): Scaffold[] {
  return editText(dir, file, edit).map((write) => ({ ...write, description }));
}

export function applyScaffolds(dir: string, scaffolds: readonly Scaffold[]): InitResult {
  writeFiles(dir, scaffolds);
  return { changes: scaffolds.map(({ path, description }) => ({ path, description })) };
}
