import { decodeText, EncodingFault, type DecodedText } from "../../text/decode.js";
import { errorCode } from "../../text/error-code.js";
import { checkLimit } from "../binder/limits.js";
import { SourceFault } from "../binder/problems.js";
import type { Collector } from "../binder/state.js";
import { canReachFiles, nodeFs, nodePath } from "./host.js";

const MIB = 1_048_576;
const LARGEST_FILE_MIB = 2;

export function unreadable(what: string, error: unknown): SourceFault {
  const message = `${what} cannot be read (${errorCode(error)}); check its path and permissions`;
  return new SourceFault("config-file-unreadable", message);
}

/** The full path of a file that a load is about to look for. */
export function locate(collector: Collector, ...parts: string[]): string {
  if (!canReachFiles()) throw new SourceFault("config-file-unreadable", "there are no files here");
  const file = nodePath().resolve(...parts);
  collector.onFile?.(file);
  return file;
}

/** Reads at most the limit and a byte, as a pipe or device has no size to check first. */
export function readBytes(file: string): Buffer {
  const { openSync, fstatSync, readSync, closeSync } = nodeFs();
  let [length, buffer] = [0, Buffer.alloc(0)];
  try {
    const descriptor = openSync(file, "r");
    try {
      buffer = Buffer.allocUnsafe(Math.min(fstatSync(descriptor).size || Infinity, LARGEST_FILE_MIB * MIB) + 1);
      for (let read = 1; read > 0; length += read)
        read = readSync(descriptor, buffer, length, buffer.length - length, null);
    } finally {
      closeSync(descriptor);
    }
  } catch (error) {
    throw unreadable("the file", error);
  }
  checkLimit(length / MIB, LARGEST_FILE_MIB, "the file", "MiB");
  return buffer.subarray(0, length);
}

/** The text of a file. One that cannot be read or decoded gives a `SourceFault`. */
export function readDecoded(file: string): DecodedText {
  try {
    return decodeText(readBytes(file));
  } catch (error) {
    throw error instanceof EncodingFault ? new SourceFault("config-encoding-invalid", error.message) : error;
  }
}

/** A path that cannot be examined counts as a file, so that reading it reports why. */
export function isPresentFile(file: string): boolean {
  try {
    return nodeFs().statSync(file, { throwIfNoEntry: false })?.isDirectory() === false;
  } catch (error) {
    return errorCode(error) !== "ENOTDIR";
  }
}
