/** A file, variable, flag or other supplier of values. */
export interface Source {
  readonly label: string;
  /** The decoded text, for a file in which positions mean something. */
  readonly text?: string;
}

export interface Origin {
  readonly source: Source;
  readonly offset: number;
}

export interface Position {
  readonly line: number;
  readonly column: number;
}

const lineStartsBySource = new WeakMap<Source, number[]>();

function lineStartsOf(source: Source, text: string): number[] {
  let starts = lineStartsBySource.get(source);
  if (starts === undefined) {
    starts = [0];
    for (let at = text.indexOf("\n"); at !== -1; at = text.indexOf("\n", at + 1)) starts.push(at + 1);
    lineStartsBySource.set(source, starts);
  }
  return starts;
}

export function positionOf({ source, offset }: Origin): Position | undefined {
  if (source.text === undefined) return undefined;
  const starts = lineStartsOf(source, source.text);
  let low = 0;
  let high = starts.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if ((starts[middle] ?? 0) <= offset) low = middle;
    else high = middle - 1;
  }
  return { line: low + 1, column: offset - (starts[low] ?? 0) + 1 };
}

export function describeOrigin(origin: Origin): string {
  const position = positionOf(origin);
  return position ? `${origin.source.label}:${position.line}:${position.column}` : origin.source.label;
}
