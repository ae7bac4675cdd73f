import { randomUUID } from "node:crypto";
import nodeModule, { createRequire } from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import { MessageChannel, receiveMessageOnPort, type MessagePort } from "node:worker_threads";
import { messageOf } from "../../core/errors.js";
import { ownPath } from "../../core/paths.js";
import { ENTRY_PREFIX, type EntryRequest, type FileNotice } from "./protocol.js";

type NativeImport = <Module>(specifier: string) => Promise<Module>;

interface Hooks {
  readonly initialize: (port: MessagePort) => void;
  readonly resolve: unknown;
  readonly load: unknown;
}

interface Loader {
  readonly nativeImport: NativeImport;
  readonly notices: MessagePort;
}

const require = createRequire(import.meta.url);

async function installHooks(): Promise<Loader> {
  const nativeImport: NativeImport = require(fileURLToPath(ownPath("dist/extensions/modules/native-import.cjs")));
  const hooks = ownPath("dist/extensions/modules/hooks.js").href;
  const { port1, port2 } = new MessageChannel();
  // Node 20 has only `register`, which later versions deprecate.
  const registerHooks: unknown = Reflect.get(nodeModule, "registerHooks");
  if (typeof registerHooks === "function" && Number.parseInt(process.versions.node) >= 24) {
    const { initialize, resolve, load } = await nativeImport<Hooks>(hooks);
    initialize(port2);
    Reflect.apply(registerHooks, nodeModule, [{ resolve, load }]);
  } else nodeModule.register(hooks, { data: port2, transferList: [port2] });
  return { nativeImport, notices: port1 };
}

/** The process does not allow module hooks, as under Jest or Node's permission model. */
export class HooksRefused extends Error {}

function refuseHooks(error: unknown): never {
  const reason = messageOf(error).split(/[:\n]/, 1)[0];
  throw new HooksRefused(
    `module hooks are not allowed here (${reason}); in a test, import it and give it to createProject`,
  );
}

let loader: Promise<Loader> | undefined;

/** The files of each graph that is importing right now. They share one port. */
const importing = new Map<string, Map<string, string | undefined>>();

/** The CommonJS files that earlier graphs loaded. Node caches those by path, not by URL. */
const required = new Set<string>();

function collectNotices(port: MessagePort): void {
  for (let received = receiveMessageOnPort(port); received; received = receiveMessageOnPort(port)) {
    const { graph, file, sourceMap }: FileNotice = received.message;
    const files = importing.get(graph);
    files?.set(file, sourceMap ?? files.get(file));
  }
}

/** Hooks do not see what `require` loads. A module that threw leaves no list of children, hence `before`. */
function addRequired(files: Map<string, string | undefined>, before: ReadonlySet<string>): void {
  const own = fileURLToPath(ownPath("dist/"));
  const add = (file: string): void => {
    if (!files.has(file) && !file.startsWith(own)) files.set(file, undefined);
  };
  for (const file of Object.keys(require.cache)) if (!before.has(file)) add(file);
  for (const file of files.keys()) {
    const module = require.cache[file];
    // A native addon cannot be loaded twice.
    if (module === undefined || file.endsWith(".node")) continue;
    required.add(file);
    for (const { filename } of module.children) add(filename);
  }
}

/** JavaScript and TypeScript modules, each evaluated once, from the files as they are now. */
export class ModuleGraph {
  /** Every file that was loaded or looked for, with its source map if it was transpiled. */
  readonly files = new Map<string, string | undefined>();
  private readonly id = randomUUID();
  private queue: Promise<unknown> = Promise.resolve();

  constructor() {
    for (const file of required) delete require.cache[file];
    required.clear();
  }

  /** Imports a path or a package, as the file `from` would. */
  import<Module>(specifier: string, from: string): Promise<Module> {
    const request: EntryRequest = { graph: this.id, specifier, parent: pathToFileURL(from).href };
    const imported = this.queue.then(() => this.importEntry<Module>(request));
    this.queue = imported.catch(() => undefined);
    return imported;
  }

  private async importEntry<Module>(request: EntryRequest): Promise<Module> {
    const { nativeImport, notices } = await (loader ??= installHooks().catch(refuseHooks));
    const before = new Set(Object.keys(require.cache));
    importing.set(this.id, this.files);
    try {
      return await nativeImport<Module>(ENTRY_PREFIX + new URLSearchParams(request).toString());
    } finally {
      collectNotices(notices);
      importing.delete(this.id);
      addRequired(this.files, before);
    }
  }
}
