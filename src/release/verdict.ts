import type { Bump } from "../api/rules/rule.js";
import { errorAt, type Finding } from "../core/finding.js";
import type { Baseline } from "./baseline.js";
import type { Declared } from "./declared.js";
import type { ReleaseReason } from "./evidence.js";
import { isLower, leastVersion } from "./next-version.js";

const MOST_REASONS = 10;

export function backwardsFinding(declared: Declared | undefined, { version: released }: Baseline): Finding | undefined {
  if (declared === undefined || !isLower(declared.isEdited ? declared.highest : declared.version, released))
    return undefined;
  const message = `the version is ${declared.version}, but ${released} is already released; set a version that is not lower`;
  return errorAt({ file: declared.file }, "version-goes-backwards", message);
}

/** Between releases, fixes alone may leave the version as it was. */
export function tooSmallFinding(
  declared: Declared,
  { version: released }: Baseline,
  bump: Bump | "none",
  reasons: readonly ReleaseReason[],
): Finding | undefined {
  const least = leastVersion(released, bump);
  if (bump === "patch" || bump === "none" || !isLower(declared.highest, least)) return undefined;
  const decisive = reasons.filter((reason) => reason.bump === bump).map(({ message }) => message);
  const more = decisive.length > MOST_REASONS ? [`and ${decisive.length - MOST_REASONS} more`] : [];
  const message = `the version is ${declared.version}, but what changed since ${released} calls for ${least}; run: typepact release --write`;
  return {
    ...errorAt({ file: declared.file }, "version-too-small", message),
    detail: [...decisive.slice(0, MOST_REASONS), ...more].join("\n"),
  };
}
