import { readAmbient } from "../../compiler/package-views/ambient.js";
import type { Condition, Consumer, InstalledPackage } from "../../compiler/package-views/consumer.js";
import type { Entity } from "../../compiler/package-views/entity.js";
import { assignedEntity, plainExport, type Export } from "../../compiler/package-views/exports.js";
import type { PackageProgram } from "../../compiler/package-views/package-program.js";
import { TypepactError } from "../../core/errors.js";
import { readManifest } from "../../core/manifest.js";
import type { JsonObject } from "../../core/read.js";
import { compareText } from "../../core/strings.js";
import type { UndecidedChange } from "../change.js";
import { withoutCopies, type WithoutCopies } from "./copies.js";
import { EntryResolver, type Entry } from "./entries.js";
import { exclusionsOf, type Exclusions } from "./exclusions.js";
import { exportsMap } from "./exports-map.js";
import { lacksCode, offerAt, type Offer } from "./offer.js";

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
  /** Set for an entry that has exports, all of them `@internal`. */
  readonly isInternal?: boolean;
  /** Set for an entry that only a pattern of `exports` takes in. */
  readonly isByPattern?: boolean;
}

/** How a consumer names something. */
export interface Address {
  readonly scope: Scope;
  readonly path: readonly string[];
}

/** All that one version of a package offers. */
export interface Surface {
  readonly installed: InstalledPackage;
  readonly label: string;
  readonly offer: Offer;
  readonly exclusions: Exclusions;
  /** The entries that were passed over, as their declarations are broken. */
  readonly passedOver: readonly UndecidedChange[];
  readonly consumer: Consumer;
  readonly program: PackageProgram;
  readonly entries: readonly Entry[];
  /** The subpaths that `leavesOut` refused. */
  readonly leftOut: ReadonlySet<string>;
  readonly scopes: readonly Scope[];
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
  /** Changes the subpaths that the package lists. */
  readonly respell?: (subpaths: readonly string[]) => readonly string[];
  /** Says of an entry that it is none to compare. */
  readonly leavesOut?: ((entry: Entry) => boolean) | undefined;
  /** Whether to read a declaration file once where the builds for `import` and `require` both have it. */
  readonly skipsCopies?: boolean;
  /** The package.json that leads to the declaration files, if not the one beside them. */
  readonly manifest?: JsonObject;
  readonly offer?: Offer;
  readonly exclusions?: Exclusions;
}

const exportsByModule = new WeakMap<Entity, ReadonlyMap<string, Export>>();

function exportsOfModule(module: Entity): ReadonlyMap<string, Export> {
  const known = exportsByModule.get(module);
  if (known) return known;
  const assigned = assignedEntity(module);
  const root: [string, Export][] = assigned ? [[ASSIGNED, plainExport(assigned)]] : [];
  const exports = new Map([...root, ...module.exports]);
  exportsByModule.set(module, exports);
  return exports;
}

function scopesOf(program: PackageProgram, entries: readonly Entry[], isMapped: boolean): Scope[] {
  const { globals, modules } = readAmbient(program);
  const moduleAt = program.modulesAt(entries.flatMap(({ files }) => [...files.values()]));
  program.exports.read([...moduleAt.values(), ...modules.values()].flatMap((module) => module ?? []));
  const ofEntries = entries.flatMap(({ subpath, specifier, files, isListed }) =>
    Array.from(files, ([condition, file]): Scope => {
      const module = moduleAt.get(file) ?? modules.get(specifier);
      return {
        entry: subpath,
        specifier,
        condition,
        isAmbient: false,
        exports: module ? exportsOfModule(module) : NO_EXPORTS,
        isInternal: module !== undefined && program.exports.hasOnlyInternal(module),
        isByPattern: isMapped && !isListed,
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

/** The place of something that has no exports, such as a command or a style sheet. */
export function bareScope(entry: string): Scope {
  return { entry, specifier: undefined, condition: "import", isAmbient: false, exports: NO_EXPORTS };
}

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
export function namedBy({ syntax }: Entity): Entity[] {
  return syntax
    .flatMap((one) => one.parts())
    .flatMap(({ references }) => references.flatMap(({ target }) => target ?? []));
}

/** The same, and what it exports as a namespace. */
export function referencedBy(entity: Entity): Entity[] {
  return [...namedBy(entity), ...Array.from(entity.exports.values(), (exported) => exported.entity)];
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

type Opened = Pick<Surface, "program" | "entries" | "passedOver">;

/** A file that only a pattern or `--deep` takes for an entry may be broken on purpose, to stop older compilers. */
function openEntries(
  consumer: Consumer,
  { entries, detours }: WithoutCopies,
  label: string,
  exclusions: Exclusions,
): Opened {
  const files = [...new Set(entries.flatMap((entry) => [...entry.files.values()]))];
  const program = consumer.open(files, exclusions.hasName, detours);
  const broken = consumer.syntaxErrors(program);
  const [first] = broken.values();
  if (first === undefined) return { program, entries, passedOver: [] };
  const faultOf = (entry: Entry): string | undefined =>
    entry.isListed ? undefined : [...entry.files.values()].flatMap((file) => broken.get(file) ?? [])[0];
  const sound = entries.filter((entry) => faultOf(entry) === undefined);
  if (sound.length === entries.length || sound.every((entry) => entry.files.size === 0))
    throw new TypepactError(`${label} has a broken declaration file, ${first} Mend or rebuild it.`);
  const passedOver = entries
    .filter((entry) => !sound.includes(entry))
    .map((entry) => ({
      entry: entry.subpath,
      path: "",
      message: `${entry.subpath} is not read in ${label}, as its declarations are broken, ${faultOf(entry)} Mend them, or leave it out with api.exclude.`,
    }));
  const opened = openEntries(consumer, { entries: sound, detours }, label, exclusions);
  return { ...opened, passedOver: [...passedOver, ...opened.passedOver] };
}

/** An application has none, nor has a package of plain JavaScript. */
export function hasTypes({ entries }: Surface): boolean {
  return entries.some(({ files }) => files.size > 0);
}

export function readSurface(consumer: Consumer, installed: InstalledPackage, options: SurfaceOptions): Surface {
  const { label, deep, alsoSubpaths = [], respell = (own) => own, leavesOut } = options;
  const {
    manifest = readManifest(installed.root) ?? {},
    offer = offerAt(installed.root),
    exclusions = exclusionsOf(),
  } = options;
  const resolver = new EntryResolver(installed, manifest, consumer);
  const subpaths = [...new Set([...respell(resolver.subpaths(deep)), ...alsoSubpaths])];
  const found = resolver.resolve(subpaths.filter((subpath) => !exclusions.hasEntry(subpath)));
  const leftOut = new Set(found.filter((entry) => leavesOut?.(entry)).map(({ subpath }) => subpath));
  const wanted = found.filter(({ subpath }) => !leftOut.has(subpath));
  const toRead = options.skipsCopies ? withoutCopies(wanted, consumer) : { entries: wanted, detours: [] };
  const opened = openEntries(consumer, toRead, label, exclusions);
  const scopes = scopesOf(opened.program, opened.entries, exportsMap(manifest) !== undefined);
  const addresses = addressesOf(opened.program, scopes);
  const depths = depthsFrom(opened.program, addresses.keys());
  return {
    ...opened,
    passedOver: opened.passedOver.filter(({ entry }) => !lacksCode(offer, entry)),
    installed,
    label,
    offer,
    exclusions,
    consumer,
    leftOut,
    scopes,
    addresses,
    reachable: new Set(depths.keys()),
    depths,
  };
}
