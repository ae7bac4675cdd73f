import semver from "semver";
import { rangesIn } from "../../core/manifest.js";
import type { JsonObject } from "../../core/read.js";
import type { Dependency } from "./dependencies.js";
import { subjectOfTypes } from "./specifiers.js";

// A peer and its types are the consumer's choice, and stay as they are when the package is upgraded.

/** The range in which consumers choose a package, if it is a peer or only the types of one. */
function chosenRange(name: string, manifest: JsonObject | undefined): string | undefined {
  const peers = rangesIn(manifest, ["peerDependencies"]);
  const isShipped = rangesIn(manifest, ["dependencies", "optionalDependencies"]).has(name);
  const range = isShipped ? undefined : (peers.get(name) ?? peers.get(subjectOfTypes(name)));
  return range !== undefined && semver.validRange(range) !== null ? range : undefined;
}

function overlapOf(one: string, other: string): string | undefined {
  const alternativesOf = (range: string): string[] =>
    new semver.Range(range).set.map((all) => all.map(({ value }) => value).join(" "));
  const both = alternativesOf(one)
    .flatMap((own) => alternativesOf(other).map((theirs) => `${own} ${theirs}`.trim() || "*"))
    .filter((range) => semver.minVersion(range) !== null);
  return both.length > 0 ? both.join(" || ") : undefined;
}

/** For a peer of two versions of one package: the range that suits both, if any does. */
export function sharedRange(
  name: string,
  manifest: JsonObject | undefined,
  other: JsonObject | undefined,
): string | undefined {
  const [own, theirs] = [chosenRange(name, manifest), chosenRange(name, other)];
  if (own === undefined || theirs === undefined || manifest?.["name"] !== other?.["name"]) return undefined;
  return own === theirs ? own : overlapOf(own, theirs);
}

/** A dependency of a published version, as a consumer has it who goes between that and the `other`. */
export function asConsumersHave(
  dependency: Dependency,
  manifest: JsonObject | undefined,
  other: JsonObject | undefined,
): Dependency {
  const [name, range] = dependency;
  const chosen = chosenRange(name, manifest);
  // The types of some packages are numbered apart from them.
  const isInStep = chosen !== undefined && semver.validRange(range) !== null && semver.intersects(range, chosen);
  return isInStep ? [name, sharedRange(name, manifest, other) ?? chosen] : dependency;
}

/** The types of its peers that only the `other` version names. Consumers had them all along. */
export function typesLeftUnsaid(manifest: JsonObject | undefined, other: JsonObject | undefined): Dependency[] {
  const named = rangesIn(manifest);
  return [...rangesIn(other)].filter(([name]) => !named.has(name) && sharedRange(name, manifest, other) !== undefined);
}
