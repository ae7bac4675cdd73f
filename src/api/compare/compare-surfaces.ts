import type { Entity } from "../../compiler/package-views/entity.js";
import type { UndecidedChange } from "../change.js";
import { bareScope, type Surface } from "../surface/surface.js";
import { usageOf, type Usage } from "../surface/usage.js";
import { assetDifferences } from "./assets.js";
import { binDifferences } from "./bins.js";
import { Comparer, TooCostly } from "./comparer.js";
import { Counterparts, isGeneric } from "./counterparts.js";
import { isHarmful, overruled, type Step } from "./difference.js";
import { compareEntities } from "./entities.js";
import { loadingDifferences } from "./loading.js";
import { nameOf } from "./observation.js";
import { Pairing } from "./pairing.js";
import { defaultDifferences } from "./parameter-defaults.js";
import type { ExportPair, PlacedDifference } from "./placement.js";
import { requirementDifferences } from "./requirements.js";
import { stageOf, withMarks } from "./standing.js";

export interface Compared {
  readonly differences: readonly PlacedDifference[];
  readonly undecided: readonly UndecidedChange[];
  /** The old declarations that the undecided are about. */
  readonly unsettled: readonly Entity[];
  readonly pairs: readonly ExportPair[];
  /** The old declarations that are not what they were, whether or not a difference was found. */
  readonly changed: readonly Entity[];
  readonly counterparts: Counterparts;
  readonly usage: () => Usage;
}

/** A method or a member of a class that is keyed by a symbol which nobody can import is as good as private. */
function excuseSecrets(differences: readonly PlacedDifference[], { addresses }: Surface): PlacedDifference[] {
  const isSecret = (step: Step): boolean => {
    if (step.at !== "member" || !step.member.isSymbol) return false;
    const { computedName = "", form, owner } = step.member;
    if (computedName.startsWith("Symbol.") || (form !== "method" && !owner?.is("class"))) return false;
    const name = computedName.split(".").at(-1);
    return ![...addresses.keys()].some((entity) => entity.name === name);
  };
  return differences.map((difference) =>
    isHarmful(difference) && difference.route.some(isSecret)
      ? overruled(difference, { withoutWitness: "unreported" })
      : difference,
  );
}

/** A tag is not new within what had one. Nor is it where only one of an export's builds had lost the comment. */
function isOldNews(difference: PlacedDifference, pairs: readonly ExportPair[]): boolean {
  const { kind, route, entity } = difference;
  if (kind === "demoted") return stageOf(difference) !== undefined;
  if (kind !== "deprecated" || route.length > 0 || nameOf(difference) !== undefined) return false;
  const successors = pairs.filter(({ before }) => before === entity).map(({ after }) => after);
  return pairs.some(({ before, after }) => successors.includes(after) && before.marks.includes("deprecated"));
}

/** Pairs the exports of two versions, and compares those whose text or references changed. */
export function compareSurfaces(before: Surface, after: Surface): Compared {
  let cachedUsage: Usage | undefined;
  const usage = (): Usage => (cachedUsage ??= usageOf(before));
  const counterparts = new Counterparts(before, after);
  const comparer = new Comparer(counterparts, usage);
  const pairing = new Pairing(before, after, counterparts);
  const differences = [
    ...pairing.differences,
    ...binDifferences(before.offer.manifest, after.offer.manifest),
    ...requirementDifferences(before.offer.manifest, after.offer.manifest),
    ...loadingDifferences(before, after),
    ...assetDifferences(before, after),
    ...defaultDifferences(before, after, pairing.pairs),
  ];
  const undecided: UndecidedChange[] = [];
  const unsettled: Entity[] = [];
  const giveUp = ({ address: { scope, path }, before: entity }: ExportPair, reason: string): void => {
    const name = path.join(".");
    undecided.push({ entry: scope.entry, path: name, message: `${name} ${reason}; review it by hand` });
    unsettled.push(entity);
  };
  const compare = (pair: ExportPair): PlacedDifference[] => {
    const { address, before: entity, after: successor, meanings, isForwarded } = pair;
    try {
      const found = compareEntities(comparer, entity, successor, meanings);
      return found.map((difference) => ({ ...difference, address, entity, isForwarded }));
    } catch (error) {
      if (!(error instanceof TooCostly)) throw error;
      const behind = counterparts.changedBehind(entity, successor);
      if (behind === undefined) giveUp(pair, "changed, but is too costly to compare");
      else counterparts.setAside.push(...behind);
      return [];
    }
  };

  const { pairs } = pairing;
  const changedPairs = pairs.filter((pair) => !counterparts.isUnchanged(pair.before, pair.after));
  for (const pair of changedPairs) differences.push(...compare(pair));
  const done = new Set<Entity>();
  for (const [entity, successor] of counterparts.setAside) {
    if (done.has(entity)) continue;
    done.add(entity);
    const address = { scope: bareScope("."), path: entity.nestedName.split(".") };
    const pair: ExportPair = {
      address,
      before: entity,
      after: successor,
      meanings: [entity.isType ? "type" : "value"],
    };
    const found = compare(pair);
    if (isGeneric(entity) && found.some(isHarmful))
      giveUp(pair, "changed, but lies too deep among unexported generic types to say what that means for consumers");
    else differences.push(...found);
  }
  const news = withMarks(excuseSecrets(differences, before), before).filter((one) => !isOldNews(one, pairs));
  const changed = [...changedPairs.map((pair) => pair.before), ...done];
  return { differences: news, undecided, unsettled, pairs, changed, counterparts, usage };
}
