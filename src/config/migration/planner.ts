import type { KeyResolver } from "../../runtime/index.js";
import { Destinations } from "./destinations.js";
import type { Edit } from "./edits.js";
import { isItem, outlineOf, writtenPath, type DocumentFormat, type Member } from "./outline.js";
import { idOf, isBeneath, type Path } from "./paths.js";
import { currentPath, takesNames, type MemberReading } from "./readings.js";
import { namedPath, Renamer } from "./renamer.js";
import { refusal, SHARED_BY_ALIAS, type Task, type Tasks } from "./tasks.js";

/** The keys that get their new names where they stand, and the work that is left after that. */
export interface Plan {
  readonly renames: readonly Edit[];
  readonly tasks: Tasks;
}

/** Decides the fate of every member from the file as it was written, since a half-migrated file may read otherwise. */
class Planner {
  private readonly resolver: KeyResolver;
  private readonly destinations: Destinations;
  private readonly renamer: Renamer;
  /** The members that have had their current name all along. */
  private readonly settled = new Set<Member>();
  /** The keys for which the file has a section, under any name. */
  private readonly sections = new Set<string>();
  private readonly membersBelow = new Map<Member | undefined, Member[]>();
  private readonly tasks = new Map<Member, Task>();

  constructor(text: string, format: DocumentFormat, resolver: KeyResolver) {
    this.resolver = resolver;
    this.destinations = new Destinations(resolver, outlineOf(text, format));
    this.renamer = new Renamer(text, format, resolver);
    for (const [member, reading] of this.destinations.readings) {
      const siblings = this.membersBelow.get(member.above) ?? [];
      this.membersBelow.set(member.above, siblings);
      siblings.push(member);
      if (this.keepsItsMeaning(member)) this.noteKept(member, reading);
      else if (this.destinations.pathOf(member) === undefined)
        this.renamer.keep(member, member.above ? writtenPath(member.above) : [], writtenPath(member));
    }
  }

  plan(): Plan {
    this.placeMembersBelow(undefined, []);
    const own = [...this.tasks].filter(([{ isAliased }]) => !isAliased);
    const tasks = new Map(own.map(([{ key }, task]) => [key.start, task]));
    for (const [member, task] of this.tasks) {
      // An alias follows its anchor, so a key can move only if it does so there.
      if (member.isAliased && task.kind === "move" && !tasks.has(member.key.start))
        throw refusal(member, task.target, SHARED_BY_ALIAS);
    }
    return { renames: this.renamer.editsOf([...this.destinations.readings.keys()]), tasks };
  }

  /** Members with current names take their keys before any former one can. */
  private noteKept(member: Member, reading: MemberReading): void {
    const { above, group } = member;
    if (group) this.sections.add(idOf(reading.path));
    const isFormer = [...reading.passed, reading].some((step) => step.isFormer);
    const isAboveSettled = above === undefined || this.settled.has(above) || isItem(above) || isItem(member);
    if (isFormer || !isAboveSettled) return;
    this.settled.add(member);
    this.renamer.keep(member, (above && this.destinations.pathOf(above)) ?? [], reading.path);
  }

  /** Whether the migrated file has a use for this member under the key that it stands for. */
  private keepsItsMeaning(member: Member): boolean {
    const { destinations } = this;
    const reading = destinations.readings.get(member);
    const path = destinations.pathOf(member);
    if (reading === undefined || path === undefined) return false;
    if (isItem(member) || destinations.isLeaf(member) || !destinations.isAffected(member)) return true;
    const leaves = destinations.leavesIn(member).map((leaf) => ({ leaf, target: destinations.pathOf(leaf) }));
    const becomesValue = leaves.some(
      ({ leaf, target }) => target && idOf(target) === idOf(path) && !isEmptySection(leaf),
    );
    if (becomesValue) return false;
    if (leaves.some(({ target }) => target === undefined || isBeneath(target, path))) return true;
    if (!this.isObject(member)) return false;
    return !reading.isFormer || (member.group?.members.length === 0 && destinations.isImplied(path));
  }

