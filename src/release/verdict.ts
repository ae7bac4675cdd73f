import type { Bump } from "../api/rules/rule.js";
import { errorAt, type Finding } from "../core/finding.js";
import type { Baseline } from "./baseline.js";
import { manifestVersionAt, type Declared } from "./declared.js";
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

/** A `package.json` that was never kept in step with the tags is only stale; one that was lowered is a mistake. */
export function revertedFinding(
  dir: string,
  declared: Declared | undefined,
  baseline: Baseline | undefined,
): Finding[] {
  const finding = baseline && backwardsFinding(declared, baseline);
  if (finding === undefined || declared === undefined) return [];
  const earlier = baseline?.commit === undefined ? undefined : manifestVersionAt(dir, baseline.commit);
  return declared.options || (earlier !== undefined && isLower(declared.version, earlier)) ? [finding] : [];
}
