import { heightSlotOf, printDeclaredVersion } from "./declared-version.js";
import { subjectsOf } from "./git/repository.js";
import { counts, type HeightCounter, type Step } from "./height.js";
import type { ComputedVersion } from "./version-reader.js";

export interface ExplainedCommit {
  readonly id: string;
  readonly subject: string;
  readonly height: number;
  readonly counted: boolean;
  readonly reason: string;
}

export interface VersionExplanation {
  readonly version: string;
  readonly file: string | null;
  readonly declared: string | null;
  readonly height: number;
  readonly offset: number;
  /** The commit where the count began; null where nothing is counted. */
  readonly start: string | null;
  /** Why it began there, or why there is no count. */
  readonly reason: string;
  /** The heaviest path, newest first. */
  readonly commits: readonly ExplainedCommit[];
  /** How many commits of this version lie on lighter paths. */
  readonly bypassed: number;
}

function heaviestPath(target: Step): Step[] {
  const heavier = (best: Step | undefined, step: Step): Step => (best && best.height >= step.height ? best : step);
  const path: Step[] = [];
  for (let step: Step | undefined = target; step; step = step.parents.reduce(heavier, undefined)) path.push(step);
  return path;
}

function ancestorCount(target: Step): number {
  const steps = new Set([target]);
  for (const { parents } of steps) for (const parent of parents) steps.add(parent);
  return steps.size;
}

function weightReason({ node, rules: { selector } }: Step): string {
  if (selector === undefined) return "no path filters";
  const [first, ...rest] = new Set(node.paths.filter((path) => selector.test(path)));
  if (first === undefined) return "changes nothing that the path filters select";
  return `${node.parents.length > 1 ? "differs from a parent in" : "changes"} ${first}${rest.length > 0 ? ` and ${rest.length} more` : ""}`;
}

function startReason({ node: { parents } }: Step, counter: HeightCounter): string {
  const [parent] = parents;
  if (parent === undefined) return "it is the first commit";
  const before = counter.rulesOf(parent)?.version;
  return before ? `the version before it was ${printDeclaredVersion(before)}` : "there was no version before it";
}

function uncountedReason({ options, counter }: ComputedVersion): string | undefined {
  if (options?.version === undefined) return "no version.json declares a version";
  if (counter === undefined) return "the version settings have uncommitted changes";
  return heightSlotOf(options.version) ? undefined : "the version has four numbers and no {height}";
}

/** Where the count began, and what each commit added to it. */
export async function explainVersion(computed: ComputedVersion): Promise<VersionExplanation> {
  const { info, options, declaringFile, counter, commit, project } = computed;
  const facts = {
    version: info.npmPackageVersion,
    file: declaringFile ?? null,
    declared: options?.version ? printDeclaredVersion(options.version) : null,
    height: info.versionHeight,
    offset: info.versionHeightOffset,
  };
  const uncounted = uncountedReason(computed);
  if (uncounted !== undefined || counter === undefined)
    return { ...facts, start: null, reason: uncounted ?? "", commits: [], bypassed: 0 };

  const target = await counter.count(commit);
  const path = heaviestPath(target);
  const start = path.at(-1) ?? target;
  const ids = path.map(({ node }) => node.id);
  const subjects = subjectsOf(project.repository, ids);
  const commits = path.map((step): ExplainedCommit => {
    const { id } = step.node;
    const subject = subjects.get(id) ?? "";
    return { id, subject, height: step.height, counted: counts(step), reason: weightReason(step) };
  });
  const bypassed = ancestorCount(target) - path.length;
  return { ...facts, start: start.node.id, reason: startReason(start, counter), commits, bypassed };
}
