import { MemberView } from "../compiler/package-views/member-view.js";
import { groupBy } from "../core/lists.js";
import { membersOn } from "./compare/difference.js";
import { needsWitness, type Outcome } from "./compare/harm.js";
import { nameOf, typesOf, type TypeChange } from "./compare/observation.js";
import type { PlacedDifference } from "./compare/placement.js";
import { stageOf } from "./compare/standing.js";
import { showType } from "./contrast.js";
import { detailOf } from "./describe.js";
import { pathOf, portablePathOf } from "./paths.js";

/** Differences that are one change, the gravest first. */
export type Group = readonly [PlacedDifference, ...PlacedDifference[]];

function isTypeChange(difference: PlacedDifference): difference is PlacedDifference & TypeChange {
  const { kind } = difference;
  return kind === "widened" || kind === "narrowed" || kind === "replaced";
}

/** A hidden type has one path, whichever entry leads to it. */
function placeOf(difference: PlacedDifference): string {
  return `${difference.route.some(({ at }) => at === "hidden") ? "." : difference.address.scope.entry} ${portablePathOf(difference)}`;
}

/** Members that are new are told apart by their paths; overloads and type parameters by name. */
function keyAt(place: string, difference: PlacedDifference): string {
  const { kind } = difference;
  return JSON.stringify([
    place,
    isTypeChange(difference) ? "type" : kind,
    /^(overload|entry)-/.test(kind) ? detailOf(difference) : "",
    kind.startsWith("parameter-") ? "" : nameOf(difference),
  ]);
}

function memberAddedOrRemoved(difference: PlacedDifference): MemberView | undefined {
  if ("added" in difference) return difference.added;
  const last = difference.route.at(-1);
  return difference.kind === "member-removed" && last?.at === "member" ? last.member : undefined;
}

/** A field of a schema turns up in each type that the export derives from it, but was added or removed once. */
function fieldOriginOf(difference: PlacedDifference): string | undefined {
  const { address } = difference;
  const member = memberAddedOrRemoved(difference);
  const origin = member?.owner === undefined ? member?.origin : undefined;
  return origin && `${origin} ${member?.key} ${address.scope.entry} ${address.path.join(".")}`;
}

/** A new type of one declared member is one change, whichever mapped or derived types have that member. */
function originOf(difference: PlacedDifference): string {
  const { route } = difference;
  const { before, after } = typesOf(difference);
  const index = route.findLastIndex(({ at }) => at === "member");
  const step = route[index];
  const origin = step?.at === "member" && isTypeChange(difference) ? step.member.origin : undefined;
  if (origin === undefined) return fieldOriginOf(difference) ?? placeOf(difference);
  const rest = pathOf({ ...difference, route: route.slice(index), address: { ...difference.address, path: [] } });
  return `${origin} ${rest} ${showType(before)} ${showType(after)}`;
}

type IsRare = (difference: PlacedDifference) => boolean;

const ORDER_OF_GRAVITY: Readonly<Record<Outcome, number>> = { break: 0, undecided: 1, compatible: 2, unreported: 2 };
const HARMLESS = 3;

/** What is sure to harm comes first, then what may; of those, the plainest way, and the one that is quickest to show. */
function byGravity(differences: readonly PlacedDifference[], isRare: IsRare): PlacedDifference[] {
  const ranked = differences.map((difference) => {
    const { harm, route, address } = difference;
    const { condition, specifier, isAmbient } = address.scope;
    const ranks = [
      harm ? ORDER_OF_GRAVITY[harm.withoutWitness] : HARMLESS,
      Number(harm !== undefined && isRare(difference)),
      // One that was compared on its own has no address by which a witness could reach it.
      Number(specifier === undefined && !isAmbient),
      Number(condition !== "import"),
      route.length,
    ];
    return { difference, ranks };
  });
  return ranked
    .sort((a, b) => a.ranks.map((rank, index) => rank - (b.ranks[index] ?? 0)).find((gap) => gap !== 0) ?? 0)
    .map(({ difference }) => difference);
}

/** A type that a stable export uses is stable, whichever `@beta` export uses it too. */
function byStableRoutes(group: Group): Group {
  const [first, ...others] = group.filter((difference) => stageOf(difference) === undefined);
  return first?.harm === undefined ? group : [first, ...others];
}

/** Gathers what was seen by several routes, in several overloads, or in the twin files of two conditions. */
export function groupDifferences(differences: readonly PlacedDifference[], isRare: IsRare): Group[] {
  const byPlace = groupBy(byGravity(differences, isRare), (difference) => keyAt(placeOf(difference), difference));
  return groupBy(byPlace, ([first]) => keyAt(originOf(first), first)).map(([group, ...others]) =>
    byStableRoutes([...group, ...others.flat()]),
  );
}

/** Tests whether a type changed inside one whose own change is among the breaks, which then says all of it. */
export function isInside(breaks: readonly PlacedDifference[]): (difference: PlacedDifference) => boolean {
  const places = new Set(breaks.filter((one) => isTypeChange(one) && one.route.length > 0).map(placeOf));
  return (difference) => {
    if (!isTypeChange(difference)) return false;
    const place = placeOf(difference);
    // A member may have a change of its own, unlike the items of a list; but a mere guess is not worth repeating.
    const isGuess = needsWitness(difference.harm) || difference.isOpenEnded;
    return [...place.matchAll(isGuess ? /[.[]/g : /\[\]/g)].some(({ index }) => places.has(place.slice(0, index)));
  };
}

/** Whether structure has seen what a call shows: a change in a member of that name, or in the same function. */
export function isSeenBy(call: PlacedDifference, difference: PlacedDifference): boolean {
  if (call.kind !== "call-changed" || difference.kind === "call-changed") return false;
  const key = membersOn(difference.route).at(-1)?.key;
  const lastMember = /\.([\w$]+)[^.]*$/.exec(call.place)?.[1];
  return key === lastMember && (key !== undefined || difference.entity === call.entity);
}
