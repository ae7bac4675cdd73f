import type { TypeView } from "../../compiler/surface/type-view.js";
import type { Usage } from "../surface/usage.js";
import type { Counterparts } from "./counterparts.js";
import type { Difference } from "./difference.js";
import type { Flow } from "./flow.js";

export type Side = "old" | "new";

/** What the parts of the comparison share, and call each other through. */
export interface Comparison {
  readonly counterparts: Counterparts;
  readonly usage: () => Usage;
  /** How an old type and a new one differ, given what consumers do with them. */
  readonly compare: (before: TypeView, after: TypeView, flow: Flow) => readonly Difference[];
  /** The same for two types that are not unions, or nothing if they have no parts in common to compare. */
  readonly compareParts: (before: TypeView, after: TypeView, flow: Flow) => readonly Difference[] | undefined;
  /** Whether a type of one side is assignable to one of the other. */
  readonly fits: (source: TypeView, target: TypeView, sourceSide: Side) => boolean;
  readonly parameters: TypeParameters;
}

/** Which type parameters correspond, and what stands in for one that only one version has. */
export class TypeParameters {
  private readonly pairs = new Set<string>();
  private readonly bound = new Set<TypeView>();
  private readonly standIns = new Map<TypeView, TypeView>();

  bind(before: readonly TypeView[], after: readonly TypeView[]): void {
    before.forEach((parameter, index) => {
      const other = after[index];
      if (other === undefined) return;
      this.pairs.add(`${parameter.id}:${other.id}`);
      for (const view of [parameter, other]) {
        this.bound.add(view);
        this.standIns.delete(view);
      }
    });
  }

  substitute(parameter: TypeView, standIn: TypeView): void {
    this.standIns.set(parameter, standIn);
  }

  resolve(type: TypeView): TypeView {
    const standIn = this.standIns.get(type);
    return standIn && standIn !== type ? (this.standIns.get(standIn) ?? standIn) : type;
  }

  /** The compiler copies parameters as it instantiates, and the copies are known only by name. */
  correspond(before: TypeView, after: TypeView): boolean {
    if (before.isThis || after.isThis) return before.isThis && after.isThis;
    if (this.pairs.has(`${before.id}:${after.id}`)) return true;
    return !(this.bound.has(before) && this.bound.has(after)) && before.entityBehind?.name === after.entityBehind?.name;
  }
}
