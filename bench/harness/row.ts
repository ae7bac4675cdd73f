export interface Measured {
  readonly name: string;
  readonly unit: "ms" | "MB" | "kB";
  readonly value: number;
  /** The same job done by something else, in the same run. */
  readonly peer?: { readonly name: string; readonly value: number };
  /** The most that is allowed: as a share of the peer's value, or in the row's unit. */
  readonly target?: { readonly ratio: number } | { readonly under: number };
}

export interface Skipped {
  readonly name: string;
  /** Why this machine cannot measure it. */
  readonly skipped: string;
}

export type Row = Measured | Skipped;

/** The default export of each file in `benchmarks/`. It is given an empty directory, which is removed afterwards. */
export type Benchmark = (scratch: string) => Row[] | Promise<Row[]>;

/** A difference between two timings can drown in noise and come out as nothing, or less. */
export function ratioOf({ value, peer }: Measured): number | undefined {
  return peer && peer.value > 0 && value > 0 ? value / peer.value : undefined;
}

export function verdictOf(row: Measured): "met" | "missed" | "inconclusive" | undefined {
  if (row.target === undefined) return undefined;
  if ("under" in row.target) return row.value < row.target.under ? "met" : "missed";
  const ratio = ratioOf(row);
  if (ratio === undefined) return "inconclusive";
  return ratio <= row.target.ratio ? "met" : "missed";
}
