import type { Helper } from "./helper.js";

export const INSPECTOR: Helper = {
  names: ["Inspector", "fitsTable"],
  needs: ["Table", "Walk"],
  code: `/** Holds one value against the types of a table. */
class Inspector {
  private readonly walk = new Walk();
  private readonly guards: GuardsByName | undefined;

  constructor(guards?: GuardsByName) {
    this.guards = guards;
  }

  fits(type: Type, value: unknown, depth = 0): boolean {
    if (!type.admits(value, this.guards)) return false;
    if (type.members) return type.members(value as never).some((member) => this.fits(member, value, depth));
    return type.everyPart === undefined || this.partsFit(value, this.walk, depth, type);
  }

  /** The member of a union that a value is, or was most likely meant to be. The union itself if there is none. */
  nearest(type: Type, value: unknown): Type {
    if (type.members === undefined || !type.admits(value, this.guards)) return type;
    const members = type.members(value as never);
    const admitting = members.filter((member) => member.admits(value, this.guards));
    if (admitting.length < 2) {
      const only = type.tag ? members[0] : admitting[0];
      return only ? this.nearest(only, value) : type;
    }
    const rated = admitting.map((member) => this.rate(member, value));
    const top = Math.max(...rated.map(({ score }) => score));
    const best = rated.filter(({ score }) => score === top);
    const [first] = best;
    const isClear = best.every(({ missing }) => missing.join() === first?.missing.join());
    if (first && isClear) return this.nearest(first.member, value);
    const words = best.map(({ missing }) => "an object with " + listed(missing, "and"));
    return { kind: "never", admits: () => false, words: () => words };
  }

  private readonly partsFit = (value: unknown, walk: Walk, depth: number, type: Type): boolean =>
    walk.isBeyond(value, depth)
      ? walk.settle(this.partsFit, value, type, type)
      : (type.everyDoubtfulPart ?? type.everyPart)?.(value as never, (inner, part) =>
          this.fits(inner, part, depth + 1),
        ) === true;

  /** A member that fits comes first, then one that has the value's tag, then the one with the most in common. */
  private rate(member: Type, value: unknown): { member: Type; score: number; missing: string[] } {
    const missing: string[] = [];
    let score = this.fits(member, value) ? (member.kind === "class" ? 2e12 : 1e12) : 0;
    if (member.tag && member.members?.(value as never).length) score += 1e9;
    let isStranger = member.keys !== undefined;
    member.everyPart?.(value as never, (inner, part, key) => {
      isStranger &&= part === undefined;
      if (this.fits(inner, part)) score += part === undefined ? 0 : 2;
      else if (part === undefined) missing.push(String(key));
      // Of two that a literal does not fit, the one with more choices explains it better.
      else score += inner.kind === "is" ? -3 - 1 / inner.words().length : 1;
      return true;
    });
    return { member, score: score - missing.length - (isStranger ? 1e6 : 0), missing };
  }
}

/** The check of a union that is too large to have one in code. */
export function fitsTable(table: Table, value: unknown, guards?: GuardsByName): boolean {
  return new Inspector(guards).fits(typeOf(table), value);
}

/** Gives \`true\` the first time that it is asked about a type and an object, and always for other values. */
export function firstVisits(): (type: Type, value: unknown) => boolean {
  const seen = new Map<Type, Set<unknown>>();
  return (type, value) => {
    if (typeof value !== "object" || value === null) return true;
    const values = seen.get(type) ?? new Set();
    if (values.has(value)) return false;
    seen.set(type, values.add(value));
    return true;
  };
}`,
};

export const EACH_OBJECT: Helper = {
  names: ["eachObject"],
  needs: ["Inspector"],
  code: `/** Visits each object within a value along with its type, and goes on into the object that the visit gives. */
function eachObject(root: unknown, table: Table, visit: (value: object, type: Type) => object): void {
  const inspector = new Inspector();
  const isNew = firstVisits();
  const stack = [{ type: typeOf(table), value: root }];
  for (let place = stack.pop(); place; place = stack.pop()) {
    const { value } = place;
    if (typeof value !== "object" || value === null) continue;
    const type = inspector.nearest(place.type, value);
    if (type.everyPart === undefined || !type.admits(value, undefined) || !isNew(type, value)) continue;
    type.everyPart(visit(value, type) as never, (inner, part) => {
      if (typeof part === "object") stack.push({ type: inner, value: part });
      return true;
    });
  }
}`,
};
