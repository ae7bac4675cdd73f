import type { TypeView } from "../../compiler/package-views/type-view.js";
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

/** The compiler copies a parameter as it instantiates and distributes. The copies share their declaration. */
function identityOf({ program, declarationId }: TypeView): string {
  return `${program.project.id} ${declarationId}`;
}

/** What takes the place of a type parameter that has no partner. */
interface StandIn {
  readonly usual: TypeView;
  /** Where consumers only hand values over, as inference then follows those rather than a default. */
  readonly supplied?: TypeView | undefined;
}

/** Which type parameters correspond, and what stands in for one that only one version has. */
export class TypeParameters {
  private readonly pairs = new Set<string>();
  private readonly bound = new Set<string>();
  private readonly standIns = new Map<string, StandIn>();

  bind(before: readonly TypeView[], after: readonly TypeView[]): void {
    before.forEach((parameter, index) => {
      const identities = [parameter, ...after.slice(index, index + 1)].map(identityOf);
      if (identities.length < 2) return;
      this.pairs.add(identities.join());
      for (const identity of identities) {
        this.bound.add(identity);
        this.standIns.delete(identity);
      }
    });
  }

  substitute(parameter: TypeView, standIn: StandIn): void {
    this.standIns.set(identityOf(parameter), standIn);
  }

  /** A stand-in may be another parameter that has one. */
  resolve(type: TypeView, { reads }: Pick<Flow, "reads">): TypeView {
    const once = (view: TypeView): TypeView => {
      const standIn = view.kind === "parameter" && !view.isThis ? this.standIns.get(identityOf(view)) : undefined;
      return (reads ? undefined : standIn?.supplied) ?? standIn?.usual ?? view;
    };
    return this.standIns.size === 0 ? type : once(once(type));
  }

  /** Those of an enclosing declaration that was never entered are known only by name. */
  correspond(before: TypeView, after: TypeView): boolean {
    if (before.isThis || after.isThis) return before.isThis && after.isThis;
    const identities = [before, after].map(identityOf);
    if (this.pairs.has(identities.join())) return true;
    return (
      !identities.every((identity) => this.bound.has(identity)) &&
      before.entityBehind?.name === after.entityBehind?.name
    );
  }
}
