import { valueTypeOf } from "../../compiler/package-views/entity-types.js";
import type { Entity } from "../../compiler/package-views/entity.js";
import type { Export } from "../../compiler/package-views/exports.js";
import { isIdentifier } from "../../core/strings.js";
import { ASSIGNED, GLOBAL_ENTRY, type Address, type Scope, type Surface } from "../surface/surface.js";
import type { Counterparts } from "./counterparts.js";
import type { Difference } from "./difference.js";
import type { Flow } from "./flow.js";
import { BREAKS_READERS } from "./harm.js";
import type { Meaning } from "./observation.js";

/** The old version's way to the export that a difference is in. */
interface Placement {
  readonly address: Address;
  /** The export in the old version; absent for one that is new, and for a whole entry. */
  readonly entity?: Entity | undefined;
  readonly meaning?: Meaning;
  /** What consumers do with the export in that meaning. */
  readonly flow?: Flow;
}

export type PlacedDifference = Difference & Placement;

/** One export in both versions. */
export interface ExportPair {
  readonly address: Address;
  readonly before: Entity;
  readonly after: Entity;
  readonly meanings: Meaning[];
}

type Exports = ReadonlyMap<string, Export>;

function meaningsOf({ entity, isTypeOnly }: Export): Meaning[] {
  return [
    ...(entity.isType ? (["type"] as const) : []),
    ...(entity.isValue && !isTypeOnly ? (["value"] as const) : []),
  ];
}

/** A value that is no export, but is used like one: a property of the object that a namespace or module has become. */
function propertyAsExport(holder: Entity | undefined, name: string): Export | undefined {
  const member = holder?.is("variable", "class", "enum", "const enum")
    ? valueTypeOf(holder)?.members.get(name)
    : undefined;
  return member && { entity: member.asEntity, isTypeOnly: false, isDeprecated: false };
}

/** An import cannot tell `export =` from `export default`, so each stands in for the other. */
function sameRoot(exports: Exports, name: string): Export | undefined {
  if (name === ASSIGNED) return exports.get("default");
  return name === "default" ? exports.get(ASSIGNED) : undefined;
}

/** Each member of an enum is a type too, as in `kind: Shape.Circle`, which that of a constant object is not. */
function lostMemberType(before: Entity, after: Entity): string | undefined {
  if (!before.is("enum", "const enum") || after.is("enum", "const enum") || !after.isType || !after.isValue)
    return undefined;
  return [...before.enumValues.keys()].find((name) => isIdentifier(name) && !after.exports.get(name)?.entity.isType);
}

/** Walks the exports of both versions side by side. */
export class Pairing {
  readonly pairs: ExportPair[] = [];
  readonly differences: PlacedDifference[] = [];
  private readonly counterparts: Counterparts;
  private readonly visited = new Map<Exports, Set<Exports>>();
  private readonly byEntity = new Map<Entity, ExportPair[]>();
  private readonly queue: [Address, Exports, Exports, Entity | undefined, Entity | undefined][] = [];

  constructor(before: Surface, after: Surface, counterparts: Counterparts) {
    this.counterparts = counterparts;
    this.pairScopes(before, after);
    for (const [address, olds, news, oldHolder, newHolder] of this.queue) {
      const seen = this.visited.get(olds) ?? new Set();
      if (!seen.has(news)) this.pairExports(address, olds, news, oldHolder, newHolder, after);
      this.visited.set(olds, seen.add(news));
    }
  }

