import { SourceMap, type SourceMapPayload } from "node:module";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { types } from "node:util";
import type { Place } from "../../core/finding.js";
import { relativePath } from "../../core/paths.js";
import { readTextIfPresent } from "../../core/read.js";
import { describeValue } from "../values.js";
import type { ModuleGraph } from "./module-graph.js";

/** What went wrong in a user's code, without a stack trace or a path of this machine. */
export interface Failure {
  readonly reason: string;
  readonly place?: Place | undefined;
}

/** The place of one line of a stack trace, if it is in the project's own code. */
function placeOfFrame(frame: string, { files }: ModuleGraph, dir: string): Place | undefined {
  const [, address = "", line, column] = /^(.*?)(?:\?[^?]*?)?:(\d+)(?::(\d+))?\)?$/.exec(frame) ?? [];
  const file = [...files.keys()].find(
    (known) => address.endsWith(known) || address.endsWith(pathToFileURL(known).href),
  );
  if (file === undefined || relativePath(dir, file).includes("node_modules/")) return undefined;
  const place = { file: relativePath(dir, file), line: Number(line), column: Number(column ?? 1) };
  const map = files.get(file);
  if (!map) return place;
  const payload: SourceMapPayload = JSON.parse(map);
  const origin = new SourceMap(payload).findOrigin(place.line, place.column);
  return "lineNumber" in origin ? { ...place, line: origin.lineNumber, column: origin.columnNumber } : place;
}

/** An error from the hooks' thread has only the prototype of one, and an error from another realm has all but that. */
export function isError(value: unknown): value is Error {
  return value instanceof Error || types.isNativeError(value);
}

export function failureOf(error: unknown, graph: ModuleGraph | undefined, dir: string): Failure {
  if (!isError(error)) return { reason: `it threw ${describeValue(error)}` };
  const reason = (error.message.split(/\n(?:Require stack:|Did you mean)/, 1)[0] ?? "")
    .replace(/\?typepact-graph=[\w-]+/g, "")
    .replaceAll(`${pathToFileURL(dir).href}/`, "")
    .replaceAll(dir + path.sep, "");
  const frames = graph ? (error.stack ?? "").split("\n").map((frame) => placeOfFrame(frame, graph, dir)) : [];
  return { reason, place: frames.find((place) => place !== undefined) };
}

/** Node does not tell where an ES module has a syntax error, so the compiler is asked. */
export async function syntaxFailureIn(files: readonly string[], dir: string): Promise<Failure | undefined> {
  const { transpile } = await import("../../compiler/transpile.js");
  for (const file of files.filter((name) => /\.([cm]?[jt]s|tsx)$/.test(name))) {
    const text = relativePath(dir, file).includes("node_modules/") ? undefined : readTextIfPresent(file);
    const output = text === undefined ? undefined : transpile(file, text);
    if (output && "fault" in output) {
      const { fault, line, column } = output;
      return { reason: `syntax error: ${fault}`, place: { file: relativePath(dir, file), line, column } };
    }
  }
  return undefined;
}
