import path from "node:path";
import type { Entity } from "../../compiler/package-views/entity.js";
import { groupBy } from "../../core/lists.js";
import { rangesIn, readManifest, RUNTIME_DEPENDENCY_FIELDS } from "../../core/manifest.js";
import { listFirst, listWords } from "../../core/strings.js";
import { undecidedPackage, type UndecidedChange } from "../change.js";
import type { WrittenDoubt } from "../sources/written-doubts.js";
import { exportsMap, targetsIn } from "../surface/exports-map.js";
import type { Surface } from "../surface/surface.js";

/** One version of a package, with all that reading it had to skip or guess. */
export interface Reading {
  readonly surface: Surface;
  /** Whether it is the working tree, which the user can mend. */
  readonly isProject: boolean;
  readonly unfetched: readonly UndecidedChange[];
  readonly untraced: readonly UndecidedChange[];
  readonly doubts: readonly WrittenDoubt[];
  /** The packages that were linked for it, such as its siblings. */
  readonly linked: ReadonlySet<string>;
  readonly ambientFiles: readonly string[];
  /** Where its README is, if not beside its declarations. */
  readonly readmeFolder?: string;
}

const MOST_NAMES = 3;

function isNamed({ name, defaultName }: Entity, names: readonly string[]): boolean {
  return names.some((other) => other === name || other === defaultName || (other === "default" && name === "_default"));
}

/** The declarations of the surface that a doubt is about. One that consumers cannot reach is of no concern. */
export function doubtedEntities({ surface, doubts }: Reading): [WrittenDoubt, Entity[]][] {
  const declared = doubts.length === 0 ? [] : [...surface.reachable].filter(({ syntax }) => syntax.length > 0);
  const fileOf = (entity: Entity): string => path.resolve(entity.file?.fileName ?? "");
  const byFile = new Map(groupBy(declared, fileOf).map((group) => [fileOf(group[0]), group]));
  return doubts.map((doubt) => [
    doubt,
    (byFile.get(doubt.file) ?? []).filter((entity) => !doubt.lostTypes || isNamed(entity, doubt.lostTypes)),
  ]);
}

function reasonOf({ source, lostTypes, missingTypes }: WrittenDoubt, { label, installed }: Surface): string {
  const file = installed.shownPath?.(source) ?? source;
  if (lostTypes === undefined)
    return `comes from ${file}, which git ignores, so today's file is read for ${label} and changes are not seen; commit the file, or compare with a published version`;
  const remedy =
    missingTypes.length > 0
      ? `install ${listWords(missingTypes, "and")}, which the tsconfig names in "types"`
      : "install or generate what that file needs, or write the type out";
  return `is read as any, or holds one, as ${file} of ${label} uses something that has no type; ${remedy}`;
}

/** One for each file, as a single cause may be behind many declarations. */
function doubtsOf(reading: Reading): UndecidedChange[] {
  const { addresses } = reading.surface;
  const pathOf = (entity: Entity): string => addresses.get(entity)?.path.join(".") ?? entity.name;
  return doubtedEntities(reading).flatMap(([doubt, [first, ...others]]) => {
    if (first === undefined) return [];
    const shown = listFirst(others.map(pathOf), MOST_NAMES);
    const message = `${pathOf(first)}${shown && ` (like ${shown})`} ${reasonOf(doubt, reading.surface)}`;
    return [{ entry: addresses.get(first)?.scope.entry ?? ".", path: pathOf(first), message }];
  });
}

/** The entries of a checkout that have a source, but only under conditions that are not read. */
function unreachedEntries({ entries, installed, label }: Surface): UndecidedChange[] {
  const map = exportsMap(readManifest(installed.root) ?? {}) ?? {};
  const hasSource = (subpath: string): boolean =>
    targetsIn(map[subpath]).some((target) => installed.sourceOf?.(target) !== undefined);
  return entries
    .filter(({ subpath, files }) => files.size === 0 && hasSource(subpath))
    .map(({ subpath }) => ({
      entry: subpath,
      path: "",
      message: `in ${label}, the entry "${subpath}" is not read, as no import finds its types; give it a "types" condition, or leave it out with api.exclude`,
    }));
}

/** Without its range, a dependency is read in whatever version is installed. */
function unknownRanges({ offer, label }: Surface): UndecidedChange[] {
  return [...rangesIn(offer.manifest, RUNTIME_DEPENDENCY_FIELDS)]
    .filter(([, range]) => range.startsWith("catalog:"))
    .map(([name, range]) =>
      undecidedPackage(
        `${label} asks for ${name} as "${range}", and no such catalog has it, so its range is not compared; add it there`,
      ),
    );
}

/** What was skipped or guessed in one version. */
export function gapsOf(reading: Reading): UndecidedChange[] {
  const { unfetched, untraced, surface } = reading;
  return [
    ...unfetched,
    ...untraced,
    ...surface.passedOver,
    ...unreachedEntries(surface),
    ...unknownRanges(surface),
    ...doubtsOf(reading),
  ];
}
