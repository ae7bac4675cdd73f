import type { ImportExtension } from "../../core/source-text.js";
import { UniqueNames } from "../../core/strings.js";
import { ImportList } from "../../pipeline/imports.js";
import type { TypeOrigin } from "../../shape/shape.js";
import { BASICS } from "../helpers/basics.js";
import { DECODE } from "../helpers/decode.js";
import { ENCODE } from "../helpers/encode.js";
import { EQUAL } from "../helpers/equal.js";
import { LAYOUT } from "../helpers/layout.js";
import { SHOW } from "../helpers/show.js";
import { SITE } from "../helpers/site.js";
import { WALK } from "../helpers/walk.js";

const HELPERS = [...BASICS, WALK, SITE, SHOW, EQUAL, LAYOUT, ENCODE, DECODE];

/** The globals and local names of generated code, which a name of the user's must not hide or be hidden by. */
const RESERVED = [
  ..."Array BigInt Date Error Function JSON Map Number Object RangeError Reflect RegExp Set String Symbol".split(" "),
  ..."SyntaxError TypeError Uint8Array URL globalThis Exclude Extract Iterable Partial PropertyKey Readonly".split(" "),
  ..."ReadonlyMap ReadonlySet Record Promise exports require module".split(" "),
  ..."a b at fields fits guards handlers item key on site text value walk".split(" "),
  ...HELPERS.flatMap(({ names }) => names),
];

/** The names, imports and helpers of one generated file. */
export class FileScope {
  private readonly names: UniqueNames;
  private readonly imports: ImportList;
  private readonly imported = new Map<string, string>();
  private readonly used = new Set<string>();
  private declarations: string[] = [];

  /** `taken` are the other names that mean something in this file: globals and type parameters of the user's. */
  constructor(path: string, extension: ImportExtension, taken: readonly string[]) {
    this.names = new UniqueNames("", [...RESERVED, ...taken]);
    this.imports = new ImportList(path, extension, []);
  }

  static isReserved(name: string): boolean {
    return RESERVED.includes(name);
  }

  claim(wanted: string): string {
    return this.names.claim(wanted);
  }

  /** How the file refers to a type or class of the user's. */
  refer(origin: TypeOrigin, use: "type" | "value", wanted?: string): string {
    if (origin.module === undefined) return origin.name;
    const [exported = origin.name] = origin.exportPath ?? [];
    const key = `${origin.module}#${exported}`;
    const natural = exported === "default" ? origin.name.replace(/^default$/, "Default") : exported;
    const local = this.imported.get(key) ?? this.claim(wanted ?? natural);
    this.imported.set(key, local);
    return this.imports.refer(origin, use, local);
  }

  /** Has the helper of this name written into the file. */
  use(name: string): string {
    this.used.add(name);
    return name;
  }

  declare(code: string): void {
    this.declarations.push(code);
  }

  /** The import lines, and what goes below the exports. */
  render(): { readonly imports: string[]; readonly internals: string[] } {
    for (const name of this.used)
      for (const need of HELPERS.find(({ names }) => names.includes(name))?.needs ?? []) this.used.add(need);
    const helpers = HELPERS.filter(({ names }) => names.some((name) => this.used.has(name)));
    return { imports: this.imports.render(), internals: [...this.declarations, ...helpers.map(({ code }) => code)] };
  }
}
