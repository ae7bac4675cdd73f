import path from "node:path";
import semver from "semver";
import { git, askGit } from "../../core/git.js";
import { readManifest } from "../../core/manifest.js";
import { textOrUndefined } from "../../core/read.js";
import type { DeclaredVersion } from "../declared-version.js";
import { openProject } from "../git/repository.js";
import { VERSION_JSON } from "../options/resolve-options.js";
import { workingOptions } from "../options/working-options.js";
import { existingProjectDir, type Location } from "./project.js";
import { parseVersionArgument, planVersionFile, writeAndStage, type WrittenVersion } from "./set-version.js";

const FIRST_VERSION = "1.0-beta";
const RELEASE_BRANCHES = String.raw`^refs/heads/v\d+(?:\.\d+)?$`;

const linesOf = (text: string): string[] => text.split("\n").filter(Boolean);

/** What a remote calls its default branch; else the local branch that is most likely to be it. */
function defaultBranch(root: string): string {
  for (const remote of new Set(["upstream", "origin", ...linesOf(git(root, ["remote"]))])) {
    const prefix = `refs/remotes/${remote}/`;
    const target = askGit(root, ["symbolic-ref", "--quiet", `${prefix}HEAD`]);
    if (target?.startsWith(prefix)) return target.slice(prefix.length);
  }
  const branches = linesOf(git(root, ["for-each-ref", "--format=%(refname:lstrip=2)", "refs/heads"]));
  const usual = [askGit(root, ["config", "init.defaultBranch"]), "master", "main", "develop"];
  const likely = usual.find((name) => name !== undefined && branches.includes(name));
  return likely ?? (git(root, ["branch", "--show-current"]) || (branches[0] ?? "master"));
}

function firstSettings(root: string): object {
  const branch = defaultBranch(root).replace(/[$()+.{|]/g, String.raw`\$&`);
  return {
    publicReleaseRefSpec: [`^refs/heads/${branch}$`, RELEASE_BRANCHES],
    cloudBuild: { buildNumber: { enabled: true } },
  };
}

/** nbgv's first version takes no account of npm, where the package may be well past it. */
function setbackWarnings(dir: string, { numbers: [major = 0, minor = 0, patch = 1] }: DeclaredVersion): string[] {
  const current = semver.parse(textOrUndefined(readManifest(dir)?.["version"]));
  if (current === null || semver.lte(current, `${major}.${minor}.${patch}`)) return [];
  const remedy = `typepact version set-version ${current.major}.${current.minor + 1}`;
  return [
    `package.json is at ${current.version}, so versions would go backwards; to go on from there, run "${remedy}"`,
  ];
}

/** Starts versioning. Where a version is declared already, it only sets one that was asked for. */
export function install(request: Location & { readonly version?: string | undefined }): WrittenVersion {
  const wanted = request.version || FIRST_VERSION;
  const version = parseVersionArgument(wanted);
  const project = openProject(existingProjectDir(request));
  const { root } = project.repository;
  const { declaringFile, warnings } = workingOptions(project);
  if (declaringFile && wanted === FIRST_VERSION) return { warnings };
  const file = declaringFile ?? path.posix.join(request.project ? project.path : "", VERSION_JSON);
  const setback = declaringFile ? [] : setbackWarnings(path.join(root, path.posix.dirname(file)), version);
  writeAndStage(root, planVersionFile(root, file, version, firstSettings(root)));
  return { file, warnings: [...warnings, ...setback] };
}
