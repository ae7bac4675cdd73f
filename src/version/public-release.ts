import { VersionError } from "./errors.js";

/** Carries over what .NET writes differently and a pattern for refs is likely to use: `(?i)`, `\A` and `\z`. */
function compile(pattern: string): RegExp {
  const source = pattern.replace(/\\[^]|\(\?i\)/g, (token) => {
    if (token === "(?i)") return "";
    return { "\\A": "^", "\\z": "$", "\\Z": "$" }[token] ?? token;
  });
  try {
    return new RegExp(source, `${pattern.includes("(?i)") ? "i" : ""}${/\\[pP]\{/.test(pattern) ? "u" : ""}`);
  } catch {
    throw new VersionError(
      "badSettings",
      `publicReleaseRefSpec has ${JSON.stringify(pattern)}, which JavaScript cannot read as a regular expression; write one such as "^refs/heads/main$"`,
    );
  }
}

/** Tags are looked at only when some pattern is plainly meant for them. */
export function isPublicRelease(
  patterns: readonly string[],
  ref: string | undefined,
  tags: readonly string[],
): boolean {
  const names = ref === undefined ? [] : [ref];
  if (patterns.some((pattern) => pattern.startsWith("^refs/tags/"))) names.push(...tags);
  return patterns.some((pattern) => names.some((name) => compile(pattern).test(name)));
}
