import { TypepactError } from "../../core/errors.js";
import type { Finding } from "../../core/finding.js";
import type { UndecidedChange } from "../change.js";

export function hasUnread(undecided: readonly UndecidedChange[]): boolean {
  return undecided.some(({ unread }) => unread);
}

/** Stops whatever would pass or act on a comparison, or a reading, that did not take place. */
export function requireRead(undecided: readonly UndecidedChange[]): void {
  const reasons = undecided.filter(({ unread }) => unread).map(({ message }) => message);
  if (reasons.length > 0) throw new TypepactError(reasons.join("\n"));
}

/** For a command that reads one version. */
export function gapFindings(gaps: readonly UndecidedChange[]): Finding[] {
  return gaps.map(({ message, unread }) => ({
    ...(unread ? { id: "api-unread", severity: "error" } : { id: "api-undecided", severity: "warning" }),
    message,
  }));
}
