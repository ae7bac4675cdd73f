import path from "node:path";
import { compareText } from "./strings.js";

/** Only an `error` makes a command exit with 1. */
export type Severity = "error" | "warning" | "notice";

/** A position in a file. The path is relative to the project and has `/`; lines and columns start at 1. */
export interface Place {
  /** The path of the file. */
  readonly file: string;
  /** Absent when the whole file is meant. */
  readonly line?: number | undefined;
  /** In UTF-16 code units. */
  readonly column?: number | undefined;
}

/** Something wrong with, or worth knowing about, a project. */
export interface Finding {
  /** A stable kebab-case name, by which settings change the severity. */
  readonly id: string;
  /** How much it matters. */
  readonly severity: Severity;
  /** What was found and what would work. */
  readonly message: string;
  /** Where it was found. */
  readonly place?: Place | undefined;
  /** Longer evidence, such as a diff. */
  readonly detail?: string | undefined;
}

export type SeverityOverrides = Readonly<Record<string, Severity | "off">>;

/** An id that was split off from another. What a project says about the older one holds for it too. */
const SPLIT_FROM: ReadonlyMap<string, string> = new Map([["union-chain-incomplete", "union-case-unhandled"]]);

/** The ids by which settings and comments may name a finding, its own first. */
export function idsOf({ id }: Finding): string[] {
  const older = SPLIT_FROM.get(id);
  return older === undefined ? [id] : [id, older];
}

export function errorAt(place: Place | undefined, id: string, message: string): Finding {
  return { id, severity: "error", message, place };
}

export function hasErrors(findings: readonly Finding[]): boolean {
  return findings.some(({ severity }) => severity === "error");
}

/** A finding as it is seen from elsewhere, where `folder` is the way to what its place was relative to. */
export function movedFinding(finding: Finding, folder: string): Finding {
  const { place } = finding;
  return place ? { ...finding, place: { ...place, file: path.posix.join(folder, place.file) } } : finding;
}

/** A package's finding among those of its workspace. One that has no place says whose it is. */
export function fromRoot(finding: Finding, folder: string): Finding {
  return finding.place ? movedFinding(finding, folder) : { ...finding, message: `${folder}: ${finding.message}` };
}

export function describePlace({ file, line, column }: Place): string {
  return [file, line, column].filter((part) => part !== undefined).join(":");
}

function comparePlaces({ place: a }: Finding, { place: b }: Finding): number {
  if (a === undefined || b === undefined) return Number(a === undefined) - Number(b === undefined);
  return compareText(a.file, b.file) || (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0);
}

/** Findings as they are reported: with the severities from settings, once each, in order of place. */
export function settleFindings(findings: readonly Finding[], overrides: SeverityOverrides): Finding[] {
  const distinct = new Map<string, Finding>();
  for (const finding of findings) {
    const named = idsOf(finding).find((id) => Object.hasOwn(overrides, id));
    const severity = (named === undefined ? undefined : overrides[named]) ?? finding.severity;
    if (severity === "off") continue;
    distinct.set(JSON.stringify([finding.id, finding.message, finding.place]), { ...finding, severity });
  }
  return [...distinct.values()].sort(comparePlaces);
}
