import { readAmbient } from "../../compiler/package-views/ambient.js";
import type { Condition, Consumer, InstalledPackage } from "../../compiler/package-views/consumer.js";
import type { Entity } from "../../compiler/package-views/entity.js";
import { assignedEntity, type Export } from "../../compiler/package-views/exports.js";
import type { PackageProgram } from "../../compiler/package-views/package-program.js";
import { NotApplicable, TypepactError } from "../../core/errors.js";
import { readManifest } from "../../core/manifest.js";
import { objectOrEmpty, type JsonObject } from "../../core/read.js";
import { compareText } from "../../core/strings.js";
import { EntryResolver, type Entry } from "./entries.js";

/** A package gives its users no types, as an application does not. */
export class NoTypes extends NotApplicable {}

/** The name under which a module's `export =` is listed among its exports. */
export const ASSIGNED = "export=";

export const GLOBAL_ENTRY = "global";

/** A set of names that consumers reach in one way: an entry under one condition, a declared module, or the globals. */
export interface Scope {
  /** A subpath, the specifier of a declared module, or `global`. */
  readonly entry: string;
  /** What to import it by. Globals need no import. */
  readonly specifier: string | undefined;
  readonly condition: Condition;
  /** Whether the package must be imported first, so that its declarations are loaded. */
  readonly isAmbient: boolean;
  readonly exports: ReadonlyMap<string, Export>;
}

/** How a consumer names something. */
export interface Address {
  readonly scope: Scope;
  readonly path: readonly string[];
}

/** All that one version of a package offers. */
export interface Surface {
  readonly installed: InstalledPackage;
  readonly manifest: JsonObject;
  readonly consumer: Consumer;
  readonly program: PackageProgram;
  readonly entries: readonly Entry[];
  readonly scopes: readonly Scope[];
  readonly bins: readonly string[];
  /** The shortest address of everything that is exported. */
  readonly addresses: ReadonlyMap<Entity, Address>;
  /** What is exported, and all the package's own declarations that it refers to. */
  readonly reachable: ReadonlySet<Entity>;
  /** For each of those, how many references it is from an export. */
  readonly depths: ReadonlyMap<Entity, number>;
}

export interface SurfaceOptions {
  /** Names the package in messages. */
  readonly label: string;
  readonly deep: boolean;
  /** Subpaths to look for besides those that the package lists, as an earlier version had them. */
  readonly alsoSubpaths?: readonly string[];
}

const exportsByModule = new WeakMap<Entity, ReadonlyMap<string, Export>>();

function exportsOfModule(module: Entity): ReadonlyMap<string, Export> {
  const known = exportsByModule.get(module);
  if (known) return known;
  const assigned = assignedEntity(module);
  const root: [string, Export][] = assigned
    ? [[ASSIGNED, { entity: assigned, isTypeOnly: false, isDeprecated: false }]]
    : [];
  const exports = new Map([...root, ...module.exports]);
  exportsByModule.set(module, exports);
  return exports;
}

function scopesOf(program: PackageProgram, entries: readonly Entry[]): Scope[] {
  const { globals, modules } = readAmbient(program);
  const moduleAt = program.modulesAt(entries.flatMap(({ files }) => [...files.values()]));
  program.exports.read([...moduleAt.values(), ...modules.values()].flatMap((module) => module ?? []));
  const ofEntries = entries.flatMap(({ subpath, specifier, files }) =>
    Array.from(files, ([condition, file]): Scope => {
      const module = moduleAt.get(file) ?? modules.get(specifier);
      return {
        entry: subpath,
        specifier,
        condition,
        isAmbient: false,
        exports: module ? exportsOfModule(module) : NO_EXPORTS,
      };
    }),
  );
  const declared = [...modules]
    .filter(([specifier]) => !entries.some((entry) => entry.specifier === specifier))
    .sort(([a], [b]) => compareText(a, b));
  return [
    ...ofEntries,
    ...declared.map(([specifier, module]): Scope => ({
      entry: specifier,
      specifier,
      condition: "import",
      isAmbient: true,
      exports: exportsOfModule(module),
    })),
    { entry: GLOBAL_ENTRY, specifier: undefined, condition: "import", isAmbient: true, exports: globals },
  ];
}

