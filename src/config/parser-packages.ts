import type { Finding } from "../core/finding.js";
import { DEPENDENCY_FIELDS, dependsOn, readManifest, RUNTIME_DEPENDENCY_FIELDS } from "../core/manifest.js";
import { ancestorsOf } from "../core/paths.js";
import type { JsonObject } from "../core/read.js";
import { candidateFiles, formatOf } from "../runtime/index.js";
import { filesOfAnyEnvironment } from "./operating/environments.js";

export const PARSER_PACKAGES = { yaml: "yaml", toml: "smol-toml" } as const;

export type ParserFormat = keyof typeof PARSER_PACKAGES;

/**
 * How a loader reaches a parser. Every bundler follows an `import`, but it fails where the package is not installed.
 * A `require` waits for a file that needs it. A `search` does too, and no bundler sees it.
 */
export type ParserLink = "import" | "require" | "search";

/** A format whose parser the project lacks has no link. */
export type ParserLinks = { readonly [Format in ParserFormat]?: ParserLink | undefined };

/** `manifests` are the project's own, then those above it. A program may pass files of any format itself. */
export function parserLinks(
  manifests: readonly JsonObject[],
  patterns: readonly string[],
  passesFiles: boolean,
): ParserLinks {
  const linkFor = (format: ParserFormat): ParserLink | undefined => {
    const name = PARSER_PACKAGES[format];
    if (!manifests.some((manifest) => dependsOn(manifest, name, DEPENDENCY_FIELDS)))
      return passesFiles ? "search" : undefined;
    if (!candidateFiles(patterns, "any").some((file) => formatOf(file) === format)) return "search";
    return dependsOn(manifests[0], name, ["dependencies"]) ? "import" : "require";
  };
  return { yaml: linkFor("yaml"), toml: linkFor("toml") };
}

/** typepact's own copy of a parser is there in development and gone in production, so only the manifest counts. */
export function checkParserPackages(dir: string, patterns: readonly string[]): Finding[] {
  const files = filesOfAnyEnvironment(dir, patterns);
  return Object.entries(PARSER_PACKAGES).flatMap(([format, name]): Finding[] => {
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
