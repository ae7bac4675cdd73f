import { rangesIn, readManifest } from "../../core/manifest.js";
import { isPackageName } from "../../core/npm.js";
import { findPackage } from "./folders.js";

/**
 * The dependencies that a checkout has not installed, but the version it is compared with has, for the same range.
 * Without them, types would resolve on one side only and seem to differ.
 */
export function borrowedPackages(root: string, lender: string): [name: string, folder: string][] {
  const theirs = rangesIn(readManifest(lender));
  return [...rangesIn(readManifest(root))].flatMap(([name, range]): [string, string][] => {
    const isLacking = isPackageName(name) && theirs.get(name) === range && findPackage(root, name) === undefined;
    const folder = isLacking ? findPackage(lender, name) : undefined;
    return folder === undefined ? [] : [[name, folder]];
  });
}
