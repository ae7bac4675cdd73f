import { mapInner, type Data } from "../model/data.js";
import type { UnionType } from "../model/model.js";

/**
 * The same type, in which all refs to definitions of one structure go to the first of them. A large API spells out
 * the same address or list of countries many times, and each would be checked by code of its own.
 */
export function mergeAlike(type: UnionType): UnionType {
  // All count as alike until a difference shows, so that recursive types merge too.
  let firsts = type.definitions.map(() => 0);
  const redirect = (data: Data): Data =>
    data.kind === "ref" ? { kind: "ref", index: firsts[data.index] ?? data.index } : mapInner(data, redirect);
  for (let count = 0; ;) {
    const found = new Map<string, number>();
    firsts = type.definitions.map(({ data }, index) => {
      const structure = JSON.stringify(redirect(data));
      if (!found.has(structure)) found.set(structure, index);
      return found.get(structure) ?? index;
    });
    if (found.size === count) break;
    count = found.size;
  }
  const definitions = type.definitions.map(({ name, data }) => ({ name, data: redirect(data) }));
  return { origin: type.origin, parameters: type.parameters, data: redirect(type.data), definitions };
}
