import { transpile, type Transpiled } from "../../compiler/transpile.js";

const LIMIT = 200;
const byText = new Map<string, Transpiled>();

/** A watcher loads the same texts again and again, and so does a test suite, from ever new directories. */
export function transpileOnce(file: string, text: string): Transpiled {
  const key = file.slice(-1) + text;
  const output = byText.get(key) ?? transpile(file, text);
  if (byText.size >= LIMIT) byText.clear();
  byText.set(key, output);
  return output;
}
