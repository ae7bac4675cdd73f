import { quote } from "../../core/source-text.js";
import { innerOf, reachableFrom, resolve, type Data } from "../model/data.js";
import type { UnionType } from "../model/model.js";
import { pascalCase } from "../model/names.js";

/** Questions about the types that make up one union. */
export class TypeGraph {
  readonly type: UnionType;
  readonly reachable: readonly Data[];
  readonly isRecursive: (data: Data) => boolean;
  readonly isGeneric: (data: Data) => boolean;
  /** Definitions chosen so that every cycle passes through one. */
  private readonly loopHeads = new Set<number>();
  /** The definitions that are mentioned more than once. */
  private readonly shared = new Set<number>();

  constructor(type: UnionType) {
    this.type = type;
    this.reachable = reachableFrom(type.data, type.definitions);
    const states = new Map<number, "open" | "done">();
    const search = (data: Data): void => {
      if (data.kind === "ref" && states.has(data.index)) {
        this.shared.add(data.index);
        if (states.get(data.index) === "open") this.loopHeads.add(data.index);
        return;
      }
      if (data.kind === "ref") states.set(data.index, "open");
      innerOf(data, type.definitions).forEach(search);
      if (data.kind === "ref") states.set(data.index, "done");
    };
    search(type.data);
    this.isRecursive = this.leadingTo((data) => this.isLoopHead(data));
    this.isGeneric = this.leadingTo(({ kind }) => kind === "parameter");
  }

  resolve(data: Data): Data {
    return resolve(data, this.type.definitions);
  }

  isLoopHead(data: Data): boolean {
    return data.kind === "ref" && this.loopHeads.has(data.index);
  }

  isShared(data: Data): boolean {
    return data.kind === "ref" && this.shared.has(data.index);
  }

  /** A test of whether a type leads to one that is wanted, with the definitions worked out beforehand. */
  leadingTo(isWanted: (data: Data) => boolean): (data: Data) => boolean {
    const { definitions } = this.type;
    const leading = new Set<number>();
    const leads = (data: Data): boolean =>
      isWanted(data) || (data.kind === "ref" ? leading.has(data.index) : innerOf(data, definitions).some(leads));
    for (let size = -1; size < leading.size;) {
      size = leading.size;
      // Most definitions refer to later ones.
      for (const [index, { data }] of [...definitions.entries()].reverse()) if (leads(data)) leading.add(index);
    }
    return leads;
  }

  /** The type argument of `Guards`. */
  get parameterNames(): string {
    return this.type.parameters.map(({ name }) => quote(name)).join(" | ");
  }

  /** What to call a function about a type: by the type's name, or else by where it stands. */
  titleOf(data: Data, hint: string): string {
    const name = data.kind === "ref" ? this.type.definitions[data.index]?.name : undefined;
    return name === undefined ? hint : pascalCase(name);
  }
}
