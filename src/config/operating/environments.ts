import { readdirSync } from "node:fs";
import path from "node:path";
import type { Finding } from "../../core/finding.js";
import { isDirectory } from "../../core/paths.js";
import { compareText, listFirst } from "../../core/strings.js";
import { candidateFiles, isPresentFile } from "../../runtime/index.js";
import { nearestName } from "../../text/suggest.js";

const PLACEHOLDER = "{environment}";

/** Where the environment ends a file's name, as in `.env.{environment}`, samples and copies match too. */
const SAMPLE_OR_COPY =
  /(^|\.)(schema|example|sample|template|tpl|dist|bak|backup|old|orig|swp|vault|keys|me|enc|gpg)$|~$/;

/** The files that a pattern matches, each with the environment that reads it, if only one does. */
function matchesOf(dir: string, pattern: string): { readonly file: string; readonly environment?: string }[] {
  const [, folder = "", before, after = "", rest = ""] =
    /^(.*\/)?([^/]*?)\{environment\}([^/]*)(.*)$/.exec(pattern) ?? [];
  if (before === undefined) return [{ file: pattern }];
  const names = isDirectory(path.resolve(dir, folder)) ? readdirSync(path.resolve(dir, folder)).sort(compareText) : [];
  return names
    .filter((name) => name.startsWith(before) && name.endsWith(after) && name.length > before.length + after.length)
    .flatMap((name) => {
      const environment = name.slice(before.length, name.length - after.length);
      const isCopy = after + rest === "" && SAMPLE_OR_COPY.test(environment);
      return isCopy || name.endsWith(".schema.json") ? [] : { file: folder + name + rest, environment };
    });
}

function presentMatches(dir: string, patterns: readonly string[]): ReturnType<typeof matchesOf> {
  return candidateFiles(patterns, PLACEHOLDER)
    .flatMap((pattern) => matchesOf(dir, pattern))
    .filter(({ file }) => isPresentFile(path.resolve(dir, file)));
}

/** The files that the patterns match in any environment, earliest first. */
export function filesOfAnyEnvironment(dir: string, patterns: readonly string[]): string[] {
  return [...new Set(presentMatches(dir, patterns).map(({ file }) => file))];
}

/** An environment may well have no file. But a misspelt one has none either, and would pass for valid. */
export function checkEnvironmentName(dir: string, patterns: readonly string[], environment: string): Finding[] {
  const varying = patterns.filter((pattern) => pattern.includes(PLACEHOLDER));
  if (candidateFiles(varying, environment).some((file) => isPresentFile(path.resolve(dir, file)))) return [];
  const common = new Set(
    filesOfAnyEnvironment(
      dir,
      patterns.filter((pattern) => !pattern.includes(PLACEHOLDER)),
    ),
  );
  const others = presentMatches(dir, varying).flatMap((match) =>
    common.has(match.file) ? [] : (match.environment ?? []),
  );
  const names = [...new Set(others.map((name) => name.replace(/\.local$/, "")))];
  const near = nearestName(environment, names);
  const hint = near ? `; did you mean ${near}?` : names.length > 0 ? `; these have one: ${listFirst(names, 5)}` : "";
  const message = `the environment ${environment} has no file of its own${hint}`;
  return [{ id: "config-environment-unknown", severity: "warning", message }];
}

/** Those who come from Vite or Next.js expect `.env.local` and its like to be read. */
export function checkUnreadDotenv(dir: string, patterns: readonly string[]): Finding[] {
  // `.env.{environment}` matches `.env.local` too, but only for an environment of that name.
  const matches = presentMatches(dir, patterns).filter(({ environment = "" }) => !/(^|\.)local$/.test(environment));
  const read = new Set(matches.map(({ file }) => path.posix.normalize(file)));
  const folders = new Set(
    patterns.map((pattern) => path.posix.dirname(pattern)).filter((folder) => !folder.includes(PLACEHOLDER)),
  );
  const usual = [...folders].flatMap((folder) =>
    [".env", `.env.${PLACEHOLDER}`].map((name) => path.posix.join(folder, name)),
  );
  return filesOfAnyEnvironment(dir, usual)
    .filter((file) => !read.has(file))
    .map((file) => ({
      id: "config-dotenv-unread",
      severity: "notice",
      place: { file },
      message:
        'the loader does not read this file; if it should, list it in config.dotenv, as in [".env", ".env.{environment}", ".env.local"]',
    }));
}