  /** `base` is the key that `above` will have; without one it is going, and its members must leave. */
  private placeMembersBelow(above: Member | undefined, base: Path | undefined): void {
    // Of two that want one key, a header comes before a dotted key, and one that has the name before one that has not.
    const rank = (member: Member): number =>
      (member.kind === "pair" ? 2 : 0) + (base && currentPath(this.resolver, base, member) ? 0 : 1);
    const ranked = (this.membersBelow.get(above) ?? []).map((member) => ({ member, rank: rank(member) }));
    for (const { member } of ranked.sort((a, b) => a.rank - b.rank)) {
      const path = this.place(member, base);
      this.placeMembersBelow(member, path);
      if (path && !this.tasks.has(member)) this.planTidying(member, path);
    }
  }

  /** Returns the key that the member will have, if it is to take other keys in. */
  private place(member: Member, base: Path | undefined): Path | undefined {
    const { destinations } = this;
    const path = destinations.pathOf(member);
    const isLeaf = destinations.isLeaf(member);
    if (this.settled.has(member) || (path === undefined && (isLeaf || isItem(member)))) return path;
    if (path === undefined || !this.keepsItsMeaning(member)) {
      const reused =
        path && base && this.successorsOf(member, base).find((key) => this.renamer.tryRename(member, base, key));
      if (reused === undefined) this.tasks.set(member, { kind: "dissolve" });
      return reused;
    }
    if (isLeaf || isItem(member)) this.checkReachable(member, path);
    if (base && member.kind === "list-header") this.renamer.renameList(member, base, path);
    if (isItem(member) || (base && this.renamer.tryRename(member, base, path))) return path;
    const task = this.taskFor(member, base, path);
    if (task) this.tasks.set(member, task);
    return task?.kind === "dissolve" ? undefined : path;
  }

  /** For a member that is needed, but cannot have its key where it stands. A header cannot move as a whole. */
  private taskFor(member: Member, base: Path | undefined, target: Path): Task | undefined {
    const isLeaf = this.destinations.isLeaf(member);
    if (isEmptySection(member) && (!isLeaf || this.destinations.isFilled(target))) return { kind: "dissolve" };
    if (member.kind === "pair") return { kind: "move", target, isLeaf };
    if (base === undefined || !isLeaf || this.renamer.isTaken(target)) return { kind: "dissolve" };
    this.renamer.renameFlat(member, base, target);
    return undefined;
  }

  private checkReachable(member: Member, target: Path): void {
    let item = member.above;
    while (item && !isItem(item)) item = item.above;
    const itemPath = item && this.destinations.pathOf(item);
    if (itemPath && !isBeneath(namedPath(member, target), itemPath))
      throw refusal(member, target, "it would change lists");
  }

  /** A section that is no key any more can take the name of one to which its keys go: that of most, or of the last. */
  private successorsOf(member: Member, base: Path): Path[] {
    const votes = new Map<string, { readonly path: Path; count: number }>();
    for (const leaf of this.destinations.leavesIn(member).reverse()) {
      const section = this.destinations.pathOf(leaf)?.slice(0, -1) ?? [];
      const path = member.kind === "pair" ? section.slice(0, base.length + member.steps.flat().length) : section;
      const vote = votes.get(idOf(path)) ?? { path, count: 0 };
      vote.count++;
      if (!this.sections.has(idOf(path))) votes.set(idOf(path), vote);
    }
    return [...votes.values()].sort((a, b) => b.count - a.count).map(({ path }) => path);
  }

  private isObject(member: Member): boolean {
    const reading = this.destinations.readings.get(member);
    return reading?.kind === "declared" && takesNames(reading.cursor);
  }

  private planTidying(member: Member, path: Path): void {
    const { destinations } = this;
    const members = member.group?.members ?? [];
    const losesKeys = members.some((inner) => this.tasks.has(inner));
    const losesTables = member.kind === "header" && members.length === 0 && !destinations.isLeaf(member);
    if (isItem(member) || !destinations.isAffected(member)) return;
    if (!losesKeys && !(losesTables && !destinations.isFilled(path))) return;
    const isNeeded = this.settled.has(member) && !destinations.isImplied(path) && this.isObject(member);
    this.tasks.set(member, { kind: isNeeded ? "keep" : "prune" });
  }
}

function isEmptySection({ group }: Member): boolean {
  return group?.members.length === 0 && group.layout !== "list";
}

export function planOf(text: string, format: DocumentFormat, resolver: KeyResolver): Plan {
  return new Planner(text, format, resolver).plan();
}
