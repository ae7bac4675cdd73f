import type { FileFormat, RawScalar } from "../../runtime/index.js";
import { anyWord, wordsOf } from "../sample/names.js";
import type { SampleEntry } from "../sample/sample.js";
import { isBlank, isSwitchValue, ownText, readsVariables, referenceIn } from "./values.js";

export interface ScalarType {
  readonly name: "string" | "number" | "boolean";
  readonly tags: readonly string[];
}

export const TEXT: ScalarType = { name: "string", tags: [] };
const URL_TEXT: ScalarType = { name: "string", tags: ["@format url"] };
const BOOLEAN: ScalarType = { name: "boolean", tags: [] };
const NUMBER: ScalarType = { name: "number", tags: [] };
const INTEGER: ScalarType = { name: "number", tags: ["@integer"] };
const PORT: ScalarType = { name: "number", tags: ["@integer", "@minimum 0", "@maximum 65535"] };

/** Digits that name something, and count nothing. */
const LABEL_NAME = anyWord(
  "ids? sid versions? release revision tag sha commit zip postcode code phone number account name user username prefix",
  "last",
);
const FRACTION_NAME = anyWord(
  "rate(?!_limit) ratio factor multiplier scale threshold probability weight temperature percent(?:age)? price opacity lat(?:itude)? lon(?:gitude)?",
);
const SWITCH_NAME = /\b(?:enable|disable)\b|\b(?:enabled|disabled)$|^(?:is|use|allow|require) /;
const CLEAR_SWITCH_NAME = /\b(?:enable|disable)\b|\b(?:enabled|disabled)$/;
const PORT_NAME = anyWord("ports?", "last");

export function isSwitchName(name: string): boolean {
  return SWITCH_NAME.test(wordsOf(name));
}

function isUrl(text: string): boolean {
  return /^[a-z][a-z\d+.-]*:\/\/[^\s,]+$/i.test(text) && URL.canParse(text);
}

function numberType(scalar: RawScalar, words: string, format: FileFormat): ScalarType | undefined {
  const text = ownText(scalar);
  const isWritten = scalar.form === "number";
  const value = Number(scalar.decimal ?? text);
  const isPlain = /^-?(?:0|[1-9]\d*)(?:\.\d+)?$/.test(text);
  if (!(isPlain || (isWritten && !/^[+-]?0\d|^\+/.test(text))) || !(Math.abs(value) <= Number.MAX_SAFE_INTEGER))
    return undefined;
  // In JSON and TOML, whoever means text has to write quotes.
  const isMeant = isWritten && format !== "yaml";
  const isExact = String(value) === text;
  if (LABEL_NAME.test(words) && !(isMeant && isExact)) return undefined;
  if (FRACTION_NAME.test(words)) return NUMBER;
  if (text.includes(".")) return isExact || isMeant || text.startsWith("0.") ? NUMBER : undefined;
  if (!Number.isInteger(value)) return NUMBER;
  return PORT_NAME.test(words) && value >= 0 && value <= 65_535 ? PORT : INTEGER;
}

/** The type that a value shows. A blank shows none. */
export function typeByValue(scalar: RawScalar, name: string, format: FileFormat): ScalarType | undefined {
  const isUntyped = scalar.form === "text" || referenceIn(scalar) !== undefined;
  if (isBlank(scalar)) return scalar.form === "string" && !isUntyped ? TEXT : undefined;
  const [text, words] = [ownText(scalar), wordsOf(name)];
  if (readsVariables(scalar)) return TEXT;
  if (isUrl(text)) return URL_TEXT;
  // A quoted scalar is longer than its text. Bare, many YAML parsers read these words as booleans.
  const isBareWord =
    format === "yaml" && scalar.end - scalar.start === text.length && /^(?:yes|no|on|off)$/i.test(text);
  if (isBareWord && SWITCH_NAME.test(words)) return BOOLEAN;
  if (scalar.form === "string" && !isUntyped) return TEXT;
  if (/^(?:true|false)$/i.test(text)) return BOOLEAN;
  if (isUntyped && isSwitchValue(text) && SWITCH_NAME.test(words)) return BOOLEAN;
  return numberType(scalar, words, format) ?? TEXT;
}

/** For a key without a value, the little that its name and comment make plain. */
export function typeByName({ name, comment }: Pick<SampleEntry, "name" | "comment">): ScalarType {
  const words = wordsOf(name);
  if (/\bport$/.test(words)) return PORT;
  return CLEAR_SWITCH_NAME.test(words) || /\bset (?:this |it )?to \W?(?:true|false)\b/i.test(comment) ? BOOLEAN : TEXT;
}
