import path from "node:path";
import { isJsonObject, textOrUndefined } from "../../core/read.js";
import { isTypeScriptSource } from "../sources/layout.js";
import {
  ACTIVE_CONDITIONS,
  exportFor,
  exportsMap,
  loadingConditions,
  targetsIn,
  targetUnder,
} from "../surface/exports-map.js";
import type { Offer } from "../surface/offer.js";
import { bareScope, type Surface } from "../surface/surface.js";
import type { Observation } from "./observation.js";
import type { PlacedDifference } from "./placement.js";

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

/** The conditions that had a build of their own, and now get everyone's, or none. */
function withdrawnConditions(old: unknown, current: unknown): string[] {
  const isShut = (name: string): boolean =>
    typeof targetUnder(current, [name, "import", "require", "default"]) !== "string";
  const hasOwnBuild = (value: unknown, name: string): boolean =>
    ["import", "require"].some((format) => {
      const own = targetUnder(value, [name, format, "default"]);
      const usual = [
        ["node", format, "default"],
        [format, "default"],
      ].map((others) => targetUnder(value, others));
      return typeof own === "string" && !isTypeScriptSource(own) && own !== (usual[1] ?? usual[0]);
    });
  // A browser that gets nothing has lost an entry, and that is reported as such.
  const named = [...new Set([...conditionsIn(old), ...conditionsIn(current)])].filter(
    (name) => !UNREMARKABLE.test(name) && !(name === "browser" && isShut(name)),
  );
  return named.filter((name) =>
    conditionsIn(current).includes(name)
      ? isShut(name) && typeof targetUnder(old, [name, "import", "require", "default"]) === "string"
      : hasOwnBuild(old, name),
  );
}

/** Whether the package has what Node would load. Of a checkout, that is not known. */
function hasCode(offer: Offer, subpath: string): boolean | undefined {
  const value = valueOf(offer, subpath);
  const targets = loadingConditions(value).flatMap(
    (condition) => targetUnder(value, ACTIVE_CONDITIONS[condition]) ?? [],
  );
  if (targets.length === 0) return false;
  if (!offer.isBuilt || !exportsMap(offer.manifest) || subpath.includes("*")) return undefined;
  return targets.every((target) => offer.files().has(`./${path.posix.normalize(target)}`));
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
  if (hasCode(before.offer, subpath) !== false && hasCode(after.offer, subpath) === false) {
    const isKnown = before.offer.isBuilt || loadingConditions(current).length === 0;
    if (isKnown) return [{ kind: "entry-unloadable" }];
  }
  const isDropped =
    requiredFormat(before.offer, subpath) === "commonjs" && requiredFormat(after.offer, subpath) === "module";
  return [
    ...(isDropped ? [{ kind: "commonjs-dropped" } as const] : []),
    ...withdrawnConditions(old, current).map((name) => ({ kind: "condition-removed", name }) as const),
  ];
}

/** How what is loaded at run time differs, for each key that the old package.json has. Types show none of this. */
export function loadingDifferences(before: Surface, after: Surface): PlacedDifference[] {
  return Object.keys(exportsMap(before.offer.manifest) ?? { ".": "" }).flatMap((subpath) =>
    entryChanges(before, after, subpath).map((change) => ({
      ...change,
      route: [],
      address: { scope: bareScope(subpath), path: [] },
    })),
  );
}
