import { heightSlotOf, printDeclaredVersion, restartsHeight, type DeclaredVersion } from "./declared-version.js";
import { VersionError } from "./errors.js";
import type { History, HistoryNode } from "./git/history.js";
import type { ObjectStore } from "./git/object-store.js";
import type { Project } from "./git/repository.js";
import { committedFiles, versionFilePaths } from "./options/committed-options.js";
import { pathSelector, selectedRoots } from "./options/path-filters.js";
import { resolveOptions } from "./options/resolve-options.js";

/** What the version files of a commit mean for the count. Commits share one until a file changes. */
export interface Rules {
  readonly version: DeclaredVersion | undefined;
  /** Absent without path filters, where every commit counts. */
  readonly selector: RegExp | undefined;
}

/** A commit that the count has met. */
export interface Step {
  readonly node: HistoryNode;
  readonly rules: Rules;
  /** The parents that continue its version, once they are known. */
  parents: readonly Step[] | undefined;
  /** Known once that of each of those parents is. */
  height: number | undefined;
}

/** Whether a commit adds one to the height. */
export function counts({ node, rules: { selector } }: Step): boolean {
  return selector === undefined || node.paths.some((path) => selector.test(path));
}

function continues({ version }: Rules, parent: Rules): boolean {
  if (version === undefined || parent.version === undefined) return false;
  return version === parent.version || !restartsHeight(version, parent.version);
}

/**
 * The heights of one project's commits. A height is the heaviest path through the ancestors that keep the version.
 * It depends on nothing after the commit, so all commits asked for share the work.
 */
export class HeightCounter {
  /** About the files that were skipped on the way. */
  readonly warnings = new Set<string>();
  private readonly project: Project;
  private readonly store: ObjectStore;
  private readonly history: History;
  private readonly ownFiles: ReadonlySet<string>;
  private readonly steps: (Step | undefined)[] = [];
  private readonly firstDirectories = new Map<string, string>();

  constructor(project: Project, store: ObjectStore, history: History) {
    this.project = project;
    this.store = store;
    this.history = history;
    this.ownFiles = new Set(versionFilePaths(project.path).map((path) => path.toLowerCase()));
  }

  /** Counts a commit and all that its height rests on. The stack is explicit, as a history can be any length. */
  async count(commit: string): Promise<Step> {
    const node = this.history.node(commit);
    const target = this.steps[node.index] ?? this.addStep(node, await this.readRules(node));
    if (!target.rules.version || !heightSlotOf(target.rules.version)) target.height = 0;
    const stack = target.height === undefined ? [target] : [];
    for (let step = stack.at(-1); step; step = stack.at(-1)) {
      // Awaiting only where there is something to wait for keeps the usual commit cheap.
      if (!step.node.isLoaded) await this.history.load(step.node);
      if (!step.parents) {
        if (step.node.parents.length === 0) await this.requireRoot(step);
        step.parents = this.changesRules(step.node) ? await this.readParents(step) : this.alikeParents(step);
        continue;
      }
      const uncounted = step.parents.find(({ height }) => height === undefined);
      if (uncounted) stack.push(uncounted);
      else {
        step.height = step.parents.reduce((most, { height = 0 }) => Math.max(most, height), 0) + Number(counts(step));
        stack.pop();
      }
    }
    return target;
  }

  /** The rules of a commit that the count has met, even if it stopped there. */
  rulesOf(node: HistoryNode): Rules | undefined {
    return this.steps[node.index]?.rules;
  }

  private addStep(node: HistoryNode, rules: Rules): Step {
    return (this.steps[node.index] = { node, rules, parents: undefined, height: undefined });
  }

  private changesRules({ versionFiles }: HistoryNode): boolean {
    return versionFiles.length > 0 && versionFiles.some((path) => this.ownFiles.has(path.toLowerCase()));
  }

  private alikeParents({ node, rules }: Step): Step[] {
    return node.parents.map((parent) => this.steps[parent.index] ?? this.addStep(parent, rules));
  }

  private async readParents({ node, rules }: Step): Promise<Step[]> {
    const parents: Step[] = [];
    for (const parent of node.parents)
      parents.push(this.steps[parent.index] ?? this.addStep(parent, await this.readRules(parent)));
    return parents.filter((parent) => continues(rules, parent.rules));
  }

  private async readRules({ id }: HistoryNode): Promise<Rules> {
    const files = (await committedFiles(this.store, this.project, id)).map((file) => {
      // nbgv parses equal files once, so all of them get the filters of the directory where it first met one.
      const dir = this.firstDirectories.get(file.text) ?? file.dir;
      this.firstDirectories.set(file.text, dir);
      return { ...file, baseDir: dir };
    });
    const { options, heightFilters, warnings } = resolveOptions(files);
    for (const warning of warnings) this.warnings.add(warning);
    if (heightFilters) this.history.watch(selectedRoots(heightFilters));
    const selector = heightFilters && pathSelector(heightFilters, this.project.repository.ignoresCase);
    return { version: options?.version, selector };
  }

  /** git shows the last commit of a shallow clone as if it had no parents. */
  private async requireRoot({ node: { id }, rules: { version } }: Step): Promise<void> {
    if (!this.project.repository.shallowCommits.has(id) || (await this.store.commit(id)).parents.length === 0) return;
    throw new VersionError(
      "shallowClone",
      `this shallow clone ends at commit ${id.slice(0, 10)}, before the history of version ${version ? printDeclaredVersion(version) : ""} can be counted; run "git fetch --unshallow" (with actions/checkout, set "fetch-depth: 0")`,
    );
  }
}
