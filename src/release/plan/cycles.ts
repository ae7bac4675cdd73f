/** The shortest way from a package back to itself, if there is one. */
export function cycleThrough(start: string, edges: ReadonlyMap<string, readonly string[]>): string[] | undefined {
  const ways = new Map([[start, [start]]]);
  for (const [at, way] of ways) {
    for (const next of edges.get(at) ?? []) {
      if (next === start) return [...way, start];
      if (!ways.has(next)) ways.set(next, [...way, next]);
    }
  }
  return undefined;
}
