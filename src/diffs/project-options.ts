import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { rankOf, unreadEntry, type FoundChange, type SurfaceDiff, type UndecidedChange } from "../api/change.js";
import { CONFIG_ENTRY } from "../api/policy/suppressions.js";
import { filesIn } from "../api/sources/folders.js";
import { complete, locate } from "../api/sources/locate.js";
import type { Located } from "../api/sources/located.js";
import { OPTIONS_TAG } from "../config/config-generator.js";
import { definitionOf } from "../config/definition.js";
import { OPTIONS_RULES } from "../config/diff/change.js";
import { diffOptions } from "../config/diff/diff-options.js";
import { taggedModel } from "../config/read-model.js";
import type { OptionsTransformation } from "../config/transformations/transformation.js";
import { FindingsError, TypepactError } from "../core/errors.js";
import { hasErrors } from "../core/finding.js";
import { settleFindingsIn } from "../core/ignored.js";
import { readTextIfPresent } from "../core/read.js";
import { withScratch } from "../core/scratch.js";
import { findWorkspaceRoot } from "../core/workspace.js";
import { loadTransformations } from "../extensions/load.js";
import { roleOf, SOURCE_FILE } from "../inputs/source-role.js";
import type { Definition } from "../runtime/index.js";
import { readSettings, settingsFiles } from "../settings/read-settings.js";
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
  const findings = settleFindingsIn(root, read?.findings ?? [], settings.severities);
  if (hasErrors(findings)) throw new FindingsError(findings);
  return read && definitionOf(read.model);
}

/** By their text alone, so that nothing is installed or compiled for a version that has no options. */
export function mayHaveOptions(root: string): boolean {
  const isTagged = (file: string): boolean => (roleOf(file, readFileSync(file), [OPTIONS_TAG])?.tags.length ?? 0) > 0;
  const top = findWorkspaceRoot(root) ?? root;
  const hasSettings = settingsFiles(root).some((file) =>
    /"(types|tsconfig)"/.test(readTextIfPresent(path.resolve(root, file)) ?? ""),
  );
  // A tsconfig may take in files from beside its package.
  const reachesOut = /"\.\.\//.test(
    (readTextIfPresent(path.join(root, "tsconfig.json")) ?? "").replace(/"(extends|path)"\s*:\s*"[^"]*"/g, ""),
  );
  return hasSettings || filesIn(reachesOut ? top : root).some((file) => SOURCE_FILE.test(file) && isTagged(file));
}

function unreadOptions(label: string, reason: string): SurfaceDiff {
  const remedy = 'name another version, or review them by hand and leave "options" out of the setting release.evidence';
  const message = `the options of ${label} cannot be read (${reason}); ${remedy}`;
  return { changes: [], undecided: [unreadEntry(CONFIG_ENTRY, message)] };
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
    const gaps: UndecidedChange[] = [];
    const read = async (located: Located): Promise<Definition | undefined> => {
      const completed = await complete(context, located);
      gaps.push(...completed.gaps.map((gap) => ({ ...gap, entry: CONFIG_ENTRY })));
      return definitionAt(located.root, transformations);
    };
    const after = await read(await locate(context, current));
    const isPacked = old.startsWith("npm:") || /\.(tgz|tar|gz)$/.test(old);
    if (isPacked)
      return after ? unreadOptions(old, "they need its sources, as in git:REF") : { changes: [], undecided: [] };
    const earlier = await locate(context, old);
    if (after === undefined && !mayHaveOptions(earlier.root)) return { changes: [], undecided: gaps };
    try {
      const changes = diffOptions(await read(earlier), after).map((change): FoundChange => ({
        ...change,
        bump: OPTIONS_RULES[change.id],
        entry: CONFIG_ENTRY,
      }));
      return { changes: changes.sort((a, b) => rankOf(b.bump) - rankOf(a.bump)), undecided: gaps };
    } catch (error) {
      // Nobody can mend an old version, so this is part of the result.
      if (!(error instanceof TypepactError)) throw error;
      return unreadOptions(old, gaps[0]?.message ?? error.message.split("\n")[0] ?? "");
    }
  });
}