const NO_EXPORTS: ReadonlyMap<string, Export> = new Map();

function addressesOf(program: PackageProgram, scopes: readonly Scope[]): Map<Entity, Address> {
  const addresses = new Map<Entity, Address>();
  let level = scopes.map((scope) => ({ scope, path: new Array<string>(), exports: scope.exports }));
  while (level.length > 0) {
    const namespaces = new Map<Entity, { scope: Scope; path: string[] }>();
    for (const { scope, path, exports } of level) {
      // A name of its own says more than `default`.
      const names = [...exports]
        .filter(([, { entity }]) => !addresses.has(entity))
        .sort(([a], [b]) => Number(a === "default") - Number(b === "default") || compareText(a, b));
      for (const [name, { entity }] of names) {
        if (addresses.has(entity)) continue;
        const address = { scope, path: [...path, name] };
        addresses.set(entity, address);
        if (entity.is("namespace") && entity.origin !== "platform") namespaces.set(entity, address);
      }
    }
    program.exports.read(namespaces.keys());
    level = Array.from(namespaces, ([{ exports }, address]) => ({ ...address, exports }));
  }
  return addresses;
}

/** What an entity's declarations name. Its references must have been resolved. */
function referencedBy(entity: Entity): Entity[] {
  const named = entity.syntax
    .flatMap((syntax) => syntax.parts())
    .flatMap(({ references }) => references.flatMap(({ target }) => target ?? []));
  return [...named, ...Array.from(entity.exports.values(), (exported) => exported.entity)];
}

function depthsFrom(program: PackageProgram, exported: Iterable<Entity>): Map<Entity, number> {
  const depths = new Map<Entity, number>();
  let wave = [...exported].filter(({ origin }) => origin !== "platform");
  for (let depth = 0; wave.length > 0; depth++) {
    for (const entity of wave) depths.set(entity, depth);
    program.resolveReferences(wave);
    program.exports.read(wave);
    wave = [...new Set(wave.flatMap(referencedBy))].filter((entity) => entity.origin === "own" && !depths.has(entity));
  }
  return depths;
}

/** A file that only a pattern or `--deep` takes for an entry may be broken on purpose, to stop older compilers. */
function openEntries(
  consumer: Consumer,
  entries: readonly Entry[],
  label: string,
): { readonly program: PackageProgram; readonly entries: readonly Entry[] } {
  const files = [...new Set(entries.flatMap((entry) => [...entry.files.values()]))];
  if (files.length === 0) {
    throw new NoTypes(
      `${label} has no types: no entry of its package.json leads to a declaration file; give it "types" or "exports", or name its @types package`,
    );
  }
  const program = consumer.open(files);
  const broken = consumer.syntaxErrors(program);
  const [first] = broken.values();
  if (first === undefined) return { program, entries };
  const sound = entries.filter(
    (entry) => entry.isListed || ![...entry.files.values()].some((file) => broken.has(file)),
  );
  if (sound.length < entries.length && sound.some((entry) => entry.files.size > 0))
    return openEntries(consumer, sound, label);
  throw new TypepactError(`${label} has a broken declaration file, ${first} Mend or rebuild it.`);
}

function binsOf({ bin }: JsonObject, name: string): string[] {
  return typeof bin === "string" ? [name.replace(/^@.*\//, "")] : Object.keys(objectOrEmpty(bin)).sort(compareText);
}

export function readSurface(
  consumer: Consumer,
  installed: InstalledPackage,
  { label, deep, alsoSubpaths = [] }: SurfaceOptions,
): Surface {
  const manifest = readManifest(installed.root) ?? {};
  const resolver = new EntryResolver(installed, manifest, consumer);
  const subpaths = [...new Set([...resolver.subpaths(deep), ...alsoSubpaths])];
  const { program, entries } = openEntries(consumer, resolver.resolve(subpaths), label);
  const scopes = scopesOf(program, entries);
  const addresses = addressesOf(program, scopes);
  const depths = depthsFrom(program, addresses.keys());
  const bins = binsOf(manifest, installed.name);
  return {
    installed,
    manifest,
    consumer,
    program,
    entries,
    scopes,
    bins,
    addresses,
    reachable: new Set(depths.keys()),
    depths,
  };
}
