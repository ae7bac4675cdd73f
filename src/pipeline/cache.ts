import { readFileSync } from "node:fs";
import path from "node:path";
import { crc32 } from "node:zlib";
import { writeFiles } from "../core/write.js";

const CACHE_DIR = "node_modules/.cache/typepact";

/** One value in the disk cache. To lose it costs only time, so no failure here is ever reported. */
export class CacheEntry<Value> {
  private readonly file: string;
  private readonly key: string;

  /** What was stored under another key, or is damaged, reads as absent. */
  constructor(dir: string, name: string, key: string) {
    this.file = path.join(dir, CACHE_DIR, name);
    this.key = key;
  }

  read(): Value | undefined {
    try {
      const bytes = readFileSync(this.file);
      const end = bytes.indexOf("\n");
      const body = bytes.subarray(end + 1);
      return bytes.toString("utf8", 0, end) === this.sealOf(body) ? JSON.parse(body.toString()) : undefined;
    } catch {
      return undefined;
    }
  }

  write(value: Value): void {
    const body = JSON.stringify(value);
    try {
      writeFiles(".", [{ path: this.file, content: `${this.sealOf(body)}\n${body}` }]);
    } catch {
      // A read-only checkout still generates.
    }
  }

  private sealOf(body: string | Uint8Array): string {
    return JSON.stringify([this.key, crc32(body)]);
  }
}
