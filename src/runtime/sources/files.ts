import { decodeText, EncodingFault, unifyLineEnds, type DecodedText } from "../../text/decode.js";
import { errorCode } from "../../text/error-code.js";
import type { Source } from "../../text/origin.js";
import { fs, path } from "../built-ins.js";
import type { Collector, Substitute } from "../collector.js";
import type { RawValue } from "../formats/document.js";
import { parseIni } from "../formats/ini.js";
import { parseJson } from "../formats/json.js";
import { parseNamingCause } from "../formats/pasted.js";
import { parseToml } from "../formats/toml.js";
import { parseYaml } from "../formats/yaml.js";
import { LIMITS } from "../limits.js";
import { SourceFault } from "../problems.js";

export type FileFormat = "json" | "yaml" | "toml" | "ini" | "dotenv";

/** In the order in which files that differ only in extension are layered. */
const FORMATS_BY_EXTENSION = new Map<string, FileFormat>([
  [".json", "json"],
  [".jsonc", "json"],
  [".yaml", "yaml"],
  [".yml", "yaml"],
  [".toml", "toml"],
  [".ini", "ini"],
]);

export const DOCUMENT_PARSERS: Readonly<Record<Exclude<FileFormat, "dotenv">, (text: string) => RawValue>> = {
  json: parseJson,
  yaml: parseYaml,
  toml: parseToml,
  ini: parseIni,
};

export function formatOf(file: string): FileFormat | undefined {
  const isDotenv = /^\.env($|\.)|\.env$/i.test(path.basename(file));
  return FORMATS_BY_EXTENSION.get(path.extname(file).toLowerCase()) ?? (isDotenv ? "dotenv" : undefined);
}

/** Every path that the patterns stand for, whether or not a file is there. */
export function candidateFiles(patterns: readonly string[], environment: string): string[] {
  const files = patterns
    .flatMap((pattern) =>
      pattern.endsWith(".*")
        ? Array.from(FORMATS_BY_EXTENSION.keys(), (extension) => pattern.slice(0, -2) + extension)
        : pattern,
    )
    .map((file) => file.split("{environment}").join(environment));
  return Array.from(new Set(files));
}

/** A path that cannot be examined counts as a file, so that reading it reports why. */
export function isPresentFile(file: string): boolean {
  try {
    return fs.statSync(file, { throwIfNoEntry: false })?.isDirectory() === false;
  } catch (error) {
    return errorCode(error) !== "ENOTDIR";
  }
}

/** Reads at most the limit and a byte, as a pipe or device has no size to check first. */
export function readBytes(file: string): Buffer {
  let descriptor: number | undefined;
  try {
    descriptor = fs.openSync(file, "r");
    const buffer = Buffer.allocUnsafe(Math.min(fs.fstatSync(descriptor).size || Infinity, LIMITS.fileBytes) + 1);
    let length = 0;
    for (let read = 1; read > 0 && length < buffer.length; length += read) {
      read = fs.readSync(descriptor, buffer, length, buffer.length - length, null);
    }
    if (length <= LIMITS.fileBytes) return buffer.subarray(0, length);
  } catch (error) {
    throw new SourceFault(
      "config-file-unreadable",
      `the file cannot be read (${errorCode(error)}); check its path and permissions`,
    );
  } finally {
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }
  throw new SourceFault("config-limit-exceeded", `the file is past the limit of ${LIMITS.fileBytes / 1024 / 1024} MiB`);
}

/** The text of a file. One that cannot be read or decoded gives a `SourceFault`. */
export function readDecoded(file: string): DecodedText {
  try {
    return decodeText(readBytes(file));
  } catch (error) {
    throw error instanceof EncodingFault ? new SourceFault("config-encoding-invalid", error.message) : error;
  }
}

export interface TextSource extends Source {
  readonly text: string;
}

export function readSource(collector: Collector, dir: string, file: string): TextSource | undefined {
  const label = file.split(path.sep).join("/");
  return collector.guard({ label }, () => ({
    label,
    text: unifyLineEnds(readDecoded(path.resolve(dir, file)).text),
  }));
}

export function collectDocument(collector: Collector, source: TextSource, substitute: Substitute | undefined): void {
  collector.collect(source, () => {
    const format = formatOf(source.label);
    if (format === undefined || format === "dotenv") {
      const known = Array.from(FORMATS_BY_EXTENSION.keys()).join(", ");
      throw new SourceFault(
        "config-file-unreadable",
        `the name does not say which format this is; end it in one of ${known}`,
      );
    }
    collector.add([], parseNamingCause(DOCUMENT_PARSERS[format], source.text), { source, isStrict: true, substitute });
  });
}
