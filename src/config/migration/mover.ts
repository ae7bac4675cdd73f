import type { KeyResolver } from "../../runtime/index.js";
import { dropEmpty, pieceOf, spellEmpty } from "./cut.js";
import type { Edit } from "./edits.js";
import {
  isWithin,
  membersUnder,
  outlineOf,
  writtenPath,
  type DocumentFormat,
  type Group,
  type Member,
} from "./outline.js";
import { moveEdits, type TableStyle } from "./paste.js";
import { isBeneath, isPrefix, type Path } from "./paths.js";
import { currentPath } from "./readings.js";
import { refusal, SHARED_BY_ALIAS, type Task, type Tasks } from "./tasks.js";

/** Edits, and the tasks that remain, by their offsets before those edits. */
export interface Step {
  readonly edits: readonly Edit[];
  readonly tasks: Tasks;
}

/** A group, and the key that it has or is going to have. */
interface Home {
  readonly group: Group;
  readonly path: Path;
}

function isEmpty({ group }: Member): boolean {
  return group === undefined || group.members.length === 0;
}

function innermostFirst(group: Group | undefined): Member[] {
  return group?.members.flatMap((member) => [...innermostFirst(member.group), member]) ?? [];
}

/** Does the next task in one version of a file's text. A move shifts text, so it is made alone. */
class Mover {
  private readonly text: string;
  private readonly format: DocumentFormat;
  private readonly root: Group;
  private readonly tasks = new Map<Member, Task>();
  private readonly paths = new Map<Member, Path>();

  constructor(text: string, format: DocumentFormat, resolver: KeyResolver, tasks: Tasks) {
    this.text = text;
    this.format = format;
    this.root = outlineOf(text, format);
    for (const member of membersUnder(this.root)) {
      const task = member.isAliased || member.kind === "item" ? undefined : tasks.get(member.key.start);
      if (task) this.tasks.set(member, task);
      const base = member.above ? this.paths.get(member.above) : [];
      const path = task?.kind === "move" ? task.target : base && currentPath(resolver, base, member);
      if (path && task?.kind !== "dissolve") this.paths.set(member, path);
    }
  }

  /** The innermost go first, so that nothing which moves has a task left in it. Other sections are tidied last. */
  step(): Step {
    const moving = innermostFirst(this.root).find((member) => this.isWaiting(member));
    const empty = innermostFirst(moving ? moving.group : this.root).find(
      (member) => this.tasks.has(member) && isEmpty(member),
    );
    const task = moving && this.tasks.get(moving);
    let edits: readonly Edit[] = [];
    if (empty) edits = this.tidy(empty);
    else if (moving === undefined || task?.kind !== "move") this.tasks.clear();
    else if (this.mustDissolve(moving, task.target, task.isLeaf)) this.dissolve(moving);
    else edits = this.move(moving, task.target);
    return { edits, tasks: new Map([...this.tasks].map(([{ key }, left]) => [key.start, left])) };
  }

  private tidy(section: Member): Edit[] {
    const isKept = this.tasks.get(section)?.kind === "keep";
    this.tasks.delete(section);
    return isKept ? spellEmpty(this.text, section) : dropEmpty(this.text, section, this.format);
  }

  private isWaiting(member: Member): boolean {
    return this.tasks.get(member)?.kind === "move";
  }

  /** The deepest group above the target; of two, one that is in its place already. */
  private homeFor(target: Path, moving: Member): Home {
    let home: Home = { group: this.root, path: [] };
    for (const [member, path] of this.paths) {
      const { group } = member;
      if (!group || group.layout === "list" || group.isAliased || !isBeneath(target, path)) continue;
      const isRival = path.length === home.path.length && home.group.owner && this.isWaiting(home.group.owner);
      if ((path.length > home.path.length || isRival) && !isWithin(member, moving)) home = { group, path };
    }
    return home;
  }

  /** The members that are in their places, other than those which move with `moving`. */
  private placedBesides(moving: Member): (readonly [Member, Path])[] {
    return [...this.paths].filter(([member]) => !this.isWaiting(member) && !isWithin(member, moving));
  }

  /** A section moves key by key where it meets other keys. */
  private mustDissolve(member: Member, target: Path, isLeaf: boolean): boolean {
    const { group, value } = member;
    if (!group || group.layout === "list" || (isLeaf && value?.kind === "scalar")) return false;
    if (!isLeaf && group.members.length === 0) return true;
    return this.placedBesides(member).some(([, path]) => isPrefix(target, path));
  }

  private dissolve(section: Member): void {
    this.tasks.set(section, { kind: "dissolve" });
    for (const member of section.group?.members ?? []) {
      const target = this.paths.get(member);
      if (target === undefined) continue;
      if (member.isAliased) throw refusal(member, target, SHARED_BY_ALIAS);
      this.tasks.set(member, { kind: "move", target, isLeaf: isEmpty(member) });
    }
  }

  /** Whether a section may go with its last key, as no other is on its way there. */
  private isSpare(section: Member, moving: Member): boolean {
    const path = this.paths.get(section);
    const isAwaited = [...this.tasks].some(
      ([member, task]) => member !== moving && task.kind === "move" && path && isBeneath(task.target, path),
    );
    return (this.tasks.get(section)?.kind ?? "keep") !== "keep" && !isAwaited;
  }

  /** The outermost section that holds nothing but this member, and goes with it. */
  private leavingWith(moving: Member, home: Home): Member {
    let leaving = moving;
    for (let above = moving.parent.owner; above?.group?.members.length === 1; above = above.parent.owner) {
      if (isWithin(home.group.owner, above) || !this.isSpare(above, moving)) break;
      leaving = above;
    }
    return leaving;
  }

  /** A TOML table that dotted keys have made takes only those, and one that an earlier header has made takes none. */
  private tableStyle({ group, path }: Home, target: Path, moving: Member): TableStyle {
    if (this.format !== "toml") return "either";
    const table = target.slice(0, path.length + 1);
    const makers = membersUnder(this.root).filter((member) => {
      const isGoing = member.kind === "pair" && this.tasks.has(member) && !this.paths.has(member);
      if (isGoing || this.isWaiting(member) || isWithin(member, moving)) return false;
      return isBeneath(this.paths.get(member) ?? writtenPath(member), table);
    });
    if (makers.some(({ kind, parent, steps }) => kind === "pair" && parent === group && steps.length > 1))
      return "dotted";
    return makers.some(({ kind, key }) => kind !== "pair" && key.start < group.start) ? "header" : "either";
  }

  private move(member: Member, target: Path): Edit[] {
    const { text, format, root } = this;
    const home = this.homeFor(target, member);
    const { group } = home;
    const names = target.slice(home.path.length);
    // A value such as `null`, a list or an alias takes no keys in, but "a:b" can stand beside it.
    const isFlat = this.placedBesides(member).some(
      ([, path]) => isBeneath(target, path) && path.length > home.path.length,
    );
    const leaving = this.leavingWith(member, home);
    for (const one of this.tasks.keys()) if (isWithin(one, leaving)) this.tasks.delete(one);
    const piece = pieceOf(text, member, leaving, format);
    const tableStyle = this.tableStyle(home, target, member);
    return moveEdits({
      text,
      format,
      root,
      piece,
      leaving,
      group,
      names: isFlat ? [names.join(":")] : names,
      tableStyle,
    });
  }
}

export function nextStep(text: string, format: DocumentFormat, resolver: KeyResolver, tasks: Tasks): Step {
  return new Mover(text, format, resolver, tasks).step();
}
