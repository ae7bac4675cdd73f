import { valueTypeOf } from "../../compiler/package-views/entity-types.js";
import type { Entity } from "../../compiler/package-views/entity.js";
import { isDeprecated, plainExport, type Export } from "../../compiler/package-views/exports.js";
import { isIdentifier } from "../../core/strings.js";
import { forwardedTo } from "../surface/forwarding.js";
import { ASSIGNED, GLOBAL_ENTRY, type Address, type Scope, type Surface } from "../surface/surface.js";
import type { Counterparts } from "./counterparts.js";
import { entryDifferences, partnerIn } from "./entries.js";
import { BREAKS_READERS } from "./harm.js";
import { demotion } from "./modifiers.js";
import type { Meaning } from "./observation.js";
import type { ExportPair, PlacedDifference } from "./placement.js";
import { marksOfExport } from "./standing.js";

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
  return member && plainExport(member.asEntity);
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

/**
 * A checkout with two formats has one source for both, and its bundler decides whether `require` gets `export =`.
 * So a build that has one cannot be held against it. What it exports is compared under `import`.
 */
function isLeftToBundler(checkout: Surface, built: Surface, scope: Scope): boolean {
  if (scope.condition !== "require" || !checkout.installed.sourceOf || built.installed.sourceOf) return false;
  const own = partnerIn(checkout, scope)?.exports;
  if (own?.has(ASSIGNED) || !partnerIn(built, scope)?.exports.has(ASSIGNED)) return false;
  const isDual = JSON.stringify(checkout.offer.manifest["exports"] ?? "").includes('"require":');
  return (
    isDual &&
    partnerIn(checkout, { ...scope, condition: "import" })?.exports === own &&
    partnerIn(built, { ...scope, condition: "import" }) !== undefined
  );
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
    this.differences.push(...entryDifferences(before, after));
    // What conditions share is paired once, by its shortest path, which an `export =` makes shorter for `require` alone.
    const isLate = ({ condition, exports }: Scope): boolean => condition !== "import" && exports.has(ASSIGNED);
    for (const scopes of [before.scopes.filter((scope) => !isLate(scope)), before.scopes.filter(isLate)]) {
      this.pairScopes(scopes, before, after);
      this.walk(after);
    }
    const rank = ({ address }: ExportPair): number => Number(address.scope.condition !== "import");
    this.pairs.push(...this.pairs.toSorted((a, b) => rank(a) - rank(b)).flatMap((pair) => this.pairBehind(pair)));
  }

  private walk(after: Surface): void {
    for (const [address, olds, news, oldHolder, newHolder] of this.queue) {
      const seen = this.visited.get(olds) ?? new Set();
      if (!seen.has(news)) this.pairExports(address, olds, news, oldHolder, newHolder, after);
      this.visited.set(olds, seen.add(news));
    }
    this.queue.length = 0;
  }

  /** What an alias only forwards to is an export too, and so is compared once instead of wherever it is used. */
  private pairBehind(alias: ExportPair): ExportPair[] {
    const [before, after] = [forwardedTo(alias.before), forwardedTo(alias.after)];
    const { counterparts } = this;
    if (!before || !after || counterparts.survives(before) || counterparts.survives(after)) return [];
    counterparts.pair(before, after);
    return [{ address: alias.address, before, after, meanings: ["type"], isForwarded: true }];
  }

  private pairScopes(scopes: readonly Scope[], before: Surface, after: Surface): void {
    for (const scope of scopes) {
      const partner = partnerIn(after, scope);
      if (partner === undefined || isLeftToBundler(before, after, scope) || isLeftToBundler(after, before, scope))
        continue;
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
    if (isDeprecated(current) && !marksOfExport(old).includes("deprecated"))
      this.differences.push({ kind: "deprecated", ...about });
    this.differences.push(...demotion(marksOfExport(old), marksOfExport(current)).map((one) => ({ ...one, ...about })));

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
