/** A version as `version.json` declares it. It is not SemVer: it has two to four numbers and may hold `{height}`. */
export interface DeclaredVersion {
  readonly numbers: readonly number[];
  /** With its hyphen, or empty. */
  readonly prerelease: string;
  /** With its plus sign, or empty. */
  readonly metadata: string;
}

/** Where the height goes: in the third number, the fourth, or the prerelease. */
export type HeightSlot = "build" | "revision" | "prerelease";

export const HEIGHT_MACRO = "{height}";
export const VERSION_FORM = 'two to four numbers and an optional prerelease, such as "1.2" or "1.2.0-beta.{height}"';
export const LARGEST_INTEGER = 2 ** 31 - 1;

const NUMBER = String.raw`(?:0|[1-9]\d*)`;
const IDENTIFIER = String.raw`(?:[\dA-Za-z-]+|\{height\})`;
const IDENTIFIERS = String.raw`${IDENTIFIER}(?:\.${IDENTIFIER})*`;
const VERSION = new RegExp(String.raw`^[vV]?(${NUMBER}(?:\.${NUMBER}){1,3})(-${IDENTIFIERS})?(\+${IDENTIFIERS})?$`);

export function parseDeclaredVersion(text: string): DeclaredVersion | undefined {
  const [, digits, prerelease = "", metadata = ""] = VERSION.exec(text) ?? [];
  const numbers = digits?.split(".").map(Number);
  return numbers?.every((number) => number <= LARGEST_INTEGER) ? { numbers, prerelease, metadata } : undefined;
}

export function printDeclaredVersion({ numbers, prerelease, metadata }: DeclaredVersion): string {
  return `${numbers.join(".")}${prerelease}${metadata}`;
}

/** A prerelease as people write it, with the hyphen that they may leave out. */
export function withHyphen(prerelease: string): string {
  return prerelease === "" || prerelease.startsWith("-") ? prerelease : `-${prerelease}`;
}

export function heightSlotOf({ numbers, prerelease }: DeclaredVersion): HeightSlot | undefined {
  if (prerelease.includes(HEIGHT_MACRO)) return "prerelease";
  if (numbers.length === 2) return "build";
  return numbers.length === 3 ? "revision" : undefined;
}

/** Whether the count starts again when one version gives way to the other. */
export function restartsHeight(a: DeclaredVersion, b: DeclaredVersion): boolean {
  const slot = heightSlotOf(a);
  if (slot !== heightSlotOf(b)) return true;
  if (slot === "prerelease") return printDeclaredVersion(a) !== printDeclaredVersion(b);
  return a.numbers.join(".") !== b.numbers.join(".");
}
