import { coverageOf } from "../api/coverage.js";
import { gapFindings } from "../api/gaps/unread.js";
import { withSurface } from "../api/open-packages.js";
import { packageOptions } from "../api/package-options.js";
import type { Finding } from "../core/finding.js";
import { settleFindingsIn } from "../core/ignored.js";
import { projectDirectory } from "../core/paths.js";
import { generateAsOf } from "../generation/generate-as-of.js";
import { readSettings } from "../settings/read-settings.js";
import type { ApiOptions } from "./shared/options.js";
import { refuseBareRoot } from "./shared/workspace-root.js";

/** What to look at. */
export interface ApiCoverageOptions extends ApiOptions {
  /** A directory, a tarball, `npm:name@version` or `git:REF`. By default, the working tree. */
  readonly source?: string | undefined;
}

/** How much of a public API has doc comments. */
export interface ApiCoverageResult {
  /** How many public declarations and members there are, without those that `@undocumented` exempts. */
  readonly total: number;
  /** How many of them have a doc comment. */
  readonly documented: number;
  /** One for each of the rest, and for each entry that could not be read. */
  readonly findings: readonly Finding[];
}

/** Lists the public declarations and members that have no doc comment. */
export async function apiCoverage(options: ApiCoverageOptions = {}): Promise<ApiCoverageResult> {
  const dir = projectDirectory(options.dir);
  if (options.source === undefined) refuseBareRoot(dir);
  const settings = readSettings(dir);
  const source = options.source ?? ".";
  const reading = packageOptions(dir, settings, generateAsOf, options.deep);
  return withSurface(source, reading, (surface, gaps) => {
    const { total, findings } = coverageOf(surface);
    const unread = gapFindings(gaps.filter((gap) => gap.unread));
    return {
      total,
      documented: total - findings.length,
      findings: settleFindingsIn(dir, [...findings, ...unread], settings.severities),
    };
  });
}
