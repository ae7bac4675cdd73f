import { VersionError } from "../errors.js";

/** The parts of a .NET format string: a doubled brace, the first argument with its width and format, or a stray brace. */
const PART = /\{\{|\}\}|\{0+ *(?:, *(-?\d{1,4}) *)?(?::[^{}]*)?\}|[{}]/g;

/** Reads `--commit-message-pattern`, and refuses a bad one before any version is known. */
export function parseMessagePattern(pattern: string): (version: string) => string {
  if (pattern.trim() === "" || pattern.match(PART)?.some((part) => part.length === 1))
    throw new VersionError(
      "badMessagePattern",
      `--commit-message-pattern ${JSON.stringify(pattern)} is not a pattern; write text with {0} for the version, and {{ or }} for a brace`,
    );
  return (version) =>
    pattern.replace(PART, (part, width: string | undefined) => {
      if (part === "{{" || part === "}}") return part.charAt(0);
      const columns = Number(width ?? 0);
      return columns < 0 ? version.padEnd(-columns) : version.padStart(columns);
    });
}
