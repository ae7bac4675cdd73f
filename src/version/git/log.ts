import { StringDecoder } from "node:string_decoder";
import { GitProcess } from "./git-process.js";
import type { Repository } from "./repository.js";

export interface LogEntry {
  readonly id: string;
  readonly parents: readonly string[];
  /** The files that differ from any parent. */
  readonly paths: string[];
}

/** Each setting that could change what `git log` prints is overridden here or by a flag. */
const SETTINGS = ["log.follow=false", "log.diffMerges=separate", "log.mailmap=false", "core.deltaBaseCacheLimit=32m"];
const FLAGS = [
  // Every commit, compared with each of its parents.
  ["--full-history", "--sparse", "-m", "--root"],
  ["--name-only", "--no-renames", "--ignore-submodules=none", "-O/dev/null"],
  // No path begins with a slash, so one marks a commit.
  ["-z", "--format=/%H %P", "--encoding=UTF-8", "--no-color", "--no-notes", "--no-decorate", "--no-show-signature"],
].flat();

/** The commits that lead to `tips`, newest first, with their changes under `roots`, or anywhere if there are none. */
export class Log {
  private readonly process: GitProcess;
  private readonly decoder = new StringDecoder();
  /** Paths recur in thousands of commits, so one copy of each is kept. */
  private readonly paths = new Map<string, string>();
  private unfinished = "";
  private current: LogEntry | undefined;
  private isAfterHeader = false;

  constructor({ root, ignoresCase }: Repository, tips: readonly string[], roots: readonly string[]) {
    const pathspecs = roots.map((path) => `:(literal${ignoresCase ? ",icase" : ""})${path}`);
    const args = [...SETTINGS.flatMap((setting) => ["-c", setting]), "log", ...FLAGS, "--stdin", "--", ...pathspecs];
    // Left alone, git makes a system call for every commit that it writes to a pipe.
    this.process = new GitProcess(root, args, { GIT_FLUSH: "0" });
    this.process.write(`${tips.join("\n")}\n`);
    this.process.endInput();
  }

  /** Some more commits, or `undefined` after the last. */
  async read(): Promise<LogEntry[] | undefined> {
    const chunk = await this.process.read();
    if (chunk) return this.parse(this.decoder.write(chunk));
    const last = this.current;
    this.current = undefined;
    return last && [last];
  }

  close(): void {
    this.process.stop();
  }

  private parse(text: string): LogEntry[] {
    const finished: LogEntry[] = [];
    const tokens = (this.unfinished + text).split("\0");
    this.unfinished = tokens.pop() ?? "";
    for (const token of tokens) {
      const isHeader = token.startsWith("/");
      if (isHeader) {
        const [id = "", ...parents] = token.slice(1).trimEnd().split(" ");
        // A merge is listed once for each parent that it differs from.
        if (id !== this.current?.id) {
          if (this.current) finished.push(this.current);
          this.current = { id, parents, paths: [] };
        }
      } else {
        // A line end parts a header from its first path.
        this.current?.paths.push(this.intern(this.isAfterHeader ? token.slice(1) : token));
      }
      this.isAfterHeader = isHeader;
    }
    return finished;
  }

  private intern(path: string): string {
    const known = this.paths.get(path);
    if (known === undefined) this.paths.set(path, path);
    return known ?? path;
  }
}
