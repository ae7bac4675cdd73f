import { objectOrEmpty, textsIn } from "../../core/read.js";
import { DECLARATION } from "../sources/layout.js";
import { SCRIPT } from "../sources/package-files.js";
import type { Entry } from "./entries.js";
import { exportFor, exportsMap, starMatch, targetsIn } from "./exports-map.js";
import { hasFile, type Offer } from "./offer.js";
import type { Surface } from "./surface.js";

type Version = Pick<Surface, "offer" | "installed">;

/** Whether `typesVersions` sends some compilers to this file in place of another. */
function isForOtherCompilers({ manifest }: Offer, subpath: string): boolean {
  return Object.values(objectOrEmpty(manifest["typesVersions"]))
    .flatMap((paths) => Object.entries(objectOrEmpty(paths)))
    .flatMap(([pattern, targets]) => textsIn(targets).filter((target) => target !== pattern && !target.startsWith("*")))
    .some((target) => starMatch(`./${target.replace(/^\.\//, "")}`, subpath) !== undefined);
}

function scriptsFor({ manifest }: Offer, subpath: string): string[] {
  const map = exportsMap(manifest);
  return (map ? targetsIn(exportFor(map, subpath)) : [subpath]).filter((target) => !DECLARATION.test(target));
}

/** A pattern that leads only to declarations offers types on purpose, and so does a package without any code. */
function promisesCode(offer: Offer, subpath: string): boolean {
  const isMapped = exportsMap(offer.manifest) !== undefined && scriptsFor(offer, subpath).length > 0;
  return isMapped && [...offer.files()].some((file) => SCRIPT.test(file));
}

/** A pattern takes in declaration files that were never meant as entries: what a bundler left, and copies for old compilers. */
function isPhantom(offer: Offer, subpath: string): boolean {
  const hasCode = scriptsFor(offer, subpath).some((target) => hasFile(offer, target));
  return !hasCode && (promisesCode(offer, subpath) || isForOtherCompilers(offer, subpath));
}

/** A checkout that is read from its sources cannot show which scripts its build makes, nor one that lacks its main script. */
function showsItsScripts({ offer, installed }: Version): boolean {
  if (offer.isBuilt) return true;
  return installed.sourceOf === undefined && scriptsFor(offer, ".").some((target) => hasFile(offer, target));
}

/** Tells the entries of one version that a diff leaves out. Where only one shows its scripts, the new goes by the `old`. */
export function phantomsOf(version: Version, old?: Surface): (entry: Entry) => boolean {
  const had = new Set(old?.entries.map(({ subpath }) => subpath));
  return ({ subpath, isListed, files }) => {
    if (isListed || files.size === 0) return false;
    const showsScripts = showsItsScripts(version);
    const isOwnPhantom = showsScripts && isPhantom(version.offer, subpath);
    if (old === undefined || showsItsScripts(old) === showsScripts) return isOwnPhantom;
    return !had.has(subpath) && (isOwnPhantom || old.leftOut.has(subpath));
  };
}
