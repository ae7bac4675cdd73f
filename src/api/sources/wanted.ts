import semver from "semver";
import { rangesIn, readManifest, RUNTIME_DEPENDENCY_FIELDS } from "../../core/manifest.js";
import { textOrUndefined, type JsonObject } from "../../core/read.js";
import { fits, registryRange, type Dependency } from "./dependencies.js";
import { findPackage } from "./folders.js";
import { asConsumersHave, sharedRange, typesLeftUnsaid } from "./peers.js";
import { subjectOfTypes } from "./specifiers.js";
import type { WorkspaceView } from "./workspace-view.js";

/** A package of a fetched version: the one that is compared, or a sibling that it imports. */
export interface Part {
  readonly root: string;
  /** The same package in the working tree, if that still has it. */
  readonly today: string | undefined;
  /** The names of the packages that it needs from outside the repository. */
  readonly needs: ReadonlySet<string>;
  /** The package.json of the version that it is compared with. */
  readonly other?: JsonObject | undefined;
}

export interface Workspaces {
  readonly isPacked: boolean;
  readonly earlier: WorkspaceView;
  readonly current: WorkspaceView;
}

/** On a maintenance branch, the registry has versions of a sibling that lie in the working tree's future. */
function noLaterThan(member: string | undefined, dependency: Dependency): Dependency {
  const [name, range] = dependency;
  const version = member && semver.valid(textOrUndefined(readManifest(member)?.["version"]));
  const isPossible = version && semver.validRange(range) && semver.satisfies(version, range);
  return isPossible
    ? [
        name,
        new semver.Range(range).set
          .map((all) => `${all.map(({ value }) => value).join(" ")} <=${version}`)
          .join(" || "),
      ]
    : dependency;
}

/** What a part needs and cannot take from the working tree's packages. */
export interface Lacking {
  readonly wanted: readonly Dependency[];
  /** Those from git or an address, for which another version is installed. */
  readonly unfetchable: readonly Dependency[];
}

export function lackingIn(part: Part, { isPacked, earlier, current }: Workspaces): Lacking {
  const { root, needs, today = current.root } = part;
  const manifest = readManifest(root);
  const runtime = rangesIn(manifest, RUNTIME_DEPENDENCY_FIELDS);
  const rangesToday = current.rangesOf(today);
  const isNeeded = ([name]: Dependency): boolean => {
    // Consumers do not get the `devDependencies` of a published package, but most have the types among them.
    const isGiven = !isPacked || runtime.has(name) || name.startsWith("@types/");
    return isGiven && (needs.has(name) || needs.has(subjectOfTypes(name))) && name !== manifest?.["name"];
  };
  const isHere = (dependency: Dependency): boolean => {
    const [name, range] = dependency;
    const found = findPackage(today, name);
    const member = current.members.get(name);
    // A private sibling is in no registry, where its name may be another's.
    if (member !== undefined && readManifest(member)?.["private"]) return true;
    // Today's sibling is not what that version depended on, even where its number fits.
    if (found === undefined || found === member) return false;
    if (sharedRange(name, manifest, readManifest(today)) !== undefined) return true;
    // With the same range both versions get the same package, also where an override has put it outside that range.
    return rangesToday.get(name) === range || fits(found, dependency);
  };
  const isReplaced = ([name, range]: Dependency): boolean =>
    !/^(workspace|catalog):/.test(range) && rangesToday.get(name) !== range && findPackage(today, name) !== undefined;
  const needed = [...earlier.rangesOf(root), ...typesLeftUnsaid(manifest, part.other)]
    .filter(isNeeded)
    .map((dependency) => (isPacked ? asConsumersHave(dependency, manifest, part.other) : dependency));
  return {
    wanted: needed
      .filter((dependency) => registryRange(dependency) !== undefined && !isHere(dependency))
      .map((dependency) => noLaterThan(current.members.get(dependency[0]), dependency)),
    unfetchable: needed.filter((dependency) => registryRange(dependency) === undefined && isReplaced(dependency)),
  };
}
