import { isPackageName } from "../../core/npm.js";
import { findPackage, isInstalled } from "./folders.js";

/** One version of a package, and what it asks for of each dependency. */
export interface Dependent {
  readonly root: string;
  readonly ranges: ReadonlyMap<string, string>;
}

/**
 * The dependencies that a checkout has not installed, but the version it is compared with has, for the same range.
 * Without them, types would resolve on one side only and seem to differ.
 */
export function borrowedPackages({ root, ranges }: Dependent, lender: Dependent): [name: string, folder: string][] {
  return [...ranges].flatMap(([name, range]): [string, string][] => {
    const isLacking = isPackageName(name) && lender.ranges.get(name) === range && findPackage(root, name) === undefined;
    const folder = isLacking ? findPackage(lender.root, name) : undefined;
    // The lender's own siblings are part of that version.
    return folder === undefined || !isInstalled(folder) ? [] : [[name, folder]];
  });
}
