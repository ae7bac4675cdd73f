import { quote } from "../../core/source-text.js";
import { innerOf, membersOf, reachableFrom, resolve, type Data, type Literal, type ObjectData } from "../model/data.js";
import type { UnionType } from "../model/model.js";
import { pascalCase } from "../model/names.js";
import { findTag, tagValuesOf } from "../model/tags.js";

export interface Branch {
  readonly member: Data;
  readonly object: ObjectData;
  readonly values: readonly Literal[];
  /** As it stands in the name of a function. */
  readonly title: string;
}

/** Questions about the types that make up one union. */
export class TypeGraph {
  readonly type: UnionType;
  readonly isRecursive: (data: Data) => boolean;
  readonly isGeneric: (data: Data) => boolean;
  /** Definitions chosen so that every cycle passes through one. */
  private readonly loopHeads = new Set<number>();

  constructor(type: UnionType) {
    this.type = type;
    const states = new Map<number, "open" | "done">();
    const search = (data: Data): void => {
      if (data.kind === "ref" && states.has(data.index)) {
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

  reachable(): Data[] {
    return reachableFrom(this.type.data, this.type.definitions);
  }

  isLoopHead(data: Data): boolean {
    return data.kind === "ref" && this.loopHeads.has(data.index);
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

  /** The objects of a union that one `switch` can tell apart, and its other members. */
  split(data: Data): { readonly tag: string; readonly branches: readonly Branch[]; readonly others: readonly Data[] } {
    const { definitions } = this.type;
    const members = membersOf(data, definitions);
    const objects = members.flatMap((member) => {
      const object = this.resolve(member);
      return object.kind === "object" ? [{ member, object }] : [];
    });
    const tag =
      objects.length > 1
        ? findTag(
            objects.map(({ object }) => object),
            definitions,
          )
        : undefined;
    if (tag === undefined) return { tag: "", branches: [], others: members };
    return {
      tag,
      branches: objects.map((branch) => {
        const values = tagValuesOf(branch.object, tag, definitions);
        return { ...branch, values, title: pascalCase(values[0]?.member ?? values[0]?.text ?? "") };
      }),
      others: members.filter((member) => this.resolve(member).kind !== "object"),
    };
  }
}
