import { npmRegistryInstalls } from "../apply/npm-lock.js";
import { pnpmRegistryInstalls } from "../apply/pnpm-lock.js";
import { admits } from "../plan/ranges.js";
import { linksIn, manifestVersion, type Link } from "./links.js";
import { memberAt, type Member, type Members } from "./members.js";

/**
 * The dependencies that the workspace meets with its own packages, the root's too. A package may also ask the registry
 * for a version of its sibling, and that is left alone.
 */
export function liveLinks({ root, members }: Members, releasedOf: (member: Member) => string | undefined): Link[] {
  const holders = members.some(({ dir }) => dir === root) ? members : [...members, memberAt(root, root)];
  const links = holders.flatMap((holder) => linksIn(holder.manifest, holder, members));
  if (links.every(({ prefix }) => prefix !== "")) return links;
  const installs = new Set([...npmRegistryInstalls(root), ...pnpmRegistryInstalls(root)]);
  return links.filter(({ holder, target, key, prefix, range }) => {
    if (prefix !== "") return true;
    // The last release counts too, as someone may have raised the version by hand and left the ranges.
    const versions = [manifestVersion(target.manifest), releasedOf(target)].filter((version) => version !== undefined);
    return versions.some((version) => admits(range, version)) && !installs.has(`${holder.folder} ${key}`);
  });
}
