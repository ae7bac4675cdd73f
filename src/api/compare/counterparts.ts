import path from "node:path";
import type { Entity } from "../../compiler/package-views/entity.js";
import { isKeys } from "../../compiler/package-views/reference-places.js";
import type { Syntax } from "../../compiler/package-views/syntax.js";
import { readTextIfPresent } from "../../core/read.js";
import type { Surface } from "../surface/surface.js";

type Pair = readonly [Entity, Entity];

// In a package that computes its types, following a change up through layer on layer of hidden generics makes
// the compiler instantiate them all, for minutes.
const MOST_HIDDEN_GENERICS = 40;
const REMOTE_DEPTH = 2;

export function isGeneric(entity: Entity): boolean {
  return entity.isType && entity.syntax.some(({ typeParameterNames }) => typeParameterNames.length > 0);
}

function declaredName(entity: Entity): string {
  return entity.name === "default" ? (entity.defaultName ?? entity.name) : entity.plainName;
}

/** Values for pairs of an old and a new entity. */
class PairMap<Value> {
  private readonly rows = new Map<Entity, Map<Entity, Value>>();

  get([before, after]: Pair): Value | undefined {
    return this.rows.get(before)?.get(after);
  }

  set([before, after]: Pair, value: Value): void {
    this.rows.set(before, (this.rows.get(before) ?? new Map<Entity, Value>()).set(after, value));
  }
}

const manifests = new WeakMap<Entity, string | undefined>();

function manifestTextOf(entity: Entity): string | undefined {
  const root = /^.*\/node_modules\/(@[^/]+\/)?[^/]+/.exec(entity.file?.fileName ?? "")?.[0];
  if (!manifests.has(entity)) manifests.set(entity, root && readTextIfPresent(path.join(root, "package.json")));
  return manifests.get(entity);
}

function isSameRelease(before: Entity, after: Entity): boolean {
  if (before.origin !== "dependency" || after.origin !== "dependency" || before.name !== after.name) return false;
  return (
    before.file?.fileName === after.file?.fileName ||
    (before.file?.text === after.file?.text && manifestTextOf(before) === manifestTextOf(after))
  );
}

/** An object has other members once the union that names its keys has other cases, even if that union is an export. */
function hasOtherKeys(before: readonly Syntax[], after: readonly Syntax[]): boolean {
  const keysIn = (parts: readonly Syntax[]): Syntax[] =>
    parts
      .flatMap(({ references }) => references.filter((one) => one.target?.origin === "own" && isKeys(one)))
      .flatMap(({ target }) => target?.syntax.flatMap((syntax) => syntax.parts()) ?? []);
  const olds = keysIn(before);
  const news = olds.length > 0 ? keysIn(after) : [];
  return olds.length !== news.length || olds.some((part, index) => !news[index]?.isLike(part));
}

/** The pairs that must be counterparts for two pieces of syntax to mean the same; nothing if their text differs. */
function syntaxConditions(before: readonly Syntax[], after: readonly Syntax[]): Pair[] | undefined {
  if (before.length !== after.length || !before.every((part, index) => after[index]?.isLike(part))) return undefined;
  const targets = (parts: readonly Syntax[]): Entity[] =>
    parts.flatMap(({ references }) => references.flatMap(({ target }) => target ?? []));
  const newTargets = targets(after);
  if (hasOtherKeys(before, after)) return undefined;
  return targets(before).map((target, index) => [target, newTargets[index] ?? target]);
}

function entityConditions([before, after]: Pair, withExports: boolean): Pair[] | undefined {
  const conditions = syntaxConditions(
    before.syntax.flatMap((syntax) => syntax.parts()),
    after.syntax.flatMap((syntax) => syntax.parts()),
  );
  if (conditions === undefined || !withExports) return conditions;
  for (const [name, { entity }] of before.exports) {
    const other = after.exports.get(name)?.entity;
    if (other === undefined) return undefined;
    conditions.push([entity, other]);
  }
  return before.exports.size === after.exports.size ? conditions : undefined;
}

/**
 * Knows when a name in the old version and one in the new stand for the same thing, so that what uses them has not
 * changed: both are one export, whose changes are reported there; or they are hidden, and unchanged all the way down.
 */
export class Counterparts {
  private readonly exported = new PairMap<true>();
  private readonly identities = new Map<Entity, string>();
  private readonly unchanged = new PairMap<boolean>();

  /** Changed hidden types that are compared once, on their own, rather than wherever they are used. */
  readonly setAside: Pair[] = [];
  private readonly surfaces: readonly [Surface, Surface];
  /** Whether the package computes its types through layers of hidden generics, which are slow to look into. */
  readonly isIntricate: boolean;

  constructor(before: Surface, after: Surface) {
    this.surfaces = [before, after];
    this.isIntricate =
      [...before.depths].filter(([entity, depth]) => depth > 0 && isGeneric(entity)).length > MOST_HIDDEN_GENERICS;
  }

  /** Whether a hidden name of the old version is gone, and one of the new version was not there before. */
  isRename(before: string, after: string): boolean {
    const named = (surface: Surface, name: string): Entity | undefined =>
      [...surface.reachable].find((entity) => entity.name === name);
    const [old, current] = this.surfaces;
    const was = named(old, before);
    return (
      was !== undefined &&
      !this.survives(was) &&
      named(current, before) === undefined &&
      named(old, after) === undefined
    );
  }

