import type { FileFormat, RawScalar } from "../../runtime/index.js";
import type { Source } from "../../text/origin.js";

export interface SampleList {
  readonly kind: "list";
  readonly items: readonly SampleValue[];
}

export interface SampleMap {
  readonly kind: "map";
  readonly entries: readonly SampleEntry[];
}

export type SampleValue = RawScalar | SampleList | SampleMap;

/** A key or a variable. Its texts are as written, so they may hold secrets. */
export interface SampleEntry {
  readonly name: string;
  readonly offset: number;
  readonly value: SampleValue;
  /** The comment that describes it. */
  readonly comment: string;
  /** What the file says of the group that it stands in. */
  readonly heading: string;
  /** Set where the file only shows that the key exists, as with `# NAME=value`. */
  readonly isInactive: boolean;
}

export interface SampleContent {
  /** A variable comes once for each line that names it. */
  readonly entries: readonly SampleEntry[];
  /** Every comment line, also those that describe no key. */
  readonly comments: readonly string[];
}

/** What a file's name says about it. */
export interface SampleName {
  /** The path from the project. */
  readonly file: string;
  readonly format: FileFormat;
  /** For a file that is there to be copied, such as `.env.example`, the path of the copy. */
  readonly copy: string | undefined;
}

/** The file that options are drafted from. */
export interface Sample extends SampleName, SampleContent {
  readonly source: Source;
}
