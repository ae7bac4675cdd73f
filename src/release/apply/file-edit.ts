import type { Member } from "../workspace/members.js";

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
