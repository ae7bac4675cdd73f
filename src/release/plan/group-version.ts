import semver from "semver";
import type { Candidate, Group, Occasion, Planned, Pull } from "./model.js";
import { highestOf, largestOf, leastVersion, numbersOf, raised, stepBetween, type BumpOrNone } from "./next-version.js";
import { labelled } from "./prerelease.js";

const FIRST_VERSION = "0.1.0";

/** A candidate, with the siblings whose versions call for its release. */
export interface Pulled extends Candidate {
  readonly pulls: readonly Pull[];
}

const pulledBump = ({ pulls }: Pulled): BumpOrNone => largestOf(pulls.map(({ bump }) => bump));

const isAhead = (version: string | undefined, of: string): boolean => version !== undefined && semver.gt(version, of);

function hasOwnCause(candidate: Pulled, { channel }: Occasion): boolean {
  const { released, prerelease, declared, found, stated, asked, pulls } = candidate;
  if (pulls.length > 0) return true;
  if (prerelease && (candidate.computed || semver.prerelease(prerelease.version)?.[0] === channel))
    return prerelease.hasNews || isAhead(declared, prerelease.version);
  return (
    (released === undefined && !candidate.waitsForCause) ||
    stated !== "none" ||
    asked !== undefined ||
    (released !== undefined && (found !== "none" || isAhead(declared, released)))
  );
}

/** Without a release to measure from, only changesets raise a version. */
function isRaised(candidate: Pulled): boolean {
  return candidate.isRaisedUnreleased && (candidate.stated !== "none" || candidate.pulls.length > 0);
}

/** What the code of a package calls for. To a group that has been released, a new package is at least a patch. */
function foundBump(candidate: Pulled, isGroupReleased: boolean): BumpOrNone {
  if (candidate.released !== undefined) return largestOf([candidate.found, pulledBump(candidate)]);
  return largestOf([isGroupReleased ? "patch" : "none", isRaised(candidate) ? pulledBump(candidate) : "none"]);
}

interface Wanted {
  /** The version that the bump is counted from. */
  readonly base: string | undefined;
  readonly numbers: string;
  readonly leader: Pulled | undefined;
}

/** The lowest numbers that do for each of the packages that have a cause. */
function wantedBy(causes: readonly Pulled[], all: readonly Pulled[], floor: string | undefined): Wanted {
  const released = highestOf([floor, ...all.map((candidate) => candidate.released)]);
  const unreleased = causes.some(isRaised) ? all.filter((candidate) => candidate.released === undefined) : [];
  const base = highestOf([released, ...unreleased.map(({ declared }) => declared ?? "0.0.0")]);
  const wants = causes.map((candidate) => {
    const { stated, asked, declared } = candidate;
    const found = foundBump(candidate, released !== undefined);
    // Its group has been tagged before it, as when publishing failed midway.
    const start = declared === base ? (candidate.released ?? base) : base;
    const counted = start === undefined ? [] : [leastVersion(start, found), raised(start, stated)];
    return highestOf([...counted, asked, declared].map((version) => version && numbersOf(version)));
  });
  const numbers = highestOf(wants) ?? FIRST_VERSION;
  return { base, numbers, leader: causes[wants.indexOf(numbers)] };
}

/** Goes on past the versions that another branch has released, where that does no harm. */
function freeNumbers(
  { base, numbers }: Wanted,
  due: readonly Pulled[],
  occasion: Occasion,
): Pick<Planned, "collision"> & { numbers: string } {
  const takenAt = (tried: string): string | undefined =>
    due.flatMap(({ computed, taken }) => [computed?.(tried) ?? tried].filter((version) => taken.has(version)))[0];
  const version = takenAt(numbers);
  if (version === undefined) return { numbers };
  const step = base === undefined ? "patch" : stepBetween(base, numbers);
  // A height cannot be chosen, and a minor release of an old line would pass for the newest.
  const isStuck = step === "patch" ? due.some(({ computed }) => computed) : occasion.isMaintenance;
  let free = numbers;
  while (!isStuck && takenAt(free) !== undefined) free = raised(free, step);
  return { numbers: free, collision: { version, isAvoided: !isStuck } };
}

/** The plan for packages that get one version; a package that is in no group is a group of one. */
export function planGroup(
  all: readonly Pulled[],
  { followers, floor }: Group,
  occasion: Occasion,
): [string, Planned][] {
  // Nothing ties a package to a line of versions that it has neither been released in nor has to follow.
  const isLoose = (one: Pulled): boolean =>
    all.length > 1 &&
    floor === undefined &&
    one.released === undefined &&
    !isRaised(one) &&
    !followers.includes(one.id);
  const tied = all.filter((one) => !isLoose(one));
  const causes = tied.filter((candidate) => hasOwnCause(candidate, occasion));
  const wanted = wantedBy(causes, all, floor);
  const due = tied.filter(
    (one) =>
      causes.includes(one) || (causes.length > 0 && followers.includes(one.id) && one.released !== wanted.numbers),
  );
  const { numbers, collision } = freeNumbers(wanted, due, occasion);
  const label = labelled(numbers, due, occasion);
  const { base, leader } = wanted;

  return all.flatMap((candidate): [string, Planned][] => {
    const { id, released, prerelease, declared, computed, pulls } = candidate;
    if (isLoose(candidate)) return planGroup([candidate], { ids: [id], followers: [] }, occasion);
    const last = prerelease?.version ?? released;
    if (!due.includes(candidate)) return [[id, { next: last ?? declared ?? "0.0.0", numbers, isDue: false, pulls }]];
    const next = computed?.(numbers) ?? label;
    const isLed = leader && base && wantedBy([candidate], all, floor).numbers !== wanted.numbers;
    const led = isLed ? { id: leader.id, bump: stepBetween(base, wanted.numbers) } : undefined;
    return [[id, { next, numbers, isDue: next !== last, pulls, leader: led, collision }]];
  });
}
