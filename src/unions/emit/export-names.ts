import { isIdentifier } from "../../core/strings.js";
import { capitalise, FIXED_MEMBERS } from "../model/names.js";
import type { FileScope } from "./scope.js";

/** Each is exported as the member's name and then the union's: `matchJob`, `mailJob`, `isMailJob`. */
export class ExportNames {
  private readonly scope: FileScope;
  private readonly union: string;
  private readonly fixed = new Map<string, string>();

  constructor(scope: FileScope, union: string) {
    this.scope = scope;
    this.union = capitalise(union);
  }

  /** Done for every union of a file before any case is named, and whatever the settings, so that these never move. */
  claimFixed(): void {
    for (const member of [...FIXED_MEMBERS, "hash", "standardSchema"])
      this.fixed.set(member, this.scope.claim(member + this.union));
  }

  of(member: string): string {
    return this.fixed.get(member) ?? this.ofCase(member);
  }

  /** `Job.isBig` is `isBigCaseJob` where `BigJob.is` has the plain name. */
  ofCase(member: string): string {
    const start = isIdentifier(member) ? member : `case${member}`;
    const wanted = start + this.union;
    return this.scope.claim(this.scope.isFree(wanted) ? wanted : `${start}Case${this.union}`);
  }
}
