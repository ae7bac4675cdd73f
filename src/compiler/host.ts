import { readFileSync } from "node:fs";
import path from "node:path";
import { serverFS, type FileSystemCallbacks } from "typescript/fs";
import { toPosix } from "../core/paths.js";
import { importSpecifier, quote } from "../core/source-text.js";
import type { Inputs } from "../inputs/inputs.js";
import { DECLARATION_FILE, SOURCE_FILE } from "../inputs/source-role.js";

/** The libraries that come with the compiler change only with typepact. */
const COMPILER_LIBRARY = /\/@typescript\/typescript-[^/]+\/lib\//;

/**
 * The disk as the compiler sees it while it reads tagged types. Every look at it is recorded, and generated files are
 * replaced, so that what is read does not depend on what an earlier run wrote.
 */
export class SourceHost {
  inputs: Inputs;
  /** The text that generated files are taken to have, by absolute path. */
  generated: ReadonlyMap<string, string> = new Map();
  /** The files that the compiler has looked for and that are no sources, or may be generated declarations. */
  readonly sought = new Set<string>();
  private readonly root: string;
  private readonly showsGenerated: boolean;

  /** A command that runs no generators has to trust the generated files that are there. */
  constructor(dir: string, inputs: Inputs, { showsGenerated }: { readonly showsGenerated: boolean }) {
    this.root = toPosix(path.join(dir, "/"));
    this.inputs = inputs;
    this.showsGenerated = showsGenerated;
  }

  readonly callbacks: FileSystemCallbacks = {
    // Saying yes makes the compiler ask for the files, which may be ones that are not generated yet.
    directoryExists: (dir) => this.isOwn(dir) || this.inputs.record("directory", dir) !== "",
    fileExists: (file) => {
      if (!this.isOwnSource(file)) return this.inputs.record("file", file) !== "";
      return this.isOnDisk(file) || this.standInFor(file) !== undefined;
    },
    readFile: (file) => {
      if (this.isOwnSource(file) && !this.isOnDisk(file)) return this.standInFor(file);
      if (!COMPILER_LIBRARY.test(file)) this.inputs.record("content", file);
      return serverFS.useOS;
    },
    getAccessibleEntries: (dir) => {
      this.inputs.record("listing", dir);
      return serverFS.useOS;
    },
    realpath: serverFS.useOS,
    stat: serverFS.useOS,
    writeFile: serverFS.noop,
    removeFile: serverFS.noop,
  };

  /** Those of some generated files that declare names without being imported, so that the compiler never looks for them. */
  globalsAmong(generated: ReadonlyMap<string, string>): string[] {
    const isGlobal = (file: string, text: string): boolean =>
      /^declare\s+(global|module)\b/m.test(text) || (DECLARATION_FILE.test(file) && !/^(import|export)\b/m.test(text));
    return [...generated]
      .filter(([file, text]) => isGlobal(file, text) && this.isOwnSource(file))
      .map(([file]) => file);
  }

  private isOwn(file: string): boolean {
    return `${file}/`.startsWith(this.root) && !file.slice(this.root.length - 1).includes("/node_modules/");
  }

  private isOwnSource(file: string): boolean {
    return SOURCE_FILE.test(file) && this.isOwn(file) && !this.isInOtherPackage(file);
  }

  /** A package inside the project generates its own files. */
  isInOtherPackage(file: string): boolean {
    for (let dir = path.posix.dirname(file); dir.startsWith(this.root); dir = path.posix.dirname(dir))
      if (this.isPackage(dir)) return true;
    return false;
  }

  /** A `package.json` without a name only sets the module format. */
  private isPackage(dir: string): boolean {
    const file = `${dir}/package.json`;
    return this.inputs.record("content", file) !== "" && readFileSync(file, "latin1").includes('"name"');
  }

  private isOnDisk(file: string): boolean {
    // A declaration file counts as a source even with the marker, until a generator has a newer text for it.
    if (DECLARATION_FILE.test(file)) this.sought.add(file);
    if (DECLARATION_FILE.test(file) && this.generated.has(file)) return false;
    return this.inputs.roleOf(file) !== undefined || (this.showsGenerated && this.inputs.record("file", file) !== "");
  }

  /** `shape.gen.ts` exports the types of `shape.ts` again, which is all that most types need from it. */
  private standInFor(file: string): string | undefined {
    this.sought.add(file);
    const text = this.generated.get(file);
    const [, stem, extension] = /^(.*)\.gen(\.[cm]?ts)$/.exec(file) ?? [];
    if (text !== undefined || stem === undefined) return text;
    const source = [stem + extension, `${stem}.tsx`, `${stem}.d${extension}`].find((name) => this.inputs.roleOf(name));
    return source && `export * from ${quote(importSpecifier(file, source, ".js"))};\n`;
  }
}
