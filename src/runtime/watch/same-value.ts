/** Deep equality for what a configuration can hold. Node's own overlooks URLs in some of the supported versions. */
export function isSameValue(a: unknown, b: unknown): boolean {
  if (typeof a !== "object" || typeof b !== "object" || a === null || b === null) return Object.is(a, b);
  if (Object.getPrototypeOf(a) !== Object.getPrototypeOf(b)) return false;
  if (a instanceof Date || a instanceof URL) return JSON.stringify(a) === JSON.stringify(b);
  if (a instanceof Set && b instanceof Set) return isSameValue([...a], [...b]);
  const entriesOf = (value: object): Map<unknown, unknown> =>
    value instanceof Map ? value : new Map(Object.entries(value));
  const [left, right] = [entriesOf(a), entriesOf(b)];
  return left.size === right.size && [...left].every(([key, value]) => isSameValue(value, right.get(key)));
}
