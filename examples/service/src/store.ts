import { existsSync, mkdirSync } from "node:fs";
import { readFile, writeFile } from "node:fs/promises";
import path from "node:path";
import type { Config } from "./config.gen.js";

export interface Store {
  get(name: string): Promise<Buffer | undefined>;
  put(name: string, note: Buffer): Promise<void>;
}

function memoryStore(maxNotes: number): Store {
  const notes = new Map<string, Buffer>();
  return {
    get: async (name) => notes.get(name),
    put: async (name, note) => {
      notes.set(name, note);
      const [oldest] = notes.keys();
      if (oldest !== undefined && notes.size > maxNotes) notes.delete(oldest);
    },
  };
}

function diskStore(directory: string): Store {
  mkdirSync(directory, { recursive: true });
  const fileOf = (name: string): string => path.join(directory, `${name}.txt`);
  return {
    get: async (name) => (existsSync(fileOf(name)) ? readFile(fileOf(name)) : undefined),
    put: (name, note) => writeFile(fileOf(name), note),
  };
}

export function openStore(storage: Config["storage"]): Store {
  return storage.kind === "memory" ? memoryStore(storage.maxNotes) : diskStore(storage.directory);
}
