import { existsSync, mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { TypepactError } from "../core/errors.js";
import { ancestorsOf, relativePath } from "../core/paths.js";

const open = new Set<string>();

function removeAll(): void {
  for (const dir of open) removeDirectory(dir);
}

/** A temporary directory, which goes with the process if a test forgets it. */
export function createDirectory(): string {
  const dir = realpathSync.native(mkdtempSync(path.join(tmpdir(), "typepact-project-")));
  if (open.size === 0) process.once("exit", removeAll);
  open.add(dir);
  return dir;
}

export function removeDirectory(dir: string): void {
  rmSync(dir, { recursive: true, force: true, maxRetries: 5 });
  open.delete(dir);
  if (open.size === 0) process.off("exit", removeAll);
}

/** The absolute path of a file of the project. Nothing outside it is a test's to write or delete. */
export function pathInside(dir: string, file: string): string {
  const relative = relativePath(dir, file);
  // On Windows, the way to another drive is an absolute path.
  if (path.isAbsolute(file) || path.isAbsolute(relative) || /^(\.\.(\/|$)|$)/.test(relative))
    throw new TypepactError(`"${file}" is not inside the test project; give a relative path, such as src/shape.ts`);
  return path.join(dir, relative);
}

/** Where the code under test has a package installed. */
export function findPackage(name: string): string | undefined {
  return ancestorsOf(process.cwd())
    .map((dir) => path.join(dir, "node_modules", name))
    .find((dir) => existsSync(dir));
}

export function linkPackage(dir: string, name: string): void {
  const installed = findPackage(name);
  if (installed === undefined)
    throw new TypepactError(
      `the package ${name} is not installed in ${process.cwd()}; install it for the tests to use`,
    );
  const link = pathInside(dir, `node_modules/${name}`);
  mkdirSync(path.dirname(link), { recursive: true });
  symlinkSync(realpathSync(installed), link, "junction");
}
