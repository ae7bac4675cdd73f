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

/** A commit that has been counted. */
export interface Step {
  readonly node: HistoryNode;
  readonly rules: Rules;
  /** The parents that continue its version. */
  readonly parents: readonly Step[];
  readonly height: number;
}

const NO_RULES: Rules = { version: undefined, selector: undefined };

function weightOf({ paths }: HistoryNode, { selector }: Rules): number {
  if (selector === undefined) return 1;
  for (const path of paths) if (selector.test(path)) return 1;
  return 0;
}

/** Whether a commit adds one to the height. */
export function counts({ node, rules }: Step): boolean {
  return weightOf(node, rules) > 0;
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
  // By the index of a commit. An object for each commit and project would take most of the time of a workspace.
  private readonly rules: (Rules | undefined)[] = [];
  private readonly heights: (number | undefined)[] = [];
  private readonly steps = new Map<HistoryNode, Step>();
  private readonly firstDirectories = new Map<string, string>();

  constructor(project: Project, store: ObjectStore, history: History) {
    this.project = project;
    this.store = store;
    this.history = history;
    this.ownFiles = new Set(versionFilePaths(project.path).map((path) => path.toLowerCase()));
  }

  /** Counts a commit and all that its height rests on. The stack is explicit, as a history can be any length. */
  async count(commit: string): Promise<Step> {
    const target = this.history.node(commit);
    this.makeRoom();
    const { version } = (this.rules[target.index] ??= await this.readRules(target));
    if (!version || !heightSlotOf(version)) this.heights[target.index] = 0;
    const stack = this.heights[target.index] === undefined ? [target] : [];
    for (let node = this.descend(stack); node; node = this.descend(stack)) {
      if (!node.isLoaded) await this.history.load(node);
      else if (node.parents.length === 0) await this.countRoot(node);
      else for (const parent of node.parents) this.rules[parent.index] ??= await this.readRules(parent);
    }
    return this.stepOf(target);
  }

  /** The rules of a commit that the count has met, even if it stopped there. */
  rulesOf(node: HistoryNode): Rules | undefined {
    return this.rules[node.index];
  }

  /** Counts the commits on the stack as far as it can without git, and returns the one that needs it. */
  private descend(stack: HistoryNode[]): HistoryNode | undefined {
    this.makeRoom();
    for (let node = stack.at(-1); node; node = stack.at(-1)) {
      if (this.heights[node.index] !== undefined) {
        stack.pop();
        continue;
      }
      if (!node.isLoaded || node.parents.length === 0) return node;
      const rules = this.rules[node.index] ?? NO_RULES;
      let highest = 0;
      let uncounted: HistoryNode | undefined;
      for (const parent of node.parents) {
        const parentRules = this.rules[parent.index] ?? (this.changesRules(node) ? undefined : rules);
        if (parentRules === undefined) return node;
        this.rules[parent.index] = parentRules;
        if (!continues(rules, parentRules)) continue;
        const height = this.heights[parent.index];
        if (height === undefined) uncounted ??= parent;
        else highest = Math.max(highest, height);
      }
      if (uncounted) stack.push(uncounted);
      else this.heights[node.index] = highest + weightOf(node, rules);
    }
    return undefined;
  }

  /** Writing far past the end of an array would turn it into a slow dictionary. */
  private makeRoom(): void {
    while (this.rules.length < this.history.size) this.rules.push(undefined);
    while (this.heights.length < this.history.size) this.heights.push(undefined);
  }

  private stepOf(node: HistoryNode): Step {
    const known = this.steps.get(node);
    if (known) return known;
    const rules = this.rules[node.index] ?? NO_RULES;
    const parents = (): Step[] =>
      node.parents.flatMap((parent) =>
        continues(rules, this.rules[parent.index] ?? NO_RULES) ? [this.stepOf(parent)] : [],
      );
    const step = {
      node,
      rules,
      height: this.heights[node.index] ?? 0,
      get parents(): Step[] {
        return parents();
      },
    };
    this.steps.set(node, step);
    return step;
  }

  private changesRules({ versionFiles }: HistoryNode): boolean {
    return versionFiles.some((path) => this.ownFiles.has(path.toLowerCase()));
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

  private async countRoot(node: HistoryNode): Promise<void> {
    const rules = this.rules[node.index] ?? NO_RULES;
    await this.requireRoot(node, rules);
    this.heights[node.index] = weightOf(node, rules);
  }

  /** git shows the last commit of a shallow clone as if it had no parents, but the object still names them. */
  private async requireRoot({ id }: HistoryNode, { version }: Rules): Promise<void> {
    if ((await this.store.commit(id)).parents.length === 0) return;
    throw new VersionError(
      "shallowClone",
      `this shallow clone ends at commit ${id.slice(0, 10)}, before the history of version ${version ? printDeclaredVersion(version) : ""} can be counted; run "git fetch --unshallow" (with actions/checkout, set "fetch-depth: 0")`,
    );
  }
}
