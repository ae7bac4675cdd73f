import { readdirSync } from "node:fs";
import path from "node:path";
import type { Finding } from "../core/finding.js";
import { dependsOn, readManifest, RUNTIME_DEPENDENCY_FIELDS } from "../core/manifest.js";
import { ancestorsOf, isDirectory } from "../core/paths.js";
import { compareText } from "../core/strings.js";
import { candidateFiles, formatOf, isPresentFile } from "../runtime/index.js";

const PARSER_PACKAGES = [
  ["yaml", "yaml"],
  ["toml", "smol-toml"],
] as const;

/** The files that the patterns match in any environment, earliest first. */
export function filesOfAnyEnvironment(dir: string, patterns: readonly string[]): string[] {
  const matches = candidateFiles(patterns, "{environment}").flatMap((pattern) => {
    const [, folder = "", before = "", after = "", rest = ""] =
      /^(.*\/)?([^/]*?)\{environment\}([^/]*)(.*)$/.exec(pattern) ?? [];
    if (!pattern.includes("{environment}")) return [pattern];
    const names = isDirectory(path.resolve(dir, folder))
      ? readdirSync(path.resolve(dir, folder)).sort(compareText)
      : [];
    return names
      .filter((name) => name.startsWith(before) && name.endsWith(after) && !name.endsWith(".schema.json"))
      .map((name) => folder + name + rest);
  });
  return [...new Set(matches)].filter((file) => isPresentFile(path.resolve(dir, file)));
}

/** typepact's own copy of a parser is there in development and gone in production, so only the manifest counts. */
export function checkParserPackages(dir: string, patterns: readonly string[]): Finding[] {
  const files = filesOfAnyEnvironment(dir, patterns);
  return PARSER_PACKAGES.flatMap(([format, name]): Finding[] => {
    const file = files.find((candidate) => formatOf(candidate) === format);
    const manifests = file === undefined ? [] : ancestorsOf(dir).map(readManifest);
    if (file === undefined || manifests.some((manifest) => dependsOn(manifest, name, RUNTIME_DEPENDENCY_FIELDS)))
      return [];
    const isForDevelopment = manifests.some((manifest) => dependsOn(manifest, name, ["devDependencies"]));
    const state = isForDevelopment ? "is only among the devDependencies" : "is not among the dependencies";
    const message = `the loader needs the ${name} package to read this file, and it ${state}; run: npm install ${name}`;
    return [
      { id: "config-parser-missing", severity: isForDevelopment ? "warning" : "error", place: { file }, message },
    ];
  });
}
