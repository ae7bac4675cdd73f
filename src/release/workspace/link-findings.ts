import path from "node:path";
import { errorAt, type Finding } from "../../core/finding.js";
import { listFirst } from "../../core/strings.js";
import { isStranded } from "../apply/manifest-edits.js";
import { cycleThrough } from "../plan/cycles.js";
import { isAtRunTime, type Link } from "./links.js";
import type { Member } from "./members.js";

const MOST_NAMES = 5;

const manifestOf = ({ folder }: Member): { file: string } => ({ file: path.posix.join(folder, "package.json") });

/** Only `dependencies` fix an order of publishing. A plugin's peer, or a tool for tests, may well lead back. */
export function cycleFindings(links: readonly Link[], due: readonly Member[]): Finding[] {
  const edges = new Map<string, string[]>();
  for (const { holder, target, field } of links) {
    if (field === "dependencies" || field === "optionalDependencies")
      edges.set(holder.name, [...(edges.get(holder.name) ?? []), target.name]);
  }
  const told = new Set<string>();
  return due.flatMap((member) => {
    const cycle = told.has(member.name) ? undefined : cycleThrough(member.name, edges);
    for (const name of cycle ?? []) told.add(name);
    const message = `these packages depend on each other in a cycle, so none can be published first: ${cycle?.join(" -> ")}; make one of them a peer or a devDependency, or lower this finding in the setting severities`;
    return cycle ? [errorAt(manifestOf(member), "release-dependency-cycle", message)] : [];
  });
}

/** The ranges that the new versions leave behind, and that this run does not see to. */
export function strandedFindings(
  links: readonly Link[],
  versions: ReadonlyMap<Member, string>,
  unplanned: ReadonlySet<Member>,
): Finding[] {
  const stranded = links.filter((link) => isStranded(link, versions.get(link.target)));
  const inCatalog = stranded
    .filter(({ isInCatalog, isImplied }) => isInCatalog && !isImplied)
    .map(({ holder, target, range }): Finding => {
      const message = `a catalog has ${range} for ${target.name}, which excludes ${versions.get(target)}; raise it there, and install again`;
      return { id: "release-range-stale", severity: "warning", place: manifestOf(holder), message };
    });
  const waiting = stranded.filter((link) => unplanned.has(link.holder) && isAtRunTime(link));
  const names = listFirst([...new Set(waiting.map(({ holder }) => holder.name))], MOST_NAMES);
  const message = `the new version is outside what ${names} published; to release what depends on it too, run: typepact release --all`;
  return [
    ...inCatalog,
    ...(waiting.length > 0 ? [{ id: "release-dependents-left", severity: "warning", message } as const] : []),
  ];
}
