import { existsSync } from "node:fs";
import path from "node:path";
import { rankOf, type FoundChange, type SurfaceDiff } from "../api/change.js";
import { CONFIG_ENTRY } from "../api/policy/suppressions.js";
import { locate } from "../api/sources/locate.js";
import { definitionOf } from "../config/definition.js";
import { OPTIONS_RULES } from "../config/diff/change.js";
import { diffOptions } from "../config/diff/diff-options.js";
import { taggedModel } from "../config/read-model.js";
import type { OptionsTransformation } from "../config/transformations/transformation.js";
import { FindingsError, TypepactError } from "../core/errors.js";
import { hasErrors, settleFindings } from "../core/finding.js";
import { withScratch } from "../core/scratch.js";
import { loadTransformations } from "../extensions/load.js";
import type { Definition } from "../runtime/index.js";
import { readSettings } from "../settings/read-settings.js";
import type { Settings } from "../settings/settings.js";

/** A version is read with its own settings, but with today's transformations: none of its code may run. */
async function definitionAt(
  root: string,
  transformations: readonly OptionsTransformation[],
): Promise<Definition | undefined> {
  const settings = readSettings(root);
  const read = existsSync(path.resolve(root, settings.tsconfig))
    ? await taggedModel(root, settings, async () => transformations)
    : undefined;
  const findings = settleFindings(read?.findings ?? [], settings.severities);
  if (hasErrors(findings)) throw new FindingsError(findings);
  return read && definitionOf(read.model);
}

function undecided(label: string, reason: string): SurfaceDiff {
  const message = `the options of ${label} cannot be read (${reason}); review their changes by hand`;
  return { changes: [], undecided: [{ entry: CONFIG_ENTRY, path: "", message }] };
}

/** How the options of two versions of a project differ, as `diffPackages` tells of their APIs. */
export async function diffProjectOptions(
  old: string,
  current: string,
  dir: string,
  settings: Settings,
): Promise<SurfaceDiff> {
  const transformations = await loadTransformations(dir, settings);
  return withScratch(async (scratch) => {
    const context = { project: dir, scratch };
    const after = await definitionAt(
      (await locate(context, current, path.join(scratch.dir, "new"))).root,
      transformations,
    );
    const isPacked = old.startsWith("npm:") || /\.(tgz|tar|gz)$/.test(old);
    if (isPacked)
      return after ? undecided(old, "they need its sources, as in git:REF") : { changes: [], undecided: [] };
    const { root } = await locate(context, old, path.join(scratch.dir, "old"));
    try {
      const changes = diffOptions(await definitionAt(root, transformations), after).map((change): FoundChange => ({
        ...change,
        bump: OPTIONS_RULES[change.id],
        entry: CONFIG_ENTRY,
      }));
      return { changes: changes.sort((a, b) => rankOf(b.bump) - rankOf(a.bump)), undecided: [] };
    } catch (error) {
      // Nobody can mend an old version.
      if (!(error instanceof TypepactError)) throw error;
      return undecided(old, error.message.split("\n")[0] ?? "");
    }
  });
}
