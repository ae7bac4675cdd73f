import type { Finding } from "../../core/finding.js";
import { USAGE_BROKEN, type ChangeKey } from "../change.js";
import { describeKey, isBreak, type JudgedChange } from "./policy.js";
import { SUPPRESSIONS_FILE, type Suppression } from "./suppressions-file.js";

/** The entry of changes to configuration options. */
export const CONFIG_ENTRY = "config";

/** Which suppressions one comparison answers for. It neither reports nor drops the others. */
export type Owns = (suppression: Suppression) => boolean;

export const belongsToApi: Owns = ({ entry }) => entry !== CONFIG_ENTRY;

export const belongsToOptions: Owns = (suppression) => !belongsToApi(suppression);

export interface Suppressed<Change> {
  /** The changes that still count. */
  readonly changes: readonly Change[];
  readonly suppressed: readonly (Change & { readonly reason: string })[];
  readonly findings: readonly Finding[];
}

function keyOf({ id, entry, path }: ChangeKey): string {
  return JSON.stringify([id, entry, path]);
}

/** Where a merge has left a suppression twice, the one with a reason counts. */
function byKey(suppressions: readonly Suppression[]): Map<string, Suppression> {
  const ordered = suppressions.toSorted((a, b) => a.reason.length - b.reason.length);
  return new Map(ordered.map((suppression) => [keyOf(suppression), suppression]));
}

function keysOf(change: JudgedChange): string[] {
  return isBreak(change) ? [change, ...(change.otherKeys ?? [])].map(keyOf) : [];
}

function matchesOf(change: JudgedChange, known: ReadonlyMap<string, Suppression>): Suppression[] {
  return keysOf(change).flatMap((key) => known.get(key) ?? []);
}

export function applySuppressions<Change extends JudgedChange>(
  changes: readonly Change[],
  suppressions: readonly Suppression[],
  owns: Owns,
): Suppressed<Change> {
  const known = byKey(suppressions);
  const matchOf = (change: Change): Suppression | undefined => matchesOf(change, known)[0];
  const matched = new Set(changes.flatMap(keysOf));
  return {
    changes: changes.filter((change) => matchOf(change) === undefined),
    suppressed: changes.flatMap((change) => {
      const match = matchOf(change);
      return match ? [{ ...change, reason: match.reason }] : [];
    }),
    findings: suppressions
      // One about a consumer's code can match only in a run that is given that code.
      .filter((suppression) => owns(suppression) && suppression.id !== USAGE_BROKEN && !matched.has(keyOf(suppression)))
      .map((suppression) => ({
        id: "suppression-unmatched",
        severity: "warning",
        place: { file: SUPPRESSIONS_FILE },
        message: `the suppression of ${describeKey(suppression)} matches no break; delete it`,
      })),
  };
}

/** One suppression for each of today's breaks that `counts`, with the reason that it had; and those of other comparisons. */
export function recordBreaks<Change extends JudgedChange>(
  changes: readonly Change[],
  earlier: readonly Suppression[],
  owns: Owns,
  counts: (change: Change) => boolean,
): Suppression[] {
  const known = byKey(earlier);
  const recorded = changes.filter(isBreak).flatMap((change): Suppression[] => {
    const { id, entry, path, otherKeys } = change;
    const [match] = matchesOf(change, known);
    const goesWithCause = id === USAGE_BROKEN && otherKeys !== undefined;
    return goesWithCause || !(match || counts(change)) ? [] : [{ id, entry, path, reason: match?.reason ?? "" }];
  });
  return [...byKey([...earlier.filter((suppression) => !owns(suppression)), ...recorded]).values()];
}
