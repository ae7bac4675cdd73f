import type { DocumentFormat, Member } from "./outline.js";
import { idOf, pathsBetween, type Path } from "./paths.js";

/** The keys that the members which stay where they are will have, so that no renamed one collides with them. */
export class Claims {
  private readonly format: DocumentFormat;
  private readonly holders = new Map<string, Member>();
  /** Only in TOML does it matter who passes through a key: a table is defined once, by a header or by dotted keys. */
  private readonly firstHeaderThrough = new Map<string, Member>();
  private readonly dottedThrough = new Map<string, Member>();

  constructor(format: DocumentFormat) {
    this.format = format;
  }

  /** `base` is the key of the member above. */
  add(member: Member, base: Path, path: Path): void {
    this.holders.set(idOf(path), member);
    if (this.format !== "toml") return;
    const through = member.kind === "pair" ? this.dottedThrough : this.firstHeaderThrough;
    for (const id of pathsBetween(base.length, path).map(idOf))
      if (member.key.start < (through.get(id)?.key.start ?? Infinity)) through.set(id, member);
  }

  has(path: Path): boolean {
    return this.holders.has(idOf(path)) || this.dottedThrough.has(idOf(path));
  }

  isFree(member: Member, base: Path, path: Path): boolean {
    if (this.has(path)) return false;
    if (this.format !== "toml") return true;
    if (member.kind !== "header" && this.firstHeaderThrough.has(idOf(path))) return false;
    return pathsBetween(base.length, path).every((table) => this.mayPass(member, idOf(table)));
  }

  /** An inline table is closed, and dotted keys define a table only from one section and before any header in it. */
  private mayPass({ kind, key, parent }: Member, id: string): boolean {
    const holder = this.holders.get(id);
    const dotted = this.dottedThrough.get(id);
    if (kind !== "pair") return (holder?.kind ?? "header") === "header" && (dotted?.key.start ?? -1) < key.start;
    const isFirst = key.start < (this.firstHeaderThrough.get(id)?.key.start ?? Infinity);
    return holder === undefined && (dotted?.parent ?? parent) === parent && isFirst;
  }
}