  private pairScopes(before: Surface, after: Surface): void {
    const find = ({ scopes }: Surface, { entry, condition }: Scope): Scope | undefined =>
      scopes.find((scope) => scope.entry === entry && scope.condition === condition);
    const report = (kind: "entry-removed" | "entry-added", from: Surface, to: Surface): void => {
      const harm = kind === "entry-removed" ? BREAKS_READERS : undefined;
      const missing = from.scopes.filter((scope) => !find(to, scope));
      for (const scope of missing) {
        const isWhole = !to.scopes.some(({ entry }) => entry === scope.entry);
        if (isWhole && missing.find(({ entry }) => entry === scope.entry) !== scope) continue;
        this.differences.push({
          kind,
          ...(!isWhole && { condition: scope.condition }),
          route: [],
          harm,
          address: { scope, path: [] },
        });
      }
      for (const { subpath, specifier, files } of from.entries) {
        if (files.size > 0 || to.entries.some((entry) => entry.subpath === subpath)) continue;
        const scope: Scope = { entry: subpath, specifier, condition: "import", isAmbient: false, exports: new Map() };
        this.differences.push({ kind, route: [], harm, address: { scope, path: [] } });
      }
    };
    report("entry-removed", before, after);
    report("entry-added", after, before);
    for (const scope of before.scopes) {
      const partner = find(after, scope);
      if (partner === undefined) continue;
      const [oldRoot, newRoot] = [scope, partner].map(({ exports }) => exports.get(ASSIGNED)?.entity);
      this.queue.push([{ scope, path: [] }, scope.exports, partner.exports, oldRoot, newRoot]);
      // Only `require` can tell that `export =` has become `export default`.
      if (scope.condition === "require" && oldRoot && !newRoot && oldRoot.is("function", "class", "variable")) {
        this.differences.push({
          kind: "assignment-removed",
          harm: BREAKS_READERS,
          route: [],
          address: { scope, path: [ASSIGNED] },
          entity: oldRoot,
          meaning: "value",
        });
      }
    }
  }

  private pairExports(
    { scope, path }: Address,
    olds: Exports,
    news: Exports,
    oldHolder: Entity | undefined,
    newHolder: Entity | undefined,
    after: Surface,
  ): void {
    for (const [name, old] of olds) {
      const address = { scope, path: [...path, name] };
      const global =
        scope.entry === GLOBAL_ENTRY && path.length === 0 && !news.has(name) ? after.program.global(name) : undefined;
      const current =
        news.get(name) ??
        sameRoot(news, name) ??
        propertyAsExport(newHolder, name) ??
        (global && { ...old, entity: global });
      if (current) this.pairExport(address, old, current);
      else if (name !== ASSIGNED || (scope.condition !== "require" && old.entity.is("function", "class", "variable"))) {
        this.differences.push({
          kind: "export-removed",
          harm: BREAKS_READERS,
          route: [],
          address,
          entity: old.entity,
          meaning: meaningsOf(old).at(-1) ?? "type",
        });
      }
    }
    for (const name of news.keys()) {
      if (
        olds.has(name) ||
        sameRoot(olds, name) ||
        propertyAsExport(oldHolder, name) ||
        (name === ASSIGNED && !news.get(name)?.entity.is("function", "class", "variable"))
      )
        continue;
      this.differences.push({ kind: "export-added", route: [], address: { scope, path: [...path, name] } });
    }
  }

  private pairExport(address: Address, old: Export, current: Export): void {
    const [before, after] = [old.entity, current.entity];
    const about = { route: [], address, entity: before };
    // What cannot be resolved has no meanings to compare; the missing module is reported instead.
    if (before.origin === "unresolved" || after.origin === "unresolved") return;
    const [was, is] = [meaningsOf(old), meaningsOf(current)];
    for (const meaning of was.filter((kept) => !is.includes(kept))) {
      this.differences.push({
        kind: meaning === "type" ? "type-removed" : "value-removed",
        harm: BREAKS_READERS,
        meaning,
        ...about,
      });
    }
    const gained = is.find((meaning) => !was.includes(meaning));
    if (gained) this.differences.push({ kind: "export-added", gained, ...about });
    if (current.isDeprecated && !old.isDeprecated && !before.marks.includes("deprecated"))
      this.differences.push({ kind: "deprecated", ...about });

    const meanings = was.filter((meaning) => is.includes(meaning) || (meaning === "value" && after.isValue));
    const known = this.byEntity.get(before)?.find((pair) => pair.after === after);
    if (known) known.meanings.push(...meanings.filter((meaning) => !known.meanings.includes(meaning)));
    if (!this.counterparts.pair(before, after)) return;
    const lostType = lostMemberType(before, after);
    if (lostType !== undefined) {
      const at = { ...address, path: [...address.path, lostType] };
      this.differences.push({ kind: "type-removed", harm: BREAKS_READERS, meaning: "type", ...about, address: at });
    }
    const pair = { address, before, after, meanings };
    this.pairs.push(pair);
    this.byEntity.set(before, [...(this.byEntity.get(before) ?? []), pair]);
    const isContainer =
      (before.is("namespace") || after.is("namespace")) &&
      before.origin !== "platform" &&
      address.path.at(-1) !== ASSIGNED;
    if (isContainer) this.queue.push([address, before.exports, after.exports, before, after]);
  }
}
