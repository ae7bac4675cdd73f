import { isRefName } from "../../core/git.js";
import { VersionError } from "../errors.js";

const SETTINGS = {
  tagName: { prefix: "refs/tags/", failure: "badTagName" },
  branchName: { prefix: "refs/heads/", failure: "badBranchName" },
} as const;

/** Fills in `release.tagName` or `release.branchName`. */
export function refName(root: string, setting: keyof typeof SETTINGS, pattern: string, version: string): string {
  const { prefix, failure } = SETTINGS[setting];
  const refuse = (problem: string): VersionError =>
    new VersionError(failure, `release.${setting} in version.json ${problem}; write one such as "v{version}"`);
  if (!pattern.includes("{version}")) throw refuse(`is ${JSON.stringify(pattern)}, which lacks {version}`);
  const name = pattern.replaceAll("{version}", version);
  if (!isRefName(root, prefix, name)) throw refuse(`gives ${JSON.stringify(name)}, which git does not take as a name`);
  return name;
}
