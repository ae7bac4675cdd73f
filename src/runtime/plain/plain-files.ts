import { unifyLineEnds } from "../../text/decode.js";
import { LIMITS } from "../binder/limits.js";
import { textScalar, type RawScalar } from "../binder/raw.js";
import type { Parts } from "../binder/state.js";
import { parseDotenv } from "../formats/dotenv.js";
import { formatOf } from "../sources/file-names.js";
import { nodeFs, nodePath } from "../sources/host.js";
import { substitute } from "../sources/substitute.js";
import { giveUp, isPlainRecord, plainFromRaw } from "./values.js";

/** The text of a small UTF-8 file, if one is there. A value takes two characters, so this size is within every limit. */
export function readPlainText(dir: string, name: string): string | undefined {
  const file = dir ? nodePath().resolve(dir, name) : name;
  const stats = nodeFs().statSync(file, { throwIfNoEntry: false });
  if (!stats) return undefined;
  // Reading a pipe would use it up.
  const text = stats.isFile() && stats.size < 2 * LIMITS.values ? nodeFs().readFileSync(file, "utf8") : giveUp();
  return text.includes("\uFFFD") || text.includes("\0") || text.startsWith("\uFEFF") ? giveUp() : unifyLineEnds(text);
}

/** JSON.parse is many times quicker than any parser that has yet to warm up. */
function parseStrictJson(text: string): unknown {
  try {
    const value: unknown = JSON.parse(text);
    // It drops a repeated key without a word. Each name ends in a quote and a colon, once it is written without spaces.
    const isWhole = JSON.stringify(value).split('":').length === text.split(/"\s*:/).length;
    return isWhole && !text.includes("${") && !text.includes("\\u") ? value : undefined;
  } catch {
    return undefined;
  }
}

export function parsePlainDocument(
  { formats }: Parts,
  name: string,
  text: string,
  lookUp: (name: string) => string | undefined,
): unknown {
  const format = formatOf(name);
  const inserted = { count: 0 };
  const expand = (scalar: RawScalar): RawScalar =>
    scalar.text.includes("${") ? textScalar(substitute(scalar.text, false, lookUp, inserted)) : scalar;
  const parse = (format !== undefined && format !== "dotenv" && format !== "ini" && formats?.[format]) || giveUp();
  const value = (format === "json" && parseStrictJson(text)) || plainFromRaw(parse(text), expand);
  if (!isPlainRecord(value)) giveUp();
  delete value["$schema"];
  return value;
}

export function readPlainDotenv(dir: string, name: string): Record<string, string> {
  const values: Record<string, string> = Object.create(null);
  const text = readPlainText(dir, name);
  (text ? parseDotenv(text) : []).forEach(({ key, value, fault }) => {
    if (fault || key.text in values || (!value.verbatim && value.text.includes("$"))) giveUp();
    values[key.text] = value.text;
  });
  return values;
}
