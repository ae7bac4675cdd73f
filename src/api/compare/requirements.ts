import semver from "semver";
import { objectOrEmpty, textOrUndefined, type JsonObject } from "../../core/read.js";
import { inManifest, type PlacedDifference } from "./placement.js";

/** The versions at which either range may begin to take or to refuse. */
function edgesOf(ranges: readonly string[]): string[] {
  const bounds = ranges
    .flatMap((range) => new semver.Range(range).set.flat())
    .flatMap(({ value }) => semver.coerce(value)?.version ?? []);
  return [...new Set(["0.0.0", ...bounds, ...bounds.flatMap((bound) => semver.inc(bound, "patch") ?? [])])].sort(
    semver.compare,
  );
}

/** Whether a release satisfied one range and does not satisfy the next. `semver.subset` says so of `>=1 <3` and `1 || 2`. */
function isNarrowed(before: string, after: string): boolean {
  if (before === after || semver.validRange(before) === null || semver.validRange(after) === null) return false;
  return edgesOf([before, after]).some(
    (version) => semver.satisfies(version, before) && !semver.satisfies(version, after),
  );
}

/**
 * Whether a whole major version that was stated is refused, so that no compatible update helps. Nobody stays on an
 * odd-numbered Node, which is kept up for months only.
 */
function dropsLine(name: string, before: string, after: string): boolean {
  if (semver.validRange(before) === "*") return false;
  const edges = edgesOf([before, after]);
  const lines = edges.flatMap((edge): [major: number, range: string][] => {
    const [major, minor] = [semver.major(edge), semver.minor(edge)];
    return major === 0 ? [[0, `0.${minor}.x`]] : [major, major + 1].map((one) => [one, `${one}.x`]);
  });
  return lines.some(
    ([major, line]) =>
      (name !== "node" || major % 2 === 0) && semver.intersects(line, before) && !semver.intersects(line, after),
  );
}

/** Packages that are released together ask for each other's version of the day, which says nothing new. */
function followsOwnVersion(ranges: readonly [string, string], manifests: readonly [JsonObject, JsonObject]): boolean {
  return ranges.every((range, index) => {
    const own = textOrUndefined(manifests[index]?.["version"]);
    return own !== undefined && range.replace(/^(\^|~|>=)/, "") === own;
  });
}

function rangeIn(manifest: JsonObject, field: string, name: string): string | undefined {
  return textOrUndefined(objectOrEmpty(manifest[field])[name])?.replace(/^workspace:(?=[\^~>]?=?\d)/, "");
}

/** What a package asks of its consumers' installs, and asked less of before. */
export function requirementDifferences(before: JsonObject, after: JsonObject): PlacedDifference[] {
  const narrowed = (field: "engines" | "peerDependencies", unstated?: string): PlacedDifference[] =>
    Object.keys(objectOrEmpty(after[field])).flatMap((name) => {
      const [old = unstated, current] = [rangeIn(before, field, name), rangeIn(after, field, name)];
      if (old === undefined || current === undefined || !isNarrowed(old, current)) return [];
      // Only a package's own maintainers are held to its `engines.pnpm`.
      if (field === "engines" ? name === "pnpm" : followsOwnVersion([old, current], [before, after])) return [];
      const kind = field === "engines" ? "engine-narrowed" : "peer-narrowed";
      return [inManifest({ kind, values: [old, current], dropsLine: dropsLine(name, old, current) }, field, name)];
    });
  return [...narrowed("engines", "*"), ...narrowed("peerDependencies")];
}