  private isRemote([before, after]: Pair): boolean {
    const depth = this.surfaces[0].depths.get(before) ?? 0;
    return this.isIntricate && depth >= REMOTE_DEPTH && isGeneric(before) && this.isNamesake(before, after);
  }

  /** Records two entities as one export; false if that was known. */
  pair(before: Entity, after: Entity): boolean {
    if (this.isExport(before, after)) return false;
    this.exported.set([before, after], true);
    const identity = this.identities.get(before) ?? this.identities.get(after) ?? `#${this.identities.size}`;
    this.identities.set(before, identity).set(after, identity);
    return true;
  }

  isExport(before: Entity, after: Entity): boolean {
    return this.exported.get([before, after]) === true;
  }

  survives(entity: Entity): boolean {
    return this.identities.has(entity);
  }

  /** For what the compiler relates by name, such as an enum: whether these are two versions of one declaration. */
  isNamesake(before: Entity, after: Entity): boolean {
    if (this.survives(before) && this.survives(after))
      return this.identities.get(before) === this.identities.get(after);
    // A bundler gives a default export back the name that it was declared with.
    const isSame = before.plainName === after.plainName || declaredName(before) === declaredName(after);
    return isSame && (before.origin === "platform") === (after.origin === "platform");
  }

  areCounterparts(before: Entity, after: Entity): boolean {
    const pair: Pair = [before, after];
    if (this.verdict(pair) === undefined) this.explore(pair);
    return this.verdict(pair) === true;
  }

  isSameSyntax(before: readonly Syntax[], after: readonly Syntax[]): boolean {
    return syntaxConditions(before, after)?.every((pair) => this.areCounterparts(...pair)) ?? false;
  }

  /** Whether an export itself needs no comparing. */
  isUnchanged(before: Entity, after: Entity): boolean {
    if (before.origin === "platform" || after.origin === "platform")
      return before.qualifiedName === after.qualifiedName;
    return (
      isSameRelease(before, after) ||
      (entityConditions([before, after], false)?.every((pair) => this.areCounterparts(...pair)) ?? false)
    );
  }

  /**
   * For an export that is written as it was: the hidden types behind it that are not, and in which all its changes lie.
   * Nothing if its own text differs.
   */
  changedBehind(before: Entity, after: Entity): Pair[] | undefined {
    const pending = entityConditions([before, after], false);
    if (pending === undefined) return undefined;
    const seen = new PairMap<true>();
    const changed: Pair[] = [];
    for (const pair of pending) {
      if (seen.get(pair) || this.areCounterparts(...pair)) continue;
      // The name now stands for another declaration, which is a change of whatever uses it.
      if (!this.isNamesake(...pair) || pair[0].origin === "platform") return undefined;
      seen.set(pair, true);
      const conditions = entityConditions(pair, true);
      if (conditions === undefined) changed.push(pair);
      else pending.push(...conditions);
    }
    return changed;
  }

  private verdict(pair: Pair): boolean | undefined {
    const [before, after] = pair;
    const known = this.exported.get(pair) ?? this.unchanged.get(pair);
    if (known !== undefined) return known;
    const isGiven = (entity: Entity): boolean =>
      entity.origin === "platform" || entity.origin === "unresolved" || entity.isAugmented;
    if (isGiven(before) || isGiven(after))
      this.unchanged.set(pair, isGiven(before) && isGiven(after) && before.qualifiedName === after.qualifiedName);
    else if (this.survives(before) && this.survives(after)) this.unchanged.set(pair, this.isNamesake(before, after));
    else if (isSameRelease(before, after)) this.unchanged.set(pair, true);
    return this.unchanged.get(pair);
  }

  /** Hidden types may refer to each other, so all that are reached count as unchanged until a change spreads to them. */
  private explore(start: Pair): void {
    const dependents = new PairMap<Pair[]>();
    const reached: Pair[] = [];
    const changed: Pair[] = [];
    dependents.set(start, []);
    for (let wave = [start]; wave.length > 0;) {
      const next: Pair[] = [];
      for (const side of [0, 1] as const) start[side].program.resolveReferences(wave.map((pair) => pair[side]));
      for (const pair of wave) {
        reached.push(pair);
        const conditions = entityConditions(pair, true);
        if (conditions === undefined && this.isRemote(pair)) this.setAside.push(pair);
        else if (conditions === undefined || conditions.some((condition) => this.verdict(condition) === false))
          changed.push(pair);
        else {
          for (const condition of conditions.filter((candidate) => this.verdict(candidate) === undefined)) {
            const waiting = dependents.get(condition) ?? [];
            if (dependents.get(condition) === undefined) next.push(condition);
            waiting.push(pair);
            dependents.set(condition, waiting);
          }
        }
      }
      wave = next;
    }
    for (const pair of reached) this.unchanged.set(pair, true);
    for (const pair of changed) {
      if (this.unchanged.get(pair) === false) continue;
      this.unchanged.set(pair, false);
      for (const dependent of dependents.get(pair) ?? []) changed.push(dependent);
    }
  }
}
