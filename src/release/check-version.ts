import { requireRead } from "../api/gaps/unread.js";
import { TypepactError } from "../core/errors.js";
import type { Finding } from "../core/finding.js";
import { headCommit } from "../core/history.js";
import { offersApi } from "../core/manifest.js";
import { mayHaveOptions } from "../diffs/project-options.js";
import type { Settings } from "../settings/settings.js";
import { findBaseline, type Baseline } from "./baseline.js";
import { readDeclared, type Declared } from "./declared.js";
import { gatherEvidence } from "./gather-evidence.js";
import { backwardsFinding, tooSmallFinding } from "./verdict.js";

function undecidedFinding(message: string): Finding {
  return { id: "version-undecided", severity: "warning", message };
}

/** Without a declared version or a policy, there is nothing that a break could fail. */
function couldFailOnBreak(dir: string, settings: Settings, declared: Declared | undefined): boolean {
  const { evidence } = settings.release;
  if (declared === undefined && settings.api.policy === "none") return false;
  return (evidence.includes("api") && offersApi(dir)) || (evidence.includes("options") && mayHaveOptions(dir));
}

/** Holds the declared version against the last release and what changed since; nothing before the first release. */
export async function checkVersion(dir: string, settings: Settings): Promise<Finding[] | undefined> {
  if (!settings.check.version || headCommit(dir) === undefined) return undefined;
  const declared = await readDeclared(dir);
  let baseline: Baseline | undefined;
  try {
    baseline = await findBaseline(dir, settings, undefined);
  } catch (error) {
    // A CI service clones shallowly by default. That can hide no break in a package that promises nothing.
    if (!(error instanceof TypepactError) || couldFailOnBreak(dir, settings, declared)) throw error;
    return [undecidedFinding(`the version is not checked: ${error.message}`)];
  }
  if (baseline === undefined) return undefined;
  const { bump, reasons, undecided, findings } = await gatherEvidence(dir, settings, baseline);
  requireRead(undecided);
  const verdict =
    backwardsFinding(declared, baseline) ?? (declared && tooSmallFinding(declared, baseline, bump, reasons));
  return [...(verdict ? [verdict] : []), ...findings, ...undecided.map(({ message }) => undecidedFinding(message))];
}
