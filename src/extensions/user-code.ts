import { existsSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { relativePath } from "../core/paths.js";
import { objectOrEmpty, readJsonIfPresent, textsIn, type JsonObject } from "../core/read.js";
import { compareText } from "../core/strings.js";
import { watchReads } from "../inputs/fs-reads.js";
import type { Input } from "../inputs/inputs.js";
import { SETTINGS_FILE, settingsFiles } from "../settings/read-settings.js";
import { errorCode } from "../text/error-code.js";
import { defaultExportsOf } from "./check-exports.js";
import { failureOf, isError, syntaxFailureIn, type Failure } from "./modules/failure.js";
import { ModuleGraph } from "./modules/module-graph.js";

function remedyFor(error: unknown, { reason }: Failure): string {
  if (errorCode(error).endsWith("MODULE_NOT_FOUND")) return "; correct the path, or install the package";
  return reason.includes("module 'typepact'")
    ? "; a generator can import typepact's helpers, but not its commands"
    : "";
}

/** The modules that a project's settings name. */
export class UserCode {
  readonly dir: string;
  private readonly seen = new Map<string, Input>();
  private graph: ModuleGraph | undefined;

  constructor(dir: string) {
    this.dir = dir;
  }

  get files(): string[] {
    return [...(this.graph?.files.keys() ?? [])].sort();
  }

  /** What the modules have read for themselves as they were loaded. */
  get reads(): Input[] {
    return [...this.seen].sort(([a], [b]) => compareText(a, b)).map(([, input]) => input);
  }

  readonly explain = (error: unknown): Failure => failureOf(error, this.graph, this.dir);

  /** What a module exports by default, or why it cannot be had. */
  async load<Item>(name: string, check: (value: unknown) => asserts value is Item): Promise<Item[] | Failure> {
    const from = this.settingsFileNaming(name);
    const file = path.resolve(path.dirname(from), name);
    const isPath = name.startsWith(".") || path.isAbsolute(name) || (/\.[cm]?[jt]s$/.test(name) && existsSync(file));
    const graph = (this.graph ??= new ModuleGraph());
    const known = graph.files.size;
    const stopWatching = watchReads((input) => this.seen.set(`${input.aspect} ${input.file}`, input));
    try {
      const module = await graph
        .import<JsonObject>(isPath ? pathToFileURL(file).href : name, from)
        .finally(stopWatching);
      return defaultExportsOf(module).map((value) => {
        check(value);
        return value;
      });
    } catch (error) {
      const failure = this.explain(error);
      const isSyntax = isError(error) && error.name === "SyntaxError";
      const found = isSyntax ? await syntaxFailureIn([...graph.files.keys()].slice(known), this.dir) : undefined;
      const place = failure.place ?? { file: relativePath(this.dir, from) };
      return found ?? { reason: failure.reason + remedyFor(error, failure), place };
    }
  }

  /** A path is relative to the file that it is written in, which may be the workspace's. */
  private settingsFileNaming(name: string): string {
    const namesIt = (file: string): boolean => {
      const { generators, config } = readJsonIfPresent(file) ?? {};
      return [...textsIn(generators), ...textsIn(objectOrEmpty(config)["transformations"])].includes(name);
    };
    const files = settingsFiles(this.dir).map((file) => path.resolve(this.dir, file));
    return files.findLast(namesIt) ?? path.join(this.dir, SETTINGS_FILE);
  }
}
