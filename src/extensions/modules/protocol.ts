// What the loader and its hooks tell each other. The hooks may run on another thread, so all of it is plain data.

/** The query parameter that puts a module in a graph. Node evaluates a URL once, so a new graph gets new code. */
export const GRAPH_PARAMETER = "typepact-graph";

/** Starts the specifier of a graph's entry. An `EntryRequest` follows, as query parameters. */
export const ENTRY_PREFIX = "typepact-entry:";

export type EntryRequest = Readonly<Record<"graph" | "specifier" | "parent", string>>;

/** A file that a graph depends on. It need not exist: creating it may mend a failed import. */
export interface FileNotice {
  readonly graph: string;
  readonly file: string;
  readonly sourceMap?: string;
}
