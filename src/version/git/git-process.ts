import { spawn, type ChildProcessWithoutNullStreams } from "node:child_process";
import { complaintOf, gitSpawnOptions } from "../../core/git.js";
import { VersionError } from "../errors.js";
import { PLAIN_GIT } from "./repository.js";

/** A running git whose output is pulled a piece at a time, so that it works no further ahead than a pipe holds. */
export class GitProcess {
  private readonly child: ChildProcessWithoutNullStreams;
  private readonly chunks: AsyncIterator<Buffer, undefined>;
  /** Settles when git has ended, with its complaint if it failed. */
  private readonly ending: Promise<string | undefined>;

  constructor(root: string, args: readonly string[], env: Readonly<Record<string, string>> = {}) {
    this.child = spawn("git", args, gitSpawnOptions(root, { ...PLAIN_GIT, ...env }));
    this.chunks = this.child.stdout[Symbol.asyncIterator]();
    let complaint = "";
    this.child.stderr.setEncoding("utf8").on("data", (text: string) => (complaint += text));
    // If git stops listening, its exit status tells why.
    this.child.stdin.on("error", () => undefined);
    this.ending = new Promise((resolve) => {
      this.child.on("error", (error) => resolve(error.message));
      this.child.on("close", (code) => resolve(code === 0 ? undefined : complaintOf(complaint) || "it gave no reason"));
    });
  }

  write(text: string): void {
    this.child.stdin.write(text);
  }

  endInput(): void {
    this.child.stdin.end();
  }

  /** The next piece of output, or `undefined` once git has ended well. */
  async read(): Promise<Buffer | undefined> {
    const { value } = await this.chunks.next();
    if (value) return value;
    const complaint = await this.ending;
    if (complaint === undefined) return undefined;
    throw new VersionError("gitFailed", `git cannot read the history: ${complaint}`);
  }

  stop(): void {
    this.child.stdin.destroy();
    this.child.stdout.destroy();
    this.child.kill();
  }
}
