import type { ReleaseTips } from "../../version/actions/release-apply.js";
import type { BranchPlan, ReleasePlan } from "../../version/actions/release-plan.js";
import { VersionError } from "../../version/errors.js";

// Scripts read both forms, so they are nbgv's. There are no tips where the plan was not applied.

export function releaseFormat(text: string): "text" | "json" {
  const format = text.toLowerCase();
  if (format === "text" || format === "json") return format;
  throw new VersionError("badFormat", `--format is ${JSON.stringify(text)}; give text or json`);
}

export function releaseJson({ base, current, created }: ReleasePlan, tips: ReleaseTips | undefined): object {
  const describe = ({ name, version }: BranchPlan, tip = base): object => ({
    Name: name,
    Commit: tip,
    Version: version,
  });
  return {
    CurrentBranch: describe(current, tips?.current),
    NewBranch: created ? describe(created, tips?.created) : null,
  };
}

export function renderRelease({ baseVersion, current, created }: ReleasePlan, tips: ReleaseTips | undefined): string {
  const [tracks, advanced] = tips ? ["now tracks", "advanced"] : ["would track", "would be advanced"];
  const lines = created
    ? [
        `${created.name} branch ${tracks} v${created.version} stabilization and release.`,
        `${current.name} branch ${tracks} v${current.version} development.`,
      ]
    : [`${current.name} branch ${advanced} from ${baseVersion} to ${current.version}.`];
  return lines.map((line) => (tips ? line : `What-if: ${line}`)).join("\n");
}
