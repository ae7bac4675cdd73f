import { isWildcardToken } from "./tokens.js";

/** Variables that belong to the system, and so never set an option by its derived name. */
export const SYSTEM_VARIABLES: readonly string[] = ["PATH", "HOME", "USER"];

/** The form in which two spellings of one declared name are equal. */
export function foldName(name: string): string {
  return name.replaceAll("_", "").replaceAll("-", "").toLowerCase();
}

function wordsOf(name: string): string[] {
  return name
    .replace(/([\p{Ll}\d])(\p{Lu})/gu, "$1 $2")
    .replace(/(\p{Lu})(\p{Lu}\p{Ll}{2})/gu, "$1 $2")
    .split(/[ _-]+/)
    .filter((word) => word !== "");
}

export function variableToken(name: string): string {
  return isWildcardToken(name) ? name : wordsOf(name).join("_").toUpperCase();
}

function flagToken(name: string): string {
  return isWildcardToken(name) ? name : wordsOf(name).join("-").toLowerCase();
}

/** `db:timeoutMs` is `DB__TIMEOUT_MS`. */
export function variableName(path: readonly string[], prefix = ""): string {
  const glue = prefix === "" || prefix.endsWith("_") ? "" : "_";
  return prefix + glue + path.map(variableToken).join("__");
}

/** `db:timeoutMs` is `--db.timeout-ms`. */
export function flagName(path: readonly string[]): string {
  return `--${path.map(flagToken).join(".")}`;
}
