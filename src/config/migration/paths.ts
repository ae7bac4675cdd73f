/** The names and indexes that lead to a key. */
export type Path = readonly string[];

export const idOf = (path: Path): string => JSON.stringify(path);

export function isPrefix(prefix: Path, path: Path): boolean {
  return prefix.every((name, index) => path[index] === name);
}

export function isBeneath(path: Path, above: Path): boolean {
  return path.length > above.length && isPrefix(above, path);
}

/** The paths strictly between the first `length` names of a path and the whole of it, shortest first. */
export function pathsBetween(length: number, path: Path): Path[] {
  return path.slice(length + 1).map((_, index) => path.slice(0, length + index + 1));
}
