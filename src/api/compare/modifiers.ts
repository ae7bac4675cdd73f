import type { Visibility } from "../../compiler/modifiers.js";
import { unstableMark, type Mark } from "../../compiler/package-views/marks.js";
import { MemberView } from "../../compiler/package-views/member-view.js";
import { SignatureView } from "../../compiler/package-views/signature-view.js";
import type { Difference } from "./difference.js";
import { isSupplied, type Flow } from "./flow.js";
import { BREAKS_READERS, BREAKS_SUPPLIERS, harmToReaders, harmToSuppliers } from "./harm.js";
import { isTop } from "./primitives.js";

/** What is known about the type that has the members. */
export interface Holder {
  /** Two versions of one class. */
  readonly isClass: boolean;
  /** Consumers can name it, and so keep and change their own values of it. */
  readonly isExported: boolean;
  /** The package hands it out too, so its methods are the package's. */
  readonly isHandle: boolean;
}

const VISIBILITY_RANKS: Readonly<Record<Visibility, number>> = { private: 0, protected: 1, public: 2 };

/** For a member, or for the constructor that `about` names. */
export function compareVisibility(
  before: Visibility,
  after: Visibility,
  about: { readonly signature?: SignatureView } = {},
): Difference[] {
  if (before === after) return [];
  const change = { ...about, visibility: after, route: [] };
  if (VISIBILITY_RANKS[after] > VISIBILITY_RANKS[before]) return [{ kind: "visibility-raised", ...change }];
  return [{ kind: "visibility-reduced", ...change, harm: BREAKS_READERS }];
}

/** For a member or an index signature that has gained or lost `readonly`. */
export function readonlyChange(isReadonlyNow: boolean): Difference {
  return isReadonlyNow
    ? { kind: "made-readonly", route: [], harm: BREAKS_READERS }
    : { kind: "made-mutable", route: [] };
}

function compareOptionality(before: MemberView, after: MemberView, flow: Flow): Difference[] {
  if (before.isOptional === after.isOptional) return [];
  if (before.isOptional) return [{ kind: "made-required", route: [], harm: harmToSuppliers(flow) }];
  const couldBeUndefined = before.type.cases.some((type) => type.kind === "undefined" || isTop(type));
  return [{ kind: "made-optional", route: [], harm: couldBeUndefined ? undefined : harmToReaders(flow) }];
}

function compareWritability(before: MemberView, after: MemberView, flow: Flow, holder: Holder): Difference[] {
  const isAssigned = flow.mutates && (flow.reads || holder.isExported);
  if (!isAssigned || before.form === "method" || after.form === "method") return [];
  return before.isReadonly === after.isReadonly ? [] : [readonlyChange(after.isReadonly)];
}

function compareMemberAbstractness(before: MemberView, after: MemberView, holder: Holder): Difference[] {
  if (!holder.isClass || before.isAbstract === after.isAbstract) return [];
  if (after.isAbstract) return [{ kind: "made-abstract", route: [], harm: BREAKS_SUPPLIERS }];
  return [{ kind: "made-concrete", route: [] }];
}

/** A subclass must override a member in its own form, and only a method lets an implementer narrow its parameters. */
function compareForm(before: MemberView, after: MemberView, flow: Flow, holder: Holder): Difference[] {
  const isOverridden = holder.isClass ? holder.isExported : isSupplied(flow) && before.form === "method";
  // A declaration file has every private member as a property.
  if (after.visibility === "private") return [];
  if (before.form === after.form || !isOverridden || !flow.mutates) return [];
  return [
    { kind: "form-changed", form: after.form, route: [], harm: { victim: "supplier", withoutWitness: "unreported" } },
  ];
}

function compareMarks(before: MemberView, after: MemberView): Difference[] {
  return [
    ...(isNewlyDeprecated(before, after) ? [{ kind: "deprecated", route: [] } as const] : []),
    ...demotion(before.marks, after.marks),
  ];
}

/** For a member or an export that promised compatibility, and no longer does. */
export function demotion(before: readonly Mark[], after: readonly Mark[]): Difference[] {
  const mark = unstableMark(before) === undefined ? unstableMark(after) : undefined;
  return mark === undefined ? [] : [{ kind: "demoted", mark, route: [] }];
}

/** For a member, an overload or a declaration. */
export function isNewlyDeprecated(
  before: { readonly marks: readonly Mark[] },
  after: { readonly marks: readonly Mark[] },
): boolean {
  return after.marks.includes("deprecated") && !before.marks.includes("deprecated");
}

/** All that can differ in a member but its type. */
export function compareModifiers(before: MemberView, after: MemberView, flow: Flow, holder: Holder): Difference[] {
  return [
    ...compareVisibility(before.visibility, after.visibility),
    ...compareOptionality(before, after, flow),
    ...compareWritability(before, after, flow, holder),
    ...compareMemberAbstractness(before, after, holder),
    ...compareForm(before, after, flow, holder),
    ...compareMarks(before, after),
  ];
}
