import {
  chmodSync,
  chownSync,
  type Stats,
  existsSync,
  mkdirSync,
  readdirSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import path from "node:path";
import { errorCode } from "../text/error-code.js";
import { TypepactError } from "./errors.js";

export interface FileWrite {
  readonly path: string;
  readonly content: string | Uint8Array;
}

const REASONS: Readonly<Record<string, string>> = {
  EACCES: "permission denied",
  EBUSY: "another program has it open",
  EEXIST: "a file is where a directory should be",
  EISDIR: "it is a directory",
  ENOSPC: "the disk is full",
  ENOTDIR: "a file is where a directory should be",
  EPERM: "permission denied",
  EROFS: "the file system is read-only",
};

/** Only root may give a file away; others can still keep a group that they are in. */
function copyAccess(file: string, { uid, gid, mode }: Stats): void {
  for (const owner of [uid, -1]) {
    try {
      chownSync(file, owner, gid);
      break;
    } catch {
      // The file is still worth writing under our own name.
    }
  }
  // A change of owner clears the set-id bits, so the mode comes last.
  chmodSync(file, mode & 0o7777);
}

/** Windows refuses to replace a file for the moment that a virus scanner, an indexer or another run has it open. */
function replaceFile(temporary: string, target: string, attempts = process.platform === "win32" ? 20 : 1): void {
  try {
    renameSync(temporary, target);
  } catch (error) {
    if (attempts === 1 || !["EACCES", "EBUSY", "EPERM"].includes(errorCode(error))) throw error;
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 50);
    replaceFile(temporary, target, attempts - 1);
  }
}

function isRunning(pid: number): boolean {
  try {
    // Signal 0 only asks.
    return process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) !== "ESRCH";
  }
}

export function temporaryBeside(file: string): string {
  return path.join(path.dirname(file), `.${path.basename(file)}.${process.pid}.typepact-tmp`);
}

/** What a run had staged when it was killed. */
function removeAbandoned(dir: string): void {
  for (const name of readdirSync(dir)) {
    const pid = /^\..*\.([1-9]\d*)\.typepact-tmp$/.exec(name)?.[1];
    if (pid !== undefined && !isRunning(Number(pid))) rmSync(path.join(dir, name), { force: true });
  }
}

export function reasonOf(error: unknown): string {
  return REASONS[errorCode(error)] ?? errorCode(error);
}

export function removeFiles(dir: string, files: readonly string[]): void {
  for (const file of files) {
    try {
      rmSync(path.resolve(dir, file), { force: true });
    } catch (error) {
      throw new TypepactError(`${file} cannot be removed (${reasonOf(error)}); make its directory writable`);
    }
  }
}

/**
 * Replaces files atomically, keeping their modes, their owners where allowed, and any symlinks to them.
 * All are staged before any is replaced, so one that cannot be written leaves the others as they were.
 */
export function writeFiles(dir: string, writes: readonly FileWrite[]): void {
  const staged: { readonly label: string; readonly temporary: string; readonly target: string }[] = [];
  let current = "";
  try {
    for (const { path: label, content } of writes) {
      current = label;
      const named = path.resolve(dir, label);
      const isPresent = existsSync(named);
      const target = isPresent ? realpathSync(named) : named;
      // Two links may lead to one file.
      if (staged.some((earlier) => earlier.target === target)) continue;
      const temporary = temporaryBeside(target);
      mkdirSync(path.dirname(target), { recursive: true });
      staged.push({ label, temporary, target });
      const old = isPresent ? statSync(target) : undefined;
      writeFileSync(temporary, content, { mode: old && old.mode & 0o777 });
      if (old) copyAccess(temporary, old);
    }
    for (const { label, temporary, target } of staged) {
      current = label;
      replaceFile(temporary, target);
    }
    for (const folder of new Set(staged.map(({ target }) => path.dirname(target)))) removeAbandoned(folder);
  } catch (error) {
    for (const { temporary } of staged) if (existsSync(temporary)) rmSync(temporary);
    const remedy = errorCode(error) === "ENOSPC" ? "make room" : "make that path writable, or choose another";
    throw new TypepactError(`${current} cannot be written (${reasonOf(error)}); ${remedy}`);
  }
}
