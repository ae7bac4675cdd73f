import { isWildcardToken } from "./tokens.js";

/** Variables that belong to the system, and so never set an option by its derived name. */
export const SYSTEM_VARIABLES: readonly string[] = ["PATH", "HOME", "USER"];

/** The form in which two spellings of one declared name are equal. */
export const foldName = (name: string): string => name.replaceAll("_", "").replaceAll("-", "").toLowerCase();

/** Not a literal: checking one with Unicode classes adds a millisecond to every start, though few starts need it. */
const WORD_BOUNDARY = "[ _-]+|(?<=[\\p{Ll}\\d])(?=\\p{Lu})|(?<=\\p{Lu})(?=\\p{Lu}\\p{Ll}{2})";

const wordsOf = (name: string): string[] => name.split(new RegExp(WORD_BOUNDARY, "u")).filter(Boolean);

export const variableToken = (name: string): string =>
  isWildcardToken(name) ? name : wordsOf(name).join("_").toUpperCase();

const flagToken = (name: string): string => (isWildcardToken(name) ? name : wordsOf(name).join("-").toLowerCase());

/** `db:timeoutMs` is `DB__TIMEOUT_MS`. */
export function variableName(path: readonly string[], prefix = ""): string {
  const glue = prefix === "" || prefix.endsWith("_") ? "" : "_";
  return prefix + glue + path.map(variableToken).join("__");
}

/** `db:timeoutMs` is `--db.timeout-ms`. */
export const flagName = (path: readonly string[]): string => `--${path.map(flagToken).join(".")}`;
