// The process is asked for only when a source needs it, so that a loader can be imported where there is none.

export const hostProcess = (): NodeJS.Process | undefined => globalThis.process;

// Importing a built-in into an ES module evaluates all its lazy exports, which for `node:fs` loads streams
// and promises and takes longer than reading a configuration. A bundler for the web would also stop at the import.
export const nodeFs = (): typeof import("node:fs") => globalThis.process.getBuiltinModule("node:fs");
export const nodePath = (): typeof import("node:path") => globalThis.process.getBuiltinModule("node:path");

export function canReachFiles(): boolean {
  try {
    return nodeFs() !== undefined;
  } catch {
    return false;
  }
}
