import { git } from "../../core/git.js";
import { heightSlotOf } from "../declared-version.js";
import { VersionError } from "../errors.js";
import { History, type HistoryNode } from "../git/history.js";
import { ObjectStore } from "../git/object-store.js";
import { openProject, PLAIN_GIT, subjectsOf, type Project } from "../git/repository.js";
import { HeightCounter } from "../height.js";
import { committedFiles, versionFilePaths } from "../options/committed-options.js";
import { heightOffsetOf, type VersionOptions } from "../options/options.js";
import { resolveOptions } from "../options/resolve-options.js";
import { versionNumbers } from "../version-numbers.js";
import { compareNumbers, parseNumbers } from "./numbers.js";
import { projectDir, requireHead, type Location } from "./project.js";

export interface FoundCommit {
  readonly id: string;
  readonly version: string;
  readonly subject: string;
}

type CommitOptions = Map<HistoryNode, VersionOptions | undefined>;

/** The settings of every commit, nearest to a tip first. Files are read only where a commit changed one. */
async function optionsByCommit(
  project: Project,
  tips: readonly string[],
  store: ObjectStore,
  history: History,
): Promise<CommitOptions> {
  const read = async ({ id }: HistoryNode): Promise<VersionOptions | undefined> =>
    resolveOptions(await committedFiles(store, project, id)).options;
  const found: CommitOptions = new Map(
    await Promise.all(tips.map((id) => history.node(id)).map(async (node) => [node, await read(node)] as const)),
  );
  // A map's iterator reaches the entries that are added on the way, so the map is the queue too.
  for (const [node, options] of found) {
    if (!node.isLoaded) await history.load(node);
    for (const parent of node.parents)
      if (!found.has(parent)) found.set(parent, node.versionFiles.length > 0 ? await read(parent) : options);
  }
  return found;
}

/** Before 3.5, nbgv read the id's first two bytes in the other order. It has always written 65535 as 65534. */
function beginsWith(id: string, number: number): boolean {
  const bytes = Buffer.from(id.slice(0, 4), "hex");
  return [bytes.readUInt16BE(), bytes.readUInt16LE()].some((value) => Math.min(value, 0xfffe) === number);
}

/** The height, if it is one that gives the numbers wanted. Counting comes last, as few commits get that far. */
async function matchingHeight(
  wanted: readonly number[],
  id: string,
  options: VersionOptions,
  counter: HeightCounter,
): Promise<number | undefined> {
  const { version } = options;
  if (version === undefined) return undefined;
  const slot = heightSlotOf(version);
  if (slot !== "build" && slot !== "revision") return compareNumbers(version.numbers, wanted) === 0 ? 0 : undefined;
  if (version.numbers.some((number, index) => number !== wanted[index])) return undefined;
  if (slot === "build" && wanted[3] !== undefined && !beginsWith(id, wanted[3])) return undefined;
  const { height } = await counter.count(id);
  const filled = height === 0 ? 0 : height + heightOffsetOf(options);
  return filled === (wanted[version.numbers.length] ?? -1) ? height : undefined;
}

/** The commits of any ref whose version has these numbers, from one pass over history. */
export async function findCommits(project: Project, wanted: readonly number[]): Promise<FoundCommit[]> {
  const { repository } = project;
  const listing = ["rev-list", "--no-walk=unsorted", requireHead(repository), "--all"];
  const tips = git(repository.root, listing, { env: PLAIN_GIT }).split("\n");
  const store = new ObjectStore(repository.root);
  const history = new History(repository, tips, versionFilePaths(project.path));
  const counter = new HeightCounter(project, store, history);
  const versions = new Map<string, string>();
  try {
    for (const [{ id }, options = {}] of await optionsByCommit(project, tips, store, history)) {
      const height = await matchingHeight(wanted, id, options, counter);
      if (height !== undefined) versions.set(id, versionNumbers(options, height, id).join("."));
    }
  } finally {
    history.close();
    store.close();
  }
  if (versions.size === 0 && repository.shallowCommits.size > 0)
    throw new VersionError(
      "shallowClone",
      `no commit of this shallow clone has version ${wanted.join(".")}, but an older one may; run "git fetch --unshallow"`,
    );
  const subjects = subjectsOf(repository, [...versions.keys()]);
  return [...versions].map(([id, version]) => ({ id, version, subject: subjects.get(id) ?? "" }));
}

export async function getCommits(request: Location & { readonly version: string }): Promise<FoundCommit[]> {
  const wanted = parseNumbers(request.version);
  if (wanted) return findCommits(openProject(projectDir(request)), wanted);
  throw new VersionError(
    "badVersion",
    `${JSON.stringify(request.version)} cannot be searched for; give two to four numbers alone, such as 1.2.7`,
  );
}

export function describeCommit({ id, version, subject }: FoundCommit): string {
  return `${id} ${version} ${subject}`;
}
