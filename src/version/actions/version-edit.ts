import { isUtf8 } from "node:buffer";
import path from "node:path";
import { heightSlotOf, printDeclaredVersion, restartsHeight, type DeclaredVersion } from "../declared-version.js";
import { VersionError } from "../errors.js";
import { UnreadableJson } from "../options/lenient-json.js";
import type { VersionOptions } from "../options/options.js";
import { parseVersionJson, parseVersionText } from "../options/parse-options.js";
import { decodeVersionFile, VERSION_TEXT } from "../options/resolve-options.js";
import { withMember, withoutMember } from "./json-members.js";

export interface VersionFileBytes {
  /** From the root of the repository. */
  readonly path: string;
  readonly content: Buffer;
}

const SCHEMA =
  "https://raw.githubusercontent.com/dotnet/Nerdbank.GitVersioning/main/src/NerdBank.GitVersioning/version.schema.json";
const OFFSET_MEMBERS = ["versionHeightOffset", "buildNumberOffset", "versionHeightOffsetAppliesTo"];

const isTextFile = (file: string): boolean => file.toLowerCase().endsWith(VERSION_TEXT);

/** Keeps the encoding and any byte order mark. Bytes of an unknown code page pass through as Latin-1. */
function editText(bytes: Buffer, edit: (text: string) => string): Buffer {
  const mark = bytes.toString("hex", 0, 2);
  if (mark === "feff") return editText(Buffer.from(bytes).swap16(), edit).swap16();
  const singleByte = isUtf8(bytes) ? "utf8" : "latin1";
  const encoding = mark === "fffe" ? "utf16le" : singleByte;
  return Buffer.from(edit(bytes.toString(encoding)), encoding);
}

/** The prerelease stays on a second line where the file has it there. */
function withVersionLines(text: string, version: DeclaredVersion): string {
  return text.replace(/^(\uFEFF?).*(?:(\r\n?|\n).+)?/, (_, mark: string, lineEnd: string | undefined) => {
    if (!lineEnd || version.prerelease === "") return mark + printDeclaredVersion(version);
    return mark + version.numbers.join(".") + lineEnd + version.prerelease + version.metadata;
  });
}

/** What the file says by itself, without what it inherits. */
function ownOptions({ path: file, content }: VersionFileBytes): VersionOptions {
  const text = decodeVersionFile(content);
  try {
    return (isTextFile(file) ? parseVersionText(text, file) : parseVersionJson(text, path.posix.dirname(file), file))
      .options;
  } catch (error) {
    if (!(error instanceof UnreadableJson)) throw error;
    throw new VersionError("badSettings", `${file} cannot be edited: ${error.message}; correct it, or remove it`);
  }
}

/** The file's bytes with another version, and nothing else changed. */
export function withVersion(file: VersionFileBytes, version: DeclaredVersion): Buffer {
  const { version: old } = ownOptions(file);
  const printed = printDeclaredVersion(version);
  if (old && printDeclaredVersion(old) === printed) return file.content;
  return editText(file.content, (text) =>
    isTextFile(file.path) ? withVersionLines(text, version) : withMember(text, "version", printed),
  );
}

/** The same, less an offset that belongs to the old count. One of -1 stays: it starts every version at 0. */
export function withReleasedVersion(file: VersionFileBytes, version: DeclaredVersion): Buffer {
  const { version: old, versionHeightOffset } = ownOptions(file);
  const content = withVersion(file, version);
  const restarts = old && heightSlotOf(old) && restartsHeight(old, version);
  if (!restarts || versionHeightOffset === -1 || isTextFile(file.path)) return content;
  return editText(content, (text) => OFFSET_MEMBERS.reduce(withoutMember, text));
}

export function newVersionJson(version: DeclaredVersion, more: object = {}): string {
  return `${JSON.stringify({ $schema: SCHEMA, version: printDeclaredVersion(version), ...more }, undefined, 2)}\n`;
}
