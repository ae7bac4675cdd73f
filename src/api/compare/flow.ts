import type { Variance } from "../surface/variance.js";

/** What consumers do with the values at some place in an API. */
export interface Flow {
  /** They receive such values. */
  readonly reads: boolean;
  /**
   * They make such values: `always` as an input; `rarely` only by implementing an exported type
   * that the package itself hands out.
   */
  readonly supplies: "never" | "rarely" | "always";
  /** They may assign to the mutable properties of what they receive. */
  readonly mutates: boolean;
}

export const READ: Flow = { reads: true, supplies: "never", mutates: true };
export const SUPPLIED: Flow = { reads: false, supplies: "always", mutates: true };
export const BOTH: Flow = { reads: true, supplies: "always", mutates: true };

export function isSupplied({ supplies }: Flow): boolean {
  return supplies !== "never";
}

/** The flow of a function's parameters. One that the package implements may come to take more. */
export function reversed({ reads, supplies, mutates }: Flow): Flow {
  return { reads: supplies === "always", supplies: reads ? "always" : "never", mutates };
}

/** The flow of a type argument, by the ways in which the generic type passes it on. */
export function through(flow: Flow, { along, against }: Variance): Flow {
  if (!against) return flow;
  const back = reversed(flow);
  if (!along) return back;
  return { ...flow, reads: flow.reads || back.reads, supplies: isSupplied(back) ? back.supplies : flow.supplies };
}

export function flowKey({ reads, supplies, mutates }: Flow): string {
  return `${Number(reads)}${supplies[0]}${Number(mutates)}`;
}
