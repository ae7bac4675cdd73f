import { unstableMark } from "../../compiler/package-views/marks.js";
import { describePlace } from "../../core/finding.js";
import { relativePath } from "../../core/paths.js";
import { compareText } from "../../core/strings.js";
import { unreadEntry, USAGE_BROKEN, type FoundChange, type SurfaceDiff } from "../change.js";
import { isHarmful } from "../compare/difference.js";
import type { Conclusion } from "../conclude.js";
import type { Group } from "../grouping.js";
import { subjectOfTypes } from "../sources/specifiers.js";
import type { Surface } from "../surface/surface.js";
import { causeFinder, type Cause } from "./causes.js";
import type { NewError } from "./new-errors.js";
import { tryUsage, type UsageCode } from "./usage.js";

/** What compiling a consumer's code has shown. */
export interface UsageEvidence {
  /** The changes that break it. */
  readonly broken: ReadonlySet<Group>;
  /** Leads a result with a break for each new error. */
  readonly addTo: (conclusion: Conclusion) => SurfaceDiff;
}

/** An error in a consumer's code as a break, with the change that it comes from. */
function usageChange(error: NewError, dir: string, { subject }: Cause, cause: FoundChange | undefined): FoundChange {
  const place = { file: relativePath(dir, error.file), line: error.line, column: error.column };
  const isUnstable = cause ? cause.isUnstable : subject && unstableMark(subject.entity.marks) !== undefined;
  return {
    id: USAGE_BROKEN,
    ...(isUnstable ? { bump: "minor", isUnstable } : { bump: "major", reach: "common" }),
    entry: cause?.entry ?? subject?.address.scope.entry ?? ".",
    path: cause?.path ?? subject?.address.path.join(".") ?? "",
    message: `${describePlace(place)} no longer compiles: ${error.message}`,
    place,
    ...(cause && { cause: { id: cause.id, message: cause.message } }),
    ...(cause?.bump === "major" && { otherKeys: [cause, ...(cause.otherKeys ?? [])] }),
  };
}

export function usageEvidence(
  code: UsageCode,
  before: Surface,
  after: Surface,
  groups: readonly Group[],
): UsageEvidence {
  const { dir, files } = code;
  const { errors, importsIt } = tryUsage(code, before, after);
  const causeOf = causeFinder(before, groups);
  const tied = errors
    .toSorted((a, b) => compareText(a.file, b.file) || a.offset - b.offset)
    .map((error) => ({ error, ...causeOf(error) }));
  const untried = `no file of --usage imports ${subjectOfTypes(before.installed.name)}, so none was tried; name code that does`;
  return {
    broken: new Set(tied.flatMap(({ group }) => (group && isHarmful(group[0]) ? [group] : []))),
    addTo: ({ changes, undecided, byGroup }) => ({
      changes: [
        ...tied.map((one) => usageChange(one.error, dir, one, one.group && byGroup.get(one.group))),
        ...changes,
      ],
      undecided: importsIt ? undecided : [unreadEntry(".", untried), ...undecided],
      ...(importsIt && { usageFiles: files.length }),
    }),
  };
}
