import type { Command } from "commander";
import { CI_SERVICE_NAMES } from "../../version/ci/services.js";
import { addCommand, directoryOf } from "../options.js";
import { inert, inform, print, printJson } from "../terminal.js";
import { warn, withNbgvExitCodes } from "./version-exit.js";

export interface ProjectFlags {
  readonly project?: string;
}

interface InstallFlags {
  readonly path?: string;
  readonly version?: string;
}

interface CloudFlags extends ProjectFlags {
  readonly metadata?: readonly string[];
  readonly version?: string;
  readonly ciSystem?: string;
  readonly allVars?: boolean;
  readonly commonVars?: boolean;
  readonly skipCloudBuildNumber?: boolean;
  readonly define?: readonly string[];
}

interface ReleaseFlags extends ProjectFlags {
  readonly nextVersion?: string;
  readonly versionIncrement?: string;
  readonly commitMessagePattern?: string;
  readonly format: string;
  readonly whatIf?: boolean;
  readonly merge: boolean;
  readonly verify: boolean;
}

export const PROJECT_OPTION = ["-p, --project <dir>", "the project's directory"] as const;

async function runInstall({ path, version }: InstallFlags, command: Command): Promise<void> {
  const { install } = await import("../../version/actions/install.js");
  const { file, warnings } = install({ dir: directoryOf(command), project: path, version });
  warn(warnings);
  inform(file ? `Wrote and staged ${inert(file)}.` : "A version file applies here already, so nothing was written.");
}

async function runSetVersion(version: string, { project }: ProjectFlags, command: Command): Promise<void> {
  const { setVersion } = await import("../../version/actions/set-version.js");
  warn(setVersion({ dir: directoryOf(command), project, version }).warnings);
}

async function runTag(
  target: string | undefined,
  { project, whatIf }: ProjectFlags & { readonly whatIf?: boolean },
  command: Command,
): Promise<void> {
  const { createTag, planTag } = await import("../../version/actions/tag.js");
  const plan = await planTag({ dir: directoryOf(command), project, target });
  warn(plan.warnings);
  const name = inert(plan.name);
  if (whatIf) print(name);
  else if (createTag(plan) === "present") inform(`The tag ${name} is on ${plan.commit} already.`);
  else print(`${name} tag created at ${plan.commit}.\nRemember to push to a remote: git push origin ${name}`);
}

async function runGetCommits(
  version: string,
  { project, quiet }: ProjectFlags & { readonly quiet?: boolean },
  command: Command,
): Promise<void> {
  const { describeCommit, getCommits } = await import("../../version/actions/get-commits.js");
  const commits = await getCommits({ dir: directoryOf(command), project, version });
  print(commits.map((commit) => (quiet ? commit.id : inert(describeCommit(commit)))).join("\n"));
}

async function runCloud(flags: CloudFlags, command: Command): Promise<void> {
  const { planCloud } = await import("../../version/actions/cloud.js");
  const { deliver } = await import("../../version/ci/deliver.js");
  const plan = await planCloud({ ...flags, dir: directoryOf(command), env: process.env });
  const { lines, warnings } = deliver(plan.steps, process.env);
  // These lines are meant as commands to the service, and the values in them are escaped its way.
  print(lines.join("\n"));
  warn([...plan.warnings, ...warnings]);
}

async function runPrepareRelease(prerelease: string | undefined, flags: ReleaseFlags, command: Command): Promise<void> {
  const { planRelease } = await import("../../version/actions/release-plan.js");
  const { applyRelease } = await import("../../version/actions/release-apply.js");
  const { releaseFormat, releaseJson, renderRelease } = await import("../render/prepared-release.js");
  const format = releaseFormat(flags.format);
  const plan = await planRelease({ ...flags, dir: directoryOf(command), prerelease });
  // Ctrl-C during a slow hook must stop git alone, so that the steps so far are undone.
  process.once("SIGINT", () => {});
  const tips = flags.whatIf ? undefined : applyRelease(plan, flags);
  if (format === "json") printJson(releaseJson(plan, tips));
  else print(inert(renderRelease(plan, tips)));
}

/** The subcommands that change a repository or talk to a CI service, with nbgv's flags. */
export function addVersionActions(version: Command): void {
  addCommand(version, "install", "start versioning: write and stage a version.json", "version install -v 0.1-alpha")
    .option("-p, --path <dir>", "where to write it (default: the root of the repository)")
    .option("-v, --version <version>", "the first version (default: 1.0-beta)")
    .option("-s, --source <url...>", "ignored, since no NuGet package is installed")
    .action(withNbgvExitCodes(runInstall));
  addCommand(
    version,
    "set-version <version>",
    "change the declared version, and stage it",
    "version set-version 2.0-beta",
  )
    .option(...PROJECT_OPTION)
    .action(withNbgvExitCodes(runSetVersion));
  addCommand(
    version,
    "tag [version-or-ref]",
    "tag a commit with its version",
    "version tag",
    "version tag 1.2.7 --what-if",
  )
    .option(...PROJECT_OPTION)
    .option("--what-if", "print the tag's name, and create nothing")
    .action(withNbgvExitCodes(runTag));
  addCommand(version, "get-commits <version>", "find the commits that have a version", "version get-commits 1.2.7")
    .option(...PROJECT_OPTION)
    .option("-q, --quiet", "print commit ids only")
    .action(withNbgvExitCodes(runGetCommits));
  addCommand(version, "cloud", "give the CI service a build number and variables", "version cloud --all-vars")
    .option(...PROJECT_OPTION)
    .option("--metadata <id...>", "add identifiers to the build metadata")
    .option("-v, --version <text>", "use this build number in place of the computed one")
    .option("-s, --ci-system <name>", `the service, if not the one detected: ${CI_SERVICE_NAMES.join(", ")}`)
    .option("-a, --all-vars", "define NBGV_ and the name of each output field")
    .option("-c, --common-vars", "define GitBuildVersion, GitBuildVersionSimple and GitAssemblyInformationalVersion")
    .option("--skip-cloud-build-number", "leave the build number as it is")
    .option("-d, --define <name=value...>", "define more variables")
    .action(withNbgvExitCodes(runCloud));
  addCommand(
    version,
    "prepare-release [prerelease]",
    "branch off a release, and move this branch to the next version",
    "version prepare-release --what-if",
    "version prepare-release rc --nextVersion 2.0",
  )
    .option(...PROJECT_OPTION)
    .option("--nextVersion <version>", "the numbers that this branch moves to")
    .option("--versionIncrement <part>", "the number to raise instead: major, minor or build")
    .option("--commit-message-pattern <text>", "the commits' message, with {0} for the version")
    .option("-f, --format <format>", "text or json", "text")
    .option("--what-if", "print the plan, and change nothing")
    .option("--no-merge", "do not merge the release branch back")
    .option("--no-verify", "skip the commit hooks")
    .action(withNbgvExitCodes(runPrepareRelease));
}
