import { NotApplicable } from "../../core/errors.js";
import type { Finding } from "../../core/finding.js";
import { offersApi } from "../../core/manifest.js";
import { hasWorkspacePackages } from "../../core/workspace.js";

const REMEDY = "add --all to cover its packages, or name one with -C DIR";

/** A root that is no library itself; a run there says nothing about the packages, and must not seem to. */
function isBareRoot(dir: string): boolean {
  return !offersApi(dir) && hasWorkspacePackages(dir);
}

export function skippedPackagesFindings(dir: string): Finding[] {
  const message = `this is the root of a workspace, and only the root was looked at; ${REMEDY}`;
  return isBareRoot(dir) ? [{ id: "workspace-packages-skipped", severity: "warning", message }] : [];
}

/** Stops a command that was given no source and would read the API of such a root. */
export function refuseBareRoot(dir: string): void {
  if (isBareRoot(dir)) throw new NotApplicable(`this is the root of a workspace, and has no API of its own; ${REMEDY}`);
}
