import { existsSync, mkdirSync, readdirSync, realpathSync, symlinkSync } from "node:fs";
import path from "node:path";
import { ancestorsOf, isDirectory } from "../../core/paths.js";

export function isInstalled(file: string): boolean {
  return file.split(/[\\/]/).includes("node_modules");
}

/** The files below a directory, without installed packages and hidden folders. */
export function filesIn(dir: string): string[] {
  return readdirSync(dir, { withFileTypes: true }).flatMap((item) => {
    const file = path.join(dir, item.name);
    if (!item.isDirectory()) return item.isFile() ? [file] : [];
    return item.name === "node_modules" || item.name.startsWith(".") ? [] : filesIn(file);
  });
}

/** Installs a package for all that is below `dir`, by a link. The first of a name stays. */
export function linkPackage(dir: string, name: string, target: string): void {
  const link = path.join(dir, "node_modules", name);
  if (existsSync(link)) return;
  mkdirSync(path.dirname(link), { recursive: true });
  symlinkSync(target, link, "junction");
}

/** The real path of the package that code in `dir` gets by a name. */
export function findPackage(dir: string, name: string): string | undefined {
  const found = ancestorsOf(dir)
    .map((above) => path.join(above, "node_modules", name))
    .find((candidate) => existsSync(path.join(candidate, "package.json")));
  return found && realpathSync.native(found);
}

/** Makes a folder below `holder` that sees the packages that `dir` sees: one level for each `node_modules`. */
export function seeingPackagesOf(dir: string, holder: string): string {
  let level = holder;
  for (const above of ancestorsOf(dir).reverse()) {
    const modules = path.join(above, "node_modules");
    if (!isDirectory(modules)) continue;
    mkdirSync(level, { recursive: true });
    symlinkSync(modules, path.join(level, "node_modules"), "junction");
    level = path.join(level, "_");
  }
  mkdirSync(level, { recursive: true });
  return level;
}
