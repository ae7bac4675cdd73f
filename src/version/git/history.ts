import { VersionError } from "../errors.js";
import { Log, type LogEntry } from "./log.js";
import type { Repository } from "./repository.js";

/** A commit in the graph. Its lists are empty until it is loaded. */
export interface HistoryNode {
  readonly id: string;
  /** Counts up from 0, so that facts about commits can be kept in arrays. */
  readonly index: number;
  isLoaded: boolean;
  parents: readonly HistoryNode[];
  /** The watched files that differ from any parent. */
  paths: readonly string[];
  /** Those of them that are named like version files. */
  versionFiles: readonly string[];
}

/** git tries every pathspec on every entry of a tree, so with more than this it is quicker to list all changes. */
const MOST_PATHSPECS = 24;
const EVERYTHING = [""];
const NONE: readonly never[] = [];

const isVersionFile = (path: string): boolean => /(^|\/)version\.(json|txt)$/i.test(path);

/** The commit graph, read from one `git log` only as far as any caller needs it. */
export class History {
  private readonly repository: Repository;
  private readonly tips: readonly string[];
  private readonly nodes = new Map<string, HistoryNode>();
  private watched: readonly string[];
  private log: Log | undefined;

  /** Changes are listed under the paths in `watched`; the empty path is the whole tree. */
  constructor(repository: Repository, tips: readonly string[], watched: readonly string[]) {
    const distinct = [...new Set(watched)];
    this.repository = repository;
    this.tips = tips;
    this.watched = distinct.length > MOST_PATHSPECS || distinct.includes("") ? EVERYTHING : distinct;
  }

  /** How many commits have an index so far. */
  get size(): number {
    return this.nodes.size;
  }

  node(id: string): HistoryNode {
    let node = this.nodes.get(id);
    if (node === undefined) {
      node = { id, index: this.nodes.size, isLoaded: false, parents: NONE, paths: NONE, versionFiles: NONE };
      this.nodes.set(id, node);
    }
    return node;
  }

  /** Makes sure that changes under these paths are listed. If they are not yet, the log starts over, which happens once at most. */
  watch(paths: readonly string[]): void {
    const isWatched = (path: string): boolean => this.watched.some((root) => `${path}/`.startsWith(`${root}/`));
    if (this.watched === EVERYTHING || paths.every(isWatched)) return;
    this.close();
    this.watched = EVERYTHING;
    for (const node of this.nodes.values()) node.isLoaded = false;
  }

  async load(node: HistoryNode): Promise<void> {
    this.log ??= new Log(this.repository, this.tips, this.watched === EVERYTHING ? [] : this.watched);
    while (!node.isLoaded) {
      const entries = await this.log.read();
      if (!entries) throw new VersionError("gitFailed", `git did not list commit ${node.id}; run "git fsck"`);
      for (const entry of entries) this.add(entry);
    }
  }

  close(): void {
    this.log?.close();
    this.log = undefined;
  }

  private add({ id, parents, paths }: LogEntry): void {
    const node = this.node(id);
    node.isLoaded = true;
    node.parents = parents.map((parent) => this.node(parent));
    if (paths.length > 0) node.paths = paths;
    if (paths.some(isVersionFile)) node.versionFiles = paths.filter(isVersionFile);
  }
}
