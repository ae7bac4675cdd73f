import { runGit, askGit } from "../../core/git.js";
import { VersionError } from "../errors.js";
import { findCommit, openProject, type Project, type Repository } from "../git/repository.js";
import { releaseOptionsOf } from "../options/options.js";
import { computeVersion } from "../version-reader.js";
import { describeCommit, findCommits } from "./get-commits.js";
import { parseNumbers } from "./numbers.js";
import { noVersionFile, optionsAt, projectDir, requireHead, type Location } from "./project.js";
import { refName } from "./ref-name.js";

export interface TagPlan {
  readonly repository: Repository;
  readonly name: string;
  readonly commit: string;
  readonly warnings: readonly string[];
}

async function commitOfVersion(project: Project, target: string): Promise<string> {
  const numbers = parseNumbers(target);
  if (!numbers)
    throw new VersionError(
      "badVersion",
      `${JSON.stringify(target)} names no commit; give a branch, a tag, a commit id, or numbers such as 1.2.7`,
    );
  const [first, ...others] = await findCommits(project, numbers);
  if (!first)
    throw new VersionError(
      "noMatchingVersion",
      `no commit has version ${target}; fetch its branch, or give a commit id`,
    );
  if (others.length === 0) return first.id;
  const choices = [first, ...others].map((commit) => `  ${describeCommit(commit)}`);
  throw new VersionError(
    "usage",
    [`several commits have version ${target}; give the id of one:`, ...choices].join("\n"),
  );
}

/** `target` is a ref, or else a version. The pattern of the name is today's, even for an old commit. */
export async function planTag(request: Location & { readonly target?: string | undefined }): Promise<TagPlan> {
  const project = openProject(projectDir(request));
  const { repository } = project;
  const head = requireHead(repository);
  const today = await optionsAt(project, head);
  if (!today.options) throw noVersionFile(project, "HEAD", today.warnings);
  const { target } = request;
  const commit = target ? (findCommit(repository, target) ?? (await commitOfVersion(project, target))) : head;
  const { info, warnings } = await computeVersion({ project, commit }, { publicRelease: true });
  if (!info.versionFileFound) throw noVersionFile(project, `commit ${commit}`, warnings);
  const name = refName(repository.root, "tagName", releaseOptionsOf(today.options).tagName, info.semVer2);
  return { repository, name, commit, warnings };
}

export function createTag({ repository, name, commit }: TagPlan): "created" | "present" {
  const ref = `refs/tags/${name}`;
  // The empty old value makes git refuse a tag that exists, however recently it was made.
  const { isSuccess, complaint } = runGit(repository.root, ["update-ref", ref, commit, ""]);
  if (isSuccess) return "created";
  const existing = askGit(repository.root, ["rev-parse", "--verify", "--quiet", `${ref}^{}`]);
  if (existing === commit) return "present";
  if (existing === undefined) throw new VersionError("gitFailed", `git cannot create the tag ${name}: ${complaint}`);
  throw new VersionError(
    "tagConflict",
    `the tag ${name} is on ${existing}, not on ${commit}; raise the version, or delete that tag`,
  );
}
