import { groupBy } from "../../core/lists.js";
import type { Compared } from "../compare/compare-surfaces.js";
import { isHarmful } from "../compare/difference.js";
import { BREAKS_READERS } from "../compare/harm.js";
import type { PlacedDifference } from "../compare/placement.js";
import { withMarks } from "../compare/standing.js";
import type { Reading } from "../gaps/reading.js";
import type { Group } from "../grouping.js";
import { callsInto } from "../probes/calls.js";
import { doubtsIn } from "../probes/doubts.js";
import { distancesTo } from "../surface/distances.js";
import type { Surface } from "../surface/surface.js";
import { causeFinder } from "./causes.js";
import { examplesOf } from "./examples.js";
import { runTrials, type BrokenCall, type BrokenExample } from "./trials.js";

/** What the old version's examples, and calls with real arguments, have shown. */
export interface Evidence {
  /** Breaks that structure did not find. */
  readonly groups: readonly Group[];
  /** The changes that break an example, each with where that is. */
  readonly shown: ReadonlyMap<Group, string>;
  /** Code that may well be the witness of a change. */
  readonly leads: ReadonlyMap<Group, readonly string[]>;
}

const NO_EVIDENCE: Evidence = { groups: [], shown: new Map(), leads: new Map() };

const MOST_LEADS = 3;

type Finding = readonly [difference: PlacedDifference, leads: readonly string[]];

function excerptsOf(examples: readonly BrokenExample[]): string[] {
  const excerpts = new Set(examples.flatMap(({ excerpt }) => excerpt ?? []));
  return [...excerpts].sort((a, b) => a.length - b.length).slice(0, MOST_LEADS);
}

function ofCall({ call, loss }: BrokenCall): Finding {
  const { address, entity, place, source } = call;
  const difference: PlacedDifference = {
    kind: "call-changed",
    place: place + (loss?.place ?? ""),
    values: loss && [loss.before, loss.after],
    route: [],
    address,
    entity,
    harm: { victim: "reader", withoutWitness: "unreported" },
  };
  return [difference, [source + (loss ? `${loss.statement}\n` : "")]];
}

/** Tries the code that the old version shows and the calls that it takes, wherever a declaration is not what it was. */
export function gatherEvidence(
  old: Reading,
  after: Surface,
  compared: Compared,
  groups: readonly Group[],
  leftOut: readonly PlacedDifference[],
): Evidence {
  const before = old.surface;
  const { counterparts, changed } = compared;
  if (changed.length === 0 && !groups.some((group) => group.some(isHarmful))) return NO_EVIDENCE;
  const doubts = doubtsIn(compared, before, after);
  const results = runTrials(
    examplesOf(before, old.readmeFolder ?? before.installed.root, distancesTo(before, changed).keys()),
    doubts ? callsInto(before, counterparts, doubts) : [],
    before,
    after,
  );

  // An example may well use what does not count: something excluded, or a value that never was.
  const excuses = leftOut.map((difference): Group => [difference]);
  const causeOf = causeFinder(before, [...groups, ...excuses]);
  const examples = results.examples
    .map((example) => ({ ...example, ...causeOf(example.error) }))
    .filter(({ group }) => group === undefined || !excuses.includes(group));
  const [shown, leads] = [new Map<Group, string>(), new Map<Group, readonly string[]>()];
  for (const group of groups.filter((one) => one.some(isHarmful))) {
    const own = examples.filter((example) => example.group === group);
    if (own[0]) shown.set(group, own[0].where);
    leads.set(group, excerptsOf(own));
  }
  const unexplained = examples.filter(({ group }) => group === undefined || !shown.has(group));
  const ofExamples = groupBy(unexplained, ({ subject }) => subject?.address.path.join() ?? "").flatMap(
    (alike): Finding[] => {
      const [{ subject, where, error }] = alike;
      const observation = { kind: "example-broken", values: [where, error.message] } as const;
      // An example that uses no export of the surface is about something that was left out of it.
      return subject ? [[{ ...observation, ...subject, route: [], harm: BREAKS_READERS }, excerptsOf(alike)]] : [];
    },
  );

  const found = [...ofExamples, ...results.calls.map(ofCall)];
  const differences = withMarks(
    found.map(([difference]) => difference),
    before,
  );
  const own = differences.map((difference): Group => [difference]);
  own.forEach((group, index) => leads.set(group, found[index]?.[1] ?? []));
  return { groups: own, shown, leads };
}
