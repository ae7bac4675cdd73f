import { readFileSync } from "node:fs";
import { parseJson, SourceFault, type RawValue } from "../runtime/index.js";
import { decodeText, EncodingFault, unifyLineEnds } from "../text/decode.js";
import { errorCode } from "../text/error-code.js";
import { describeOrigin, type Source } from "../text/origin.js";
import { TypepactError } from "./errors.js";

export type JsonObject = Readonly<Record<string, unknown>>;

export function isJsonObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function objectOrEmpty(value: unknown): JsonObject {
  return isJsonObject(value) ? value : {};
}

export function textOrUndefined(value: unknown): string | undefined {
  return typeof value === "string" ? value : undefined;
}

export function textsIn(value: unknown): string[] {
  return Array.isArray(value) ? value.filter((item): item is string => typeof item === "string") : [];
}

export function readBytesIfPresent(file: string, label = file): Buffer | undefined {
  try {
    return readFileSync(file);
  } catch (error) {
    if (["ENOENT", "ENOTDIR"].includes(errorCode(error))) return undefined;
    const reason = errorCode(error) === "EISDIR" ? "it is a directory" : errorCode(error);
    throw new TypepactError(`${label} cannot be read (${reason}); check its path and permissions`);
  }
}

/** The text of a file in UTF-8 or UTF-16, without its byte order mark. */
export function readTextIfPresent(file: string, label = file): string | undefined {
  const bytes = readBytesIfPresent(file, label);
  try {
    return bytes && decodeText(bytes).text;
  } catch (error) {
    throw error instanceof EncodingFault ? new TypepactError(`${label}: ${error.message}`) : error;
  }
}

function plainValue(raw: RawValue): unknown {
  if (raw.kind === "list") return raw.items.map(plainValue);
  if (raw.kind === "map") return Object.fromEntries(raw.entries.map(({ key, value }) => [key.text, plainValue(value)]));
  return raw.form === "string" ? raw.text : JSON.parse(raw.text);
}

/** Turns a parser's fault into an error that names the file, line and column. */
export function placingFaults<Result>(source: Source, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof SourceFault)) throw error;
    throw new TypepactError(`${describeOrigin({ source, offset: error.offset ?? 0 })}: ${error.message}`);
  }
}

/** Reads JSON that may have comments and trailing commas. */
export function parseJsonText(written: string, label: string): unknown {
  try {
    return JSON.parse(written);
  } catch {
    const text = unifyLineEnds(written);
    return placingFaults({ label, text }, () => plainValue(parseJson(text)));
  }
}

export function readJsonIfPresent(file: string, label = file): JsonObject | undefined {
  const text = readTextIfPresent(file, label);
  const value = text === undefined ? undefined : parseJsonText(text, label);
  if (value === undefined || isJsonObject(value)) return value;
  throw new TypepactError(`${label} must hold a JSON object, between { and }`);
}
