import path from "node:path";
import { gapFindings } from "../api/gaps/unread.js";
import { withSurface } from "../api/open-packages.js";
import { packageOptions } from "../api/package-options.js";
import { earlierReports, syncReports, type ApiReportFile } from "../api/report/report-folder.js";
import { reportFiles } from "../api/report/report.js";
import type { Finding } from "../core/finding.js";
import { settleFindingsIn } from "../core/ignored.js";
import { projectDirectory } from "../core/paths.js";
import { generateAsOf } from "../generation/generate-as-of.js";
import { readSettings } from "../settings/read-settings.js";
import type { ApiOptions } from "./shared/options.js";
import { refuseBareRoot } from "./shared/workspace-root.js";

/** What to report on. */
export interface ApiReportOptions extends ApiOptions {
  /** A directory, a tarball, `npm:name@version` or `git:REF`. By default, the working tree. */
  readonly source?: string | undefined;
  /** Write nothing, and report each file that is not up to date. */
  readonly check?: boolean | undefined;
}

/** A package's public API as text. */
export interface ApiReportResult {
  /** A file for each entry, and those of entries that are gone. */
  readonly files: readonly ApiReportFile[];
  /** Files that are stale, or in the way. */
  readonly findings: readonly Finding[];
}

/** Writes a package's public API to files, one for each entry. With `check` it only returns their text. */
export async function apiReport(options: ApiReportOptions = {}): Promise<ApiReportResult> {
  const dir = projectDirectory(options.dir);
  if (options.source === undefined) refuseBareRoot(dir);
  const settings = readSettings(dir);
  const folder = path.resolve(dir, settings.api.reportDir);
  const earlier = earlierReports(dir, folder);
  const reading = packageOptions(dir, settings, generateAsOf, options.deep);
  const { reports, gaps } = await withSurface(options.source ?? ".", reading, (surface, found) => ({
    reports: reportFiles(surface),
    gaps: found,
  }));
  const { files, findings } = syncReports(dir, folder, { reports, earlier }, options.check ?? false);
  return { files, findings: settleFindingsIn(dir, [...findings, ...gapFindings(gaps)], settings.severities) };
}
