import { errorAt, type Finding, type Place } from "../../core/finding.js";
import type { ApiSettings } from "../../settings/api-settings.js";
import type { ChangeKey } from "../change.js";
import type { Reach } from "../reach/reach.js";
import type { Bump } from "../rules/rule.js";

export interface JudgedChange extends ChangeKey {
  readonly bump: Bump;
  readonly reach?: Reach;
  readonly place?: Place;
  readonly otherKeys?: readonly ChangeKey[];
  /** Set for something that is gone: whether the old version had deprecated it. */
  readonly wasDeprecated?: boolean;
  /** Set in something `@alpha` or `@beta`, which no setting makes a break. */
  readonly isUnstable?: boolean;
}

export function isBreak({ bump }: JudgedChange): boolean {
  return bump === "major";
}

export function describeKey({ id, entry, path }: ChangeKey): string {
  return `${id} at ${path === "" ? "" : `${path} in `}entry "${entry}"`;
}

/** The breaks that a team's policy does not allow. */
export function policyFindings(changes: readonly JudgedChange[], policy: ApiSettings["policy"]): Finding[] {
  return changes.filter(isBreak).flatMap((change) => {
    if (policy === "extend-only") {
      const message = `${describeKey(change)} is a break, and api.policy is "extend-only"; undo it, or suppress it`;
      return errorAt(change.place, "api-break-forbidden", message);
    }
    if (policy === "none" || change.wasDeprecated !== false) return [];
    const message = `${describeKey(change)} removes something that was not @deprecated; deprecate it in one release and remove it in a later one, or suppress it`;
    return errorAt(change.place, "api-removal-undeprecated", message);
  });
}
