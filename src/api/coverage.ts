import { documentablesOf, type Documentable } from "../compiler/package-views/documentation.js";
import { placeFinder } from "../compiler/package-views/written-places.js";
import type { Finding } from "../core/finding.js";
import { groupBy } from "../core/lists.js";
import { hasTag, isEmptyDoc } from "../shape/doc.js";
import { ASSIGNED, type Surface } from "./surface/surface.js";

export interface Coverage {
  readonly total: number;
  readonly findings: readonly Finding[];
}

/** One name, with all its overloads and merged declarations. A comment on any of them documents it. */
interface Subject {
  readonly label: string;
  readonly parts: readonly Documentable[];
}

function isExempt(parts: readonly Documentable[]): boolean {
  return parts.some(({ doc }) => hasTag(doc, "undocumented"));
}

function withMembers(label: string, parts: readonly Documentable[]): Subject[] {
  if (parts.length === 0 || isExempt(parts)) return [];
  const members = groupBy(
    parts.flatMap((part) => part.members),
    ({ name, isStatic }) => `${isStatic} ${name}`,
  );
  // The comment of a class says what constructing it gives.
  const partsOf = (group: readonly [Documentable, ...Documentable[]]): readonly Documentable[] =>
    group[0].name === "constructor" ? [...group, ...parts.map((part) => ({ ...part, members: [] }))] : group;
  return [
    { label, parts },
    ...members.flatMap((group) => withMembers(label + group[0].name.replace(/^(?![[(])/, "."), partsOf(group))),
  ];
}

function subjectsOf({ addresses }: Surface): Subject[] {
  const seen = new Set<string>();
  const exempt = new Set<string>();
  return [...addresses].flatMap(([entity, { scope, path: names }]) => {
    const keyOf = (route: readonly string[]): string => JSON.stringify([scope.entry, ...route]);
    const parts = entity.origin === "own" ? documentablesOf(entity) : [];
    // A namespace comes before its members.
    if (isExempt(parts) || exempt.has(keyOf(names.slice(0, -1)))) exempt.add(keyOf(names));
    // The declaration files of two conditions are twins, and count once.
    if (exempt.has(keyOf(names)) || seen.has(keyOf(names))) return [];
    seen.add(keyOf(names));
    const label = names.map((name) => (name === ASSIGNED || name === "default" ? (entity.defaultName ?? name) : name));
    return withMembers(label.join("."), parts);
  });
}

/** The exported declarations and their members that have no doc comment. */
export function coverageOf(surface: Surface): Coverage {
  const subjects = subjectsOf(surface);
  const placeOf = placeFinder(surface.consumer, surface.installed);
  const findings = subjects
    .filter(({ parts }) => parts.every(({ doc }) => isEmptyDoc(doc)))
    .map(({ label, parts: [first] }): Finding => ({
      id: "api-undocumented",
      severity: "warning",
      message: `${label} has no doc comment; write one, or tag it @undocumented`,
      place: first && placeOf(first.node),
    }));
  return { total: subjects.length, findings };
}
