import { readdirSync, rmdirSync } from "node:fs";
import path from "node:path";
import { unifiedDiff } from "../../core/diff.js";
import { TypepactError } from "../../core/errors.js";
import { errorAt, type Finding } from "../../core/finding.js";
import { ancestorsOf, isDirectory, relativePath } from "../../core/paths.js";
import { readBytesIfPresent } from "../../core/read.js";
import { compareText, withLineFeeds } from "../../core/strings.js";
import { removeFiles, writeFiles } from "../../core/write.js";
import { planFiles, type PlannedFile } from "../../pipeline/plan.js";
import type { Settings } from "../../settings/settings.js";
import { formatOfReport, REPORT_FORMAT, REPORT_SUFFIX, type ReportFile } from "./report.js";

/** One file of an API report. */
export interface ApiReportFile {
  /** Relative to the project. */
  readonly path: string;
  /** What happened to it; or, when checking, what would. */
  readonly action: "create" | "update" | "remove" | "keep";
  /** Its whole text; empty if it is removed. */
  readonly text: string;
}

/** Links are not followed, nor other packages entered: their reports are their own. */
function reportPaths(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((item) => {
    const file = path.join(folder, item.name);
    if (!item.isDirectory()) return item.isFile() && item.name.endsWith(REPORT_SUFFIX) ? [file] : [];
    const isForeign = /^(\.|node_modules$)/.test(item.name) || readdirSync(file).includes("package.json");
    return isForeign ? [] : reportPaths(file);
  });
}

/** The reports that are there now, each planned for removal until it turns out to be wanted. */
export function earlierReports(dir: string, folder: string): PlannedFile[] {
  return (isDirectory(folder) ? reportPaths(folder) : []).flatMap((file): PlannedFile[] => {
    const label = relativePath(dir, file);
    const before = readBytesIfPresent(file, label)?.toString() ?? "";
    const format = formatOfReport(before);
    if (format !== undefined && format > REPORT_FORMAT)
      throw new TypepactError(
        `${label} has format ${format}, and this typepact writes ${REPORT_FORMAT}; upgrade typepact`,
      );
    return format === undefined ? [] : [{ path: label, action: "remove", before, after: "" }];
  });
}

/** Whether the project keeps a report. */
export function hasApiReport(dir: string, { api }: Settings): boolean {
  return earlierReports(dir, path.resolve(dir, api.reportDir)).length > 0;
}

/** The folders that it leaves empty go too. */
function removeReport(dir: string, file: string, folder: string): void {
  removeFiles(dir, [file]);
  for (const holder of ancestorsOf(path.dirname(path.resolve(dir, file)))) {
    if (path.relative(folder, holder) === "" || readdirSync(holder).length > 0) return;
    rmdirSync(holder);
  }
}

function staleFinding({ path: file, action, before, after }: PlannedFile): Finding {
  const state =
    action === "create" ? "is missing" : action === "remove" ? "is for an entry that is gone" : "is out of date";
  return {
    ...errorAt({ file }, "api-report-stale", `this file ${state}; run: typepact api report`),
    detail: unifiedDiff(file, withLineFeeds(before), after),
  };
}

/** Makes the folder hold these reports in place of the earlier ones, or with `check` tells how it differs. */
export function syncReports(
  dir: string,
  folder: string,
  { reports, earlier }: { readonly reports: readonly ReportFile[]; readonly earlier: readonly PlannedFile[] },
  check: boolean,
): { readonly files: ApiReportFile[]; readonly findings: Finding[] } {
  const wanted = reports.map(({ name, text }) => ({ path: relativePath(dir, path.join(folder, name)), text }));
  const paths = new Set(wanted.map((file) => file.path));
  const gone = earlier.filter((file) => !paths.has(file.path));
  // Removal comes first: where case is ignored, a file that is gone may have the name of a new one.
  if (!check) for (const file of gone) removeReport(dir, file.path, folder);
  const plan = planFiles(wanted, (file) => readBytesIfPresent(path.resolve(dir, file), file));
  const changed = plan.files.filter(({ action }) => action !== "keep");
  if (!check)
    writeFiles(
      dir,
      changed.map((file) => ({ path: file.path, content: file.after })),
    );
  const stale = check ? [...changed, ...gone].map(staleFinding) : [];
  return {
    files: [...plan.files, ...gone]
      .map(({ path: file, action, after }) => ({ path: file, action, text: after }))
      .sort((a, b) => compareText(a.path, b.path)),
    findings: [...plan.findings, ...stale],
  };
}
