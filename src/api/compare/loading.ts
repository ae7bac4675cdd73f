import path from "node:path";
import { isJsonObject, textOrUndefined } from "../../core/read.js";
import { isTypeScriptSource, OUTPUT_FOLDER } from "../sources/layout.js";
import {
  ACTIVE_CONDITIONS,
  exportFor,
  exportsMap,
  loadingConditions,
  targetsIn,
  targetUnder,
} from "../surface/exports-map.js";
import { hasFile, type Offer } from "../surface/offer.js";
import type { Surface } from "../surface/surface.js";
import type { Observation } from "./observation.js";
import { inManifest, type PlacedDifference } from "./placement.js";

/**
 * Conditions that need no rule of their own. The formats and `types` are compared as entries. What the rest choose is a
 * finer build of the same code, or serves a package's own tools.
 */
const UNREMARKABLE =
  /^(import|require|default|node|module(-sync)?|types(@.*)?|typings|development|production|esnext|es\d+)$|source$/;

const SCRIPT = /\.[cm]?[jt]sx?$/;

/** Without `exports`, Node takes `main`. */
function valueOf({ manifest }: Offer, subpath: string): unknown {
  const map = exportsMap(manifest);
  if (map) return exportFor(map, subpath);
  const main = subpath === "." ? (textOrUndefined(manifest["main"]) ?? "index.js") : undefined;
  return main && (path.extname(main) === "" ? `${main}.js` : main);
}

/**
 * What `require` gets. A checkout lacks the package.json with which a build may mark one folder as CommonJS, so both
 * versions are judged by their manifests alone.
 */
function requiredFormat(offer: Offer, subpath: string): "commonjs" | "module" | undefined {
  const value = valueOf(offer, subpath);
  const target = targetUnder(value, ["node", "require", "default"]);
  if (typeof target !== "string" || !SCRIPT.test(target)) return undefined;
  if (/\.[cm][jt]s$/.test(target)) return /\.c[jt]s$/.test(target) ? "commonjs" : "module";
  const hasOwnBuild =
    target !== targetUnder(value, ["node", "default"]) && target !== targetUnder(value, ACTIVE_CONDITIONS.import);
  const isMarked = hasOwnBuild || /(^|\/)(cjs|commonjs)\//.test(target);
  return isMarked || offer.manifest["type"] !== "module" ? "commonjs" : "module";
}

function conditionsIn(value: unknown): string[] {
  if (Array.isArray(value)) return value.flatMap(conditionsIn);
  return Object.entries(isJsonObject(value) ? value : {}).flatMap(([name, inner]) => [name, ...conditionsIn(inner)]);
}

/** Whether those who set a condition got a build of their own and now get another, or now get none. */
function isWithdrawn(name: string, old: unknown, current: unknown): boolean {
  const targetsFor = (value: unknown, ...conditions: string[]): (string | null | undefined)[] =>
    ["import", "require"].map((format) => targetUnder(value, [...conditions, format, "default"]));
  const [was, is, usual] = [targetsFor(old, name), targetsFor(current, name), targetsFor(old)];
  // A browser that gets nothing has lost an entry, and that is reported as such.
  if (is.every((target) => typeof target !== "string"))
    return name !== "browser" && was.some((target) => typeof target === "string" && !isTypeScriptSource(target));
  const isLost = (target: string | null | undefined, index: number): boolean =>
    typeof target === "string" && !isTypeScriptSource(target) && target !== usual[index] && target !== is[index];
  return !conditionsIn(current).includes(name) && was.some(isLost);
}

function scriptsOf(offer: Offer, subpath: string): string[] {
  const value = exportFor(exportsMap(offer.manifest) ?? {}, subpath);
  const targets = loadingConditions(value).flatMap(
    (condition) => targetUnder(value, ACTIVE_CONDITIONS[condition]) ?? [],
  );
  return targets.filter((target) => SCRIPT.test(target) && !target.includes("*"));
}

/** A checkout lacks what its build makes. Only a script that git had, outside the build's folder, can be missed there. */
function hasLostScript({ offer: old }: Surface, { offer: current, installed }: Surface, subpath: string): boolean {
  const had = scriptsOf(old, subpath);
  const missing = scriptsOf(current, subpath).filter((target) => !hasFile(current, target));
  if (missing.length === 0 || !had.every((target) => hasFile(old, target))) return false;
  const isByHand = (target: string): boolean => had.includes(target) && !OUTPUT_FOLDER.test(target.split("/")[1] ?? "");
  return current.isBuilt ? old.isBuilt : !old.isBuilt && !installed.sourceOf && missing.some(isByHand);
}

/** An entry that has only types is never loaded. One that has nothing is loaded for its effects. */
function isLoaded({ scopes }: Surface, subpath: string): boolean {
  const exported = scopes.filter(({ entry }) => entry === subpath).flatMap(({ exports }) => [...exports.values()]);
  return exported.length === 0 || exported.some(({ entity, isTypeOnly }) => entity.isValue && !isTypeOnly);
}

function entryChanges(before: Surface, after: Surface, subpath: string): Observation[] {
  const [old, current] = [valueOf(before.offer, subpath), valueOf(after.offer, subpath)];
  // An entry that is gone altogether is reported as such.
  if (targetsIn(old).length === 0 || targetsIn(current).length === 0 || !isLoaded(before, subpath)) return [];
  const isShut = loadingConditions(old).length > 0 && loadingConditions(current).length === 0;
  if (isShut || hasLostScript(before, after, subpath)) return [{ kind: "entry-unloadable" }];
  const conditions = [...new Set([old, current].flatMap(conditionsIn))].filter((name) => !UNREMARKABLE.test(name));
  const isDropped =
    requiredFormat(before.offer, subpath) === "commonjs" && requiredFormat(after.offer, subpath) === "module";
  return [
    ...(isDropped ? [{ kind: "commonjs-dropped" } as const] : []),
    ...conditions
      .filter((name) => isWithdrawn(name, old, current))
      .map((name) => ({ kind: "condition-removed", name }) as const),
  ];
}

/** How what is loaded at run time differs, for each key that the old package.json has. Types show none of this. */
export function loadingDifferences(before: Surface, after: Surface): PlacedDifference[] {
  return Object.keys(exportsMap(before.offer.manifest) ?? { ".": "" }).flatMap((subpath) =>
    entryChanges(before, after, subpath).map((change) => inManifest(change, subpath)),
  );
}
