import path from "node:path";
import { decodeText } from "../text/decode.js";
import { encodeLike } from "./encoding.js";
import { readBytesIfPresent, readTextIfPresent } from "./read.js";
import type { FileWrite } from "./write.js";

/** The write that edits one of the user's files in its own encoding, or creates it; none if nothing changes. */
export function editText(dir: string, file: string, edit: (before: string | undefined) => string): FileWrite[] {
  const full = path.resolve(dir, file);
  const before = readTextIfPresent(full, file);
  const after = edit(before);
  if (after === before) return [];
  const bytes = readBytesIfPresent(full, file);
  if (bytes === undefined) return [{ path: file, content: after }];
  const content = encodeLike(after, decodeText(bytes));
  return bytes.equals(content) ? [] : [{ path: file, content }];
}
