import { TypepactError } from "../../core/errors.js";
import { objectOrEmpty, parseJsonText } from "../../core/read.js";
import { compareText } from "../../core/strings.js";
import type { ChangeKey } from "../change.js";

export const SUPPRESSIONS_FILE = "typepact.suppressions.json";

const FORMAT_VERSION = 1;
const FIELDS: readonly string[] = ["id", "entry", "path", "reason"];

/** A break that a team has accepted. */
export interface Suppression extends ChangeKey {
  readonly reason: string;
}

function fault(message: string): TypepactError {
  return new TypepactError(`${SUPPRESSIONS_FILE}: ${message}`);
}

function readSuppression(item: unknown, index: number): Suppression {
  const fields = objectOrEmpty(item);
  const { id, entry, path } = fields;
  const reason = fields["reason"] ?? "";
  // Another field would be lost when the file is next written.
  const isPlain = Object.keys(fields).every((name) => FIELDS.includes(name));
  if (
    isPlain &&
    typeof id === "string" &&
    typeof entry === "string" &&
    typeof path === "string" &&
    typeof reason === "string"
  )
    return { id, entry, path, reason };
  throw fault(
    `suppressions[${index}] is ${JSON.stringify(item)}; give it "id", "entry", "path" and optionally "reason", each a string, and nothing else`,
  );
}

export function parseSuppressions(text: string): Suppression[] {
  if (text.trim() === "") return [];
  const value = parseJsonText(text, SUPPRESSIONS_FILE);
  const { formatVersion = FORMAT_VERSION, suppressions } = objectOrEmpty(value);
  if (formatVersion !== FORMAT_VERSION) {
    const isLater = typeof formatVersion === "number" && formatVersion > FORMAT_VERSION;
    throw fault(
      `formatVersion is ${JSON.stringify(formatVersion)}, and this typepact reads ${FORMAT_VERSION}; ${isLater ? "upgrade typepact" : `set it to ${FORMAT_VERSION}`}`,
    );
  }
  if (Array.isArray(suppressions)) return suppressions.map(readSuppression);
  throw fault(`it has no list of suppressions; write { "formatVersion": ${FORMAT_VERSION}, "suppressions": [] }`);
}

export function printSuppressions(unsorted: readonly Suppression[]): string {
  const suppressions = unsorted.toSorted(
    (a, b) => compareText(a.entry, b.entry) || compareText(a.path, b.path) || compareText(a.id, b.id),
  );
  return `${JSON.stringify({ formatVersion: FORMAT_VERSION, suppressions }, undefined, 2)}\n`;
}
