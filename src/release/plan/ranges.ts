import semver from "semver";
import { numbersOf } from "./next-version.js";

/** npm links a sibling that `*` asks for, whatever its version. */
export function admits(range: string, version: string): boolean {
  return semver.validRange(range) === "*" || semver.satisfies(version, range);
}

const ONE_BOUND = /^(?:(\^|~|>=) *v?\d+(?:\.\d+){0,2}|(=?) *v?\d+\.\d+\.\d+)(?:-[\w.-]+)?(?:\+[\w.-]+)?$/;

const namesPrerelease = (range: string): boolean => /\d\.\d+\.\d+-(?!0( |$))\w/.test(range);

/** A range of the same kind that starts at a version. */
function startingAt(range: string, version: string): string {
  const { major, minor, prerelease } = new semver.SemVer(version);
  const [, operator, exact] = ONE_BOUND.exec(range) ?? [];
  const kept = operator ?? exact;
  if (kept !== undefined) return kept + version;
  if (prerelease.length === 0 && /^\d+\.\d+(\.[x*])?$/i.test(range))
    return range.replace(/\d+\.\d+/, `${major}.${minor}`);
  if (prerelease.length === 0 && /^\d+(\.[x*]){0,2}$/i.test(range)) return range.replace(/\d+/, String(major));
  if (/^>=?[^<|]+<[^|]+$/.test(range)) return `>=${version} <${major > 0 ? `${major + 1}.0` : `0.${minor + 1}`}.0`;
  return (range.startsWith("~") ? "~" : "^") + version;
}

/** To narrow a peer's range is a break, so a prerelease only joins what it allows, and leaves again. */
function peerRange(range: string, version: string): string {
  const stable = range
    .split(/\s*\|\|\s*/)
    .filter((part) => !namesPrerelease(part))
    .join(" || ");
  if (stable === "" || !admits(stable, numbersOf(version)))
    return admits(range, version) && namesPrerelease(version) ? range : startingAt(range, version);
  if (admits(stable, version)) return namesPrerelease(range) ? stable : range;
  return admits(range, version) ? range : `${stable} || ^${version}`;
}

export interface Following {
  readonly isPeer: boolean;
  /** Whether a range that still holds starts at the new version too, as it does in a manifest that changes anyway. */
  readonly isRaised: boolean;
}

/** What a range becomes when the package that it asks for gets a version. */
export function followedRange(range: string, version: string, { isPeer, isRaised }: Following): string {
  if (isPeer) return peerRange(range, version);
  const moves = !admits(range, version) || ((isRaised || namesPrerelease(range)) && ONE_BOUND.test(range));
  return moves ? startingAt(range, version) : range;
}
