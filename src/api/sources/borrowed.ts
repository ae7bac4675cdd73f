import { readManifest, RUNTIME_DEPENDENCY_FIELDS } from "../../core/manifest.js";
import { isPackageName } from "../../core/npm.js";
import { objectOrEmpty } from "../../core/read.js";
import { findPackage } from "./folders.js";

function rangesAt(root: string): Map<string, unknown> {
  const manifest = readManifest(root);
  const fields = ["devDependencies", ...RUNTIME_DEPENDENCY_FIELDS];
  return new Map(fields.flatMap((field) => Object.entries(objectOrEmpty(manifest?.[field]))));
}

/**
 * The dependencies that a checkout has not installed, but the version it is compared with has, for the same range.
 * Without them, types would resolve on one side only and seem to differ.
 */
export function borrowedPackages(root: string, lender: string): [name: string, folder: string][] {
  const theirs = rangesAt(lender);
  return [...rangesAt(root)].flatMap(([name, range]): [string, string][] => {
    const isLacking = isPackageName(name) && theirs.get(name) === range && findPackage(root, name) === undefined;
    const folder = isLacking ? findPackage(lender, name) : undefined;
    return folder === undefined ? [] : [[name, folder]];
  });
}
