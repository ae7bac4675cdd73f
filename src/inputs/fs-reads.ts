// A user's code reads files with `node:fs`, as do the libraries that it calls. Those reads are inputs like any other.
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { isDirectory, ownPath } from "../core/paths.js";
import type { Input } from "./inputs.js";
import type { Aspect } from "./observe.js";

export type ReadListener = (input: Input) => void;

const PRESENCE: readonly Aspect[] = ["file", "directory"];

/** What each function learns about its first argument. It has a form with `Sync`, with a callback and with a promise. */
const READERS: Readonly<Record<string, readonly Aspect[]>> = {
  readFile: ["content"],
  open: ["content"],
  readdir: ["entries"],
  opendir: ["entries"],
  exists: PRESENCE,
  access: PRESENCE,
  stat: PRESENCE,
  lstat: PRESENCE,
};

const listeners = new Set<ReadListener>();
let restorers: (() => void)[] = [];
/** Set during typepact's own reads, such as those of a listener. */
let isMuted = false;

/** Does work whose reads are not the user's. */
export function unwatched<Result>(work: () => Result): Result {
  const wasMuted = isMuted;
  isMuted = true;
  try {
    return work();
  } finally {
    isMuted = wasMuted;
  }
}

function pathOf(target: unknown): string | undefined {
  if (typeof target === "string" || Buffer.isBuffer(target)) return path.resolve(target.toString());
  return target instanceof URL && target.protocol === "file:" ? fileURLToPath(target) : undefined;
}

/** To note the content of a pipe or a device would use it up. */
function isStream(file: string): boolean {
  const stats = fs.existsSync(file) ? fs.statSync(file) : undefined;
  return stats !== undefined && !stats.isFile() && !stats.isDirectory();
}

function foldersUnder(dir: string): string[] {
  if (!isDirectory(dir)) return [];
  const inner = fs.readdirSync(dir, { withFileTypes: true }).filter((entry) => entry.isDirectory());
  return inner.map(({ name }) => path.join(dir, name)).flatMap((folder) => [folder, ...foldersUnder(folder)]);
}

function inputsOf(name: string, [target, choice]: readonly unknown[]): Input[] {
  const file = pathOf(target);
  const isWrite = name === "open" && typeof choice === "string" && /[wa]/.test(choice);
  if (file === undefined || isWrite || file.startsWith(fileURLToPath(ownPath("dist/"))) || isStream(file)) return [];
  const isRecursive = typeof choice === "object" && choice !== null && Reflect.get(choice, "recursive") === true;
  const files = [file, ...(isRecursive ? foldersUnder(file) : [])];
  return files.flatMap((one) => (READERS[name] ?? []).map((aspect) => ({ aspect, file: one })));
}

function announce(name: string, given: readonly unknown[]): void {
  if (isMuted || listeners.size === 0) return;
  try {
    unwatched(() => inputsOf(name, given).forEach((input) => listeners.forEach((listener) => listener(input))));
  } catch {
    // The call itself will say what is wrong with its path.
  }
}

/** A module may keep the replacement for good, so that asks at each call whether anyone listens. */
function replace(owner: object, key: string, name: string): (() => void)[] {
  const original: unknown = Reflect.get(owner, key);
  if (typeof original !== "function") return [];
  const announcing = new Proxy(original, {
    apply(target, self, given: unknown[]): unknown {
      announce(name, given);
      return Reflect.apply(target, self, given);
    },
  });
  Reflect.set(owner, key, announcing);
  return [() => Reflect.get(owner, key) === announcing && Reflect.set(owner, key, original)];
}

/** Tells of each path that `node:fs` is about to read, until the function that it returns is called. */
export function watchReads(listener: ReadListener): () => void {
  if (listeners.size === 0) {
    restorers = Object.keys(READERS).flatMap((name) => [
      ...replace(fs, `${name}Sync`, name),
      ...replace(fs, name, name),
      ...replace(fs.promises, name, name),
    ]);
    syncBuiltinESMExports();
  }
  const own: ReadListener = (input) => listener(input);
  listeners.add(own);
  return () => {
    listeners.delete(own);
    if (listeners.size > 0) return;
    for (const restore of restorers.splice(0)) restore();
    syncBuiltinESMExports();
  };
}
