import type { ImportExtension } from "../../core/source-text.js";
import { UniqueNames } from "../../core/strings.js";
import { ImportList } from "../../pipeline/imports.js";
import type { TypeOrigin } from "../../shape/shape.js";

/** The globals and local names of generated code, which a name of the user's must not hide or be hidden by. */
const RESERVED = new Set([
  ..."Array BigInt Date Error Function JSON Map Number Object RangeError Reflect RegExp Set String Symbol".split(" "),
  ..."SyntaxError TypeError Uint8Array URL globalThis Exclude Extract Iterable Partial PropertyKey Readonly".split(" "),
  ..."ReadonlyMap ReadonlySet Record Promise exports require module".split(" "),
  ..."a b at depth fields fits guards handlers item key name on text value walk".split(" "),
]);

export interface FileSetting {
  readonly path: string;
  readonly importExtension: ImportExtension;
  /** The path of the helpers that the project's files share. */
  readonly helpers: string;
}

/** The names, imports and declarations of one generated file. */
export class FileScope {
  readonly helpersUsed: Set<string> = new Set();
  private readonly names: UniqueNames;
  private readonly imports: ImportList;
  private readonly helpers: string;
  private readonly claimed = new Map<string, string>();
  private readonly declarations: string[] = [];

  /** `taken` are the other names that mean something in this file: globals and type parameters of the user's. */
  constructor({ path, importExtension, helpers }: FileSetting, taken: readonly string[]) {
    this.names = new UniqueNames("", [...RESERVED, ...taken]);
    this.imports = new ImportList(path, importExtension, []);
    this.helpers = helpers;
  }

  static isReserved(name: string): boolean {
    return RESERVED.has(name);
  }

  isFree(name: string): boolean {
    return !this.names.has(name);
  }

  claim(wanted: string): string {
    return this.names.claim(wanted);
  }

  /** The same name each time for one key. */
  claimFor(key: string, wanted: string): string {
    const name = this.claimed.get(key) ?? this.claim(wanted);
    this.claimed.set(key, name);
    return name;
  }

  /** How the file refers to a type or class of the user's. */
  refer(origin: TypeOrigin, use: "type" | "value", wanted?: string): string {
    if (origin.module === undefined) return origin.name;
    const [exported = origin.name] = origin.exportPath ?? [];
    const natural = exported === "default" ? origin.name.replace(/^default$/, "Default") : exported;
    return this.imports.refer(origin, use, this.claimFor(`${origin.module}#${exported}`, wanted ?? natural));
  }

  /** How the file refers to one of the shared functions or classes. */
  use(name: string): string {
    this.helpersUsed.add(name);
    return this.refer({ name, module: this.helpers }, "value");
  }

  useType(name: string): string {
    this.helpersUsed.add(name);
    return this.refer({ name, module: this.helpers }, "type");
  }

  declare(code: string): void {
    this.declarations.push(code);
  }

  /** The import lines, and what goes below the exports. */
  render(): { readonly imports: string[]; readonly internals: readonly string[] } {
    return { imports: this.imports.render(), internals: this.declarations };
  }
}
