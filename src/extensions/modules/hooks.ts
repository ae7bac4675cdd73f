// Node's module hooks. They touch only modules of a graph, so the rest of the process loads as it would without them.
import { readFileSync } from "node:fs";
import { isBuiltin, type LoadFnOutput, type ResolveFnOutput } from "node:module";
import { fileURLToPath } from "node:url";
import type { MessagePort } from "node:worker_threads";
import { ownPath } from "../../core/paths.js";
import { decodeText } from "../../text/decode.js";
import { ENTRY_PREFIX, GRAPH_PARAMETER, type EntryRequest, type FileNotice } from "./protocol.js";
import { isPathSpecifier, isTypeScript, manifestsFor, resolvePath } from "./resolution.js";
import { transpileOnce } from "./transpilation.js";

/** The hooks are asynchronous on a thread of their own in Node 20, and synchronous in later versions. */
type Eventual<Value> = Value | Promise<Value>;

interface Importer {
  readonly parentURL?: string | undefined;
  readonly conditions?: Iterable<string>;
}

let port: MessagePort | undefined;

export function initialize(given: MessagePort): void {
  port = given;
}

function notify(notice: FileNotice): void {
  port?.postMessage(notice);
}

function graphOf(url: string | undefined): string | undefined {
  return url?.startsWith("file:") ? (new URL(url).searchParams.get(GRAPH_PARAMETER) ?? undefined) : undefined;
}

function requestOf(specifier: string, { parentURL, conditions = [] }: Importer): EntryRequest | undefined {
  // Synchronous hooks also see `require`, which cannot load a URL with a query.
  if ([...conditions].includes("require")) return undefined;
  if (specifier.startsWith(ENTRY_PREFIX)) {
    const query = new URLSearchParams(specifier.slice(ENTRY_PREFIX.length));
    const field = (name: keyof EntryRequest): string => query.get(name) ?? "";
    return { graph: field("graph"), specifier: field("specifier"), parent: field("parent") };
  }
  const graph = graphOf(parentURL);
  return graph === undefined || parentURL === undefined ? undefined : { graph, specifier, parent: parentURL };
}

function inGraph(resolved: ResolveFnOutput, graph: string): ResolveFnOutput {
  if (!resolved.url.startsWith("file:")) return resolved;
  const url = new URL(resolved.url);
  url.searchParams.set(GRAPH_PARAMETER, graph);
  notify({ graph, file: fileURLToPath(url) });
  return { ...resolved, url: url.href, shortCircuit: true };
}

export function resolve(
  written: string,
  context: Importer,
  next: (specifier: string, context: Importer) => Eventual<ResolveFnOutput>,
): Eventual<ResolveFnOutput> {
  const request = requestOf(written, context);
  if (request === undefined || isBuiltin(written)) return next(written, context);
  const { graph, specifier, parent } = request;
  // The running copy, which may not be installed in the project, and only the part of it that loads quickly.
  if (specifier === "typepact") return { url: ownPath("dist/authoring.js").href, shortCircuit: true };
  const target = isPathSpecifier(specifier) ? resolvePath(specifier, parent) : manifestsFor(specifier, parent);
  if (typeof target !== "string") for (const file of target) notify({ graph, file });
  const resolved = next(typeof target === "string" ? target : specifier, { ...context, parentURL: parent });
  return resolved instanceof Promise ? resolved.then((found) => inGraph(found, graph)) : inGraph(resolved, graph);
}

export function load<Context>(
  url: string,
  context: Context,
  next: (url: string, context: Context) => Eventual<LoadFnOutput>,
): Eventual<LoadFnOutput> {
  const graph = graphOf(url);
  const file = graph === undefined ? "" : fileURLToPath(url);
  if (graph === undefined || !isTypeScript(file)) return next(url, context);
  const output = transpileOnce(file, decodeText(readFileSync(file)).text);
  if ("fault" in output) throw new SyntaxError(output.fault);
  notify({ graph, file, sourceMap: output.sourceMap });
  return { format: "module", source: output.code, shortCircuit: true };
}
