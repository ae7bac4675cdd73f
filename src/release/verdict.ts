import { errorAt, type Finding } from "../core/finding.js";
import { indentLines } from "../core/source-text.js";
import { firstLines } from "../core/strings.js";
import type { Baseline } from "./baseline.js";
import type { StatedChange } from "./changesets/read.js";
import { manifestVersionAt, type Declared } from "./declared.js";
import { provenReasons, type ReleaseReason } from "./evidence.js";
import type { WeighedEvidence } from "./gather-evidence.js";
import { isLower, largestOf, leastVersion, raised, stepBetween } from "./plan/next-version.js";

const MOST_REASONS = 10;

export function backwardsFinding(declared: Declared | undefined, { version: released }: Baseline): Finding | undefined {
  if (declared === undefined || !isLower(declared.computed?.isEdited ? declared.highest : declared.version, released))
    return undefined;
  const message = `the version is ${declared.version}, but ${released} is already released; set a version that is not lower`;
  return errorAt({ file: declared.file }, "version-goes-backwards", message);
}

const listed = (lines: readonly string[]): string => firstLines(lines, MOST_REASONS).join("\n");

/** The version that some reasons call for, and the largest of them. Between releases, fixes alone call for none. */
function demandOf(
  reasons: readonly ReleaseReason[],
  { version }: Baseline,
): { least: string; decisive: ReleaseReason[] } | undefined {
  const bump = largestOf(reasons.map((reason) => reason.bump));
  if (bump === "patch" || bump === "none") return undefined;
  return { least: leastVersion(version, bump), decisive: reasons.filter((reason) => reason.bump === bump) };
}

export function tooSmallFinding(
  declared: Declared,
  baseline: Baseline,
  { reasons }: WeighedEvidence,
  takesChangesets: boolean,
): Finding | undefined {
  const demand = demandOf(reasons, baseline);
  if (demand === undefined || !isLower(declared.highest, demand.least)) return undefined;
  const changeset = takesChangesets ? `add a ${stepBetween(baseline.version, demand.least)} changeset, or ` : "";
  const message = `the version is ${declared.version}, but what changed since ${baseline.version} calls for ${demand.least}; ${changeset}run: typepact release --write`;
  return {
    ...errorAt({ file: declared.file }, "version-too-small", message),
    detail: listed(demand.decisive.map((reason) => reason.message)),
  };
}

/** Changesets are held to what comparing the code proves, and not to what commit messages say. */
export function understatedFinding(
  name: string,
  declared: Declared | undefined,
  stated: readonly StatedChange[],
  baseline: Baseline,
  evidence: WeighedEvidence,
): Finding | undefined {
  const demand = demandOf(provenReasons(evidence), baseline);
  const bump = largestOf(stated.map((change) => change.bump));
  const promised = [raised(baseline.version, bump), declared?.highest ?? baseline.version];
  if (demand === undefined || !promised.every((version) => isLower(version, demand.least))) return undefined;
  const { file = "", line } = stated.findLast((change) => change.bump === bump) ?? {};
  const message = `this changeset says ${bump}, but what changed in ${name} since ${baseline.version} calls for ${demand.least}; make it ${stepBetween(baseline.version, demand.least)}`;
  const proofs = demand.decisive.map(({ message: what, witness }) =>
    witness ? `${what}\n${indentLines(witness.trimEnd())}` : what,
  );
  return { ...errorAt({ file, line }, "changeset-too-small", message), detail: listed(proofs) };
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
  return declared.computed || (earlier !== undefined && isLower(declared.version, earlier)) ? [finding] : [];
}
