import { TypepactError } from "../core/errors.js";
import type { Finding } from "../core/finding.js";
import { resolveCommit } from "../core/git.js";
import type { Settings } from "../settings/settings.js";
import { findBaseline, type Baseline } from "./baseline.js";
import { readDeclared } from "./declared.js";
import { gatherEvidence } from "./gather-evidence.js";
import { backwardsFinding, tooSmallFinding } from "./verdict.js";

function undecidedFinding(message: string): Finding {
  return { id: "version-undecided", severity: "warning", message };
}

/** Holds the declared version against the last release and what changed since; nothing before the first release. */
export async function checkVersion(dir: string, settings: Settings): Promise<Finding[] | undefined> {
  if (!settings.check.version || resolveCommit(dir, "HEAD") === undefined) return undefined;
  const declared = await readDeclared(dir);
  let baseline: Baseline | undefined;
  try {
    baseline = await findBaseline(dir, settings, undefined);
  } catch (error) {
    // A CI service clones shallowly by default, and may be offline; the other checks are still worth having.
    if (!(error instanceof TypepactError)) throw error;
    return [undecidedFinding(`the version is not checked: ${error.message}`)];
  }
  if (baseline === undefined) return undefined;
  const { bump, reasons, undecided, findings } = await gatherEvidence(dir, settings, baseline);
  const verdict =
    backwardsFinding(declared, baseline) ?? (declared && tooSmallFinding(declared, baseline, bump, reasons));
  return [...(verdict ? [verdict] : []), ...findings, ...undecided.map(({ message }) => undecidedFinding(message))];
}
