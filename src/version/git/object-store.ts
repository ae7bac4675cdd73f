import { VersionError } from "../errors.js";
import { GitProcess } from "./git-process.js";

export interface CommitObject {
  readonly id: string;
  readonly tree: string;
  /** As recorded, even where a shallow clone lacks them. */
  readonly parents: readonly string[];
  /** ISO 8601, in the signer's own time zone. */
  readonly authorDate: string;
  readonly commitDate: string;
}

export interface TreeEntry {
  readonly name: string;
  readonly kind: "tree" | "blob" | "submodule";
  readonly id: string;
}

const KINDS: Readonly<Record<string, TreeEntry["kind"]>> = { 40000: "tree", "040000": "tree", 160000: "submodule" };

function dateOf(signature = ""): string {
  const [, seconds = "0", sign = "+", hours = "00", minutes = "00"] =
    /> (\d{1,11}) ([+-])(\d\d)(\d\d)$/.exec(signature) ?? [];
  const offset = (sign === "-" ? -60 : 60) * (Number(hours) * 60 + Number(minutes));
  return `${new Date((Number(seconds) + offset) * 1000).toISOString().slice(0, 19)}${sign}${hours}:${minutes}`;
}

function parseCommit(id: string, bytes: Buffer): CommitObject {
  const lines = bytes.toString("latin1").split("\n\n", 1).join("").split("\n");
  const header = (name: string): string[] =>
    lines.flatMap((line) => (line.startsWith(`${name} `) ? [line.slice(name.length + 1)] : []));
  const [tree = ""] = header("tree");
  const [authorDate, commitDate] = [dateOf(header("author")[0]), dateOf(header("committer")[0])];
  return { id, tree, parents: header("parent"), authorDate, commitDate };
}

function parseTree(id: string, bytes: Buffer): TreeEntry[] {
  const entries: TreeEntry[] = [];
  for (let start = 0; start < bytes.length;) {
    const space = bytes.indexOf(" ", start);
    const nul = bytes.indexOf(0, space);
    const end = nul + 1 + id.length / 2;
    const kind = KINDS[bytes.toString("latin1", start, space)] ?? "blob";
    entries.push({ name: bytes.toString("utf8", space + 1, nul), kind, id: bytes.toString("hex", nul + 1, end) });
    start = end;
  }
  return entries;
}

/** Reads objects through one `git cat-file`, each of them once. */
export class ObjectStore {
  private readonly process: GitProcess;
  private readonly commits = new Map<string, Promise<CommitObject>>();
  private readonly trees = new Map<string, Promise<TreeEntry[]>>();
  private readonly blobs = new Map<string, Promise<Buffer>>();
  private unread: Buffer = Buffer.alloc(0);
  /** Answers come in the order of the questions, so each waits for the one before. */
  private lastAnswer: Promise<unknown> = Promise.resolve();

  constructor(root: string) {
    this.process = new GitProcess(root, ["cat-file", "--batch"]);
  }

  commit(id: string): Promise<CommitObject> {
    return this.load(this.commits, id, parseCommit);
  }

  tree(id: string): Promise<readonly TreeEntry[]> {
    return this.load(this.trees, id, parseTree);
  }

  blob(id: string): Promise<Buffer> {
    return this.load(this.blobs, id, (_, bytes) => bytes);
  }

  close(): void {
    this.process.stop();
  }

  private load<Value>(
    cache: Map<string, Promise<Value>>,
    id: string,
    parse: (id: string, bytes: Buffer) => Value,
  ): Promise<Value> {
    const known = cache.get(id);
    if (known) return known;
    this.process.write(`${id}\n`);
    const answer = this.lastAnswer.then(async () => parse(id, await this.readAnswer(id)));
    this.lastAnswer = answer;
    cache.set(id, answer);
    return answer;
  }

  private async readAnswer(id: string): Promise<Buffer> {
    for (;;) {
      const start = this.unread.indexOf("\n") + 1;
      const size = Number(this.unread.toString("latin1", 0, start).split(" ")[2]);
      if (this.unread.length > start + size) {
        const bytes = this.unread.subarray(start, start + size);
        this.unread = this.unread.subarray(start + size + 1);
        return bytes;
      }
      const isMissing = start > 0 && Number.isNaN(size);
      const chunk = isMissing ? undefined : await this.process.read();
      if (!chunk) throw new VersionError("gitFailed", `the repository lacks the object ${id}; fetch or clone it again`);
      this.unread = Buffer.concat([this.unread, chunk]);
    }
  }
}
