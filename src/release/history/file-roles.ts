import { isDeepStrictEqual } from "node:util";
import { loadModule } from "../../core/lazy-modules.js";
import { DEPENDENCY_FIELDS } from "../../core/manifest.js";
import { objectOrEmpty, textsIn, type JsonObject } from "../../core/read.js";

/**
 * What a change of a file means for those who install the package.
 * - `shipped`: it is published, or may go into the build.
 * - `aside`: it is prose, or left out by `files`. It matters if the commit says that it is a fix or a feature.
 * - `housekeeping`: tests, CI and the settings of tools.
 * - `release`: what a release itself writes.
 * - `changeset`: evidence in its own right.
 */
export type FileRole = "shipped" | "aside" | "housekeeping" | "release" | "changeset";

const CHANGELOG = /^(changelog|changes|history)(\.md)?$|\/changelog\.md$/i;
const VERSIONS =
  /^(version\.(json|txt)|package-lock\.json|npm-shrinkwrap\.json|pnpm-lock\.yaml|yarn\.lock|bun\.lockb?|\.release-please-manifest\.json)$/;
const TEST_FILE = /(^|\/)(__(tests|mocks|snapshots|fixtures)__\/|[^/]+\.(test|spec|test-d|bench|stories)\.\w+$)/;
const HOUSEKEEPING: readonly RegExp[] = [
  /^(tests?|test-d|spec|e2e|cypress|bench(marks?)?|fixtures|examples?|playgrounds?|coverage)\//,
  /^\.(github|gitlab|circleci|buildkite|ci|husky|vscode|idea|devcontainer|storybook)\//,
  /^\.(editorconfig|git[\w.-]+|(prettier|eslint|oxlint|oxfmt|commitlint|lintstaged|mocha|nyc|renovate|release)[\w.-]*|travis\.yml)$/,
  /^(vitest|jest|playwright|cypress|eslint|prettier|commitlint|lint-staged|stylelint)\.[\w.]+$/,
  /^(biome|knip|renovate|release-please-config)\.json[c5]?$/,
  /^(Jenkinsfile|CODEOWNERS|(azure-pipelines|bitbucket-pipelines|codecov|lefthook)\.ya?ml)$/,
];
const PROSE = /^(docs?\/.*|[^/]+)\.mdx?$|^api\/.*\.api\.md$|^typepact\.suppressions\.json$/i;
const NOT_BUILT_FROM = /^(\.[^/]+|docs?|website|site|scripts|tools|ci)\//;
const MAY_BE_BUILT_FROM =
  /^(src|source|lib)\/|\.([cm]?[jt]sx?|json|s?css|less|html|vue|svelte|graphql|proto|rs|c|cc|cpp|h|wasm)$/;

/** As npm reads `files`: a name is a file or a folder, and a later `!` takes back. */
function listedBy(patterns: readonly string[]): (file: string) => boolean {
  const rules = patterns.flatMap((written) => {
    const pattern = written.replace(/^!?(\.?\/)?|\/$/g, "");
    if (pattern === "") return [];
    const matches = loadModule("picomatch")([pattern, `${pattern}/**`], { dot: true });
    return [{ matches, isIncluded: !written.startsWith("!") }];
  });
  return (file) => rules.findLast(({ matches }) => matches(file))?.isIncluded ?? false;
}

/** Tells the role of each file of a package but `package.json`, by its path from the package's folder. */
export function fileRoles(manifest: JsonObject | undefined, changelog: string | undefined): (file: string) => FileRole {
  const hasList = Array.isArray(manifest?.["files"]);
  const isListed = listedBy(textsIn(manifest?.["files"]));
  return (file) => {
    if (file.startsWith(".changeset/")) return "changeset";
    if (file === changelog || CHANGELOG.test(file) || VERSIONS.test(file)) return "release";
    if (TEST_FILE.test(file)) return "housekeeping";
    if (isListed(file) && !/^readme/i.test(file)) return "shipped";
    if (HOUSEKEEPING.some((pattern) => pattern.test(file))) return "housekeeping";
    if (PROSE.test(file)) return "aside";
    return !hasList || file === ".npmignore" || (MAY_BE_BUILT_FROM.test(file) && !NOT_BUILT_FROM.test(file))
      ? "shipped"
      : "aside";
  };
}

const OWN_FIELDS =
  /^(devDependencies|devEngines|packageManager|workspaces|pnpm|volta|prettier|eslintConfig|jest|ava|xo|c8|nyc|lint-staged|husky|simple-git-hooks|commitlint|release|overrides|resolutions)$/;
const INSTALL_SCRIPT = /^(pre|post)?install$/;

function withoutVersions(manifest: JsonObject, siblings: ReadonlySet<string>): JsonObject {
  const fields = DEPENDENCY_FIELDS.map((field) => {
    const ranges = Object.entries(objectOrEmpty(manifest[field]));
    return [field, Object.fromEntries(ranges.map(([name, range]) => [name, siblings.has(name) ? "" : range]))];
  });
  return { ...manifest, ...Object.fromEntries(fields), version: undefined };
}

function publishedPart(manifest: JsonObject): JsonObject {
  const scripts = Object.entries(objectOrEmpty(manifest["scripts"])).filter(([name]) => INSTALL_SCRIPT.test(name));
  const fields = Object.entries(manifest).filter(([field]) => !OWN_FIELDS.test(field));
  return { ...Object.fromEntries(fields), scripts: Object.fromEntries(scripts) };
}

/** The role of a change of `package.json`. The ranges of siblings are the plan's to judge. */
export function manifestRole(
  before: JsonObject | undefined,
  after: JsonObject | undefined,
  siblings: ReadonlySet<string>,
): FileRole {
  if (before === undefined || after === undefined) return "shipped";
  const [old, current] = [withoutVersions(before, siblings), withoutVersions(after, siblings)];
  if (isDeepStrictEqual(old, current)) return "release";
  return isDeepStrictEqual(publishedPart(old), publishedPart(current)) ? "aside" : "shipped";
}
