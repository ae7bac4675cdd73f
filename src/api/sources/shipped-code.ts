import { existsSync, readdirSync, readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import path from "node:path";
import { readManifest } from "../../core/manifest.js";
import { packagesNamedIn } from "./specifiers.js";

const TOOL_FOLDER = /^(tests?|e2e|examples?|bench(marks?)?|scripts|coverage|docs|playground)$/;

/** By the usual names, in a path with `/`. */
export function isTest(name: string): boolean {
  return /\.(test|spec|test-d|bench|stories)\.\w+$|(^|\/)__(tests|fixtures|mocks)__(\/|$)/.test(name);
}

/** Such as `vite.config.ts`. */
export function isToolSettings(root: string, file: string): boolean {
  return path.dirname(file) === root && /\.config\.\w+$/.test(file);
}

function isOtherPackage(dir: string): boolean {
  const manifest = path.join(dir, "package.json");
  return existsSync(manifest) && /"name"/.test(readFileSync(manifest, "latin1"));
}

/** A checkout's code, without its tests, its tools and the packages inside it. Folders that `exports` names always count. */
export function shippedCode(root: string): string[] {
  const offered = JSON.stringify(readManifest(root)?.["exports"] ?? "");
  const isOffered = (name: string): boolean => offered.includes(`/${name.replace(/\.\w+$/, "")}`);
  const below = (dir: string): string[] =>
    readdirSync(dir, { withFileTypes: true }).flatMap((item) => {
      const file = path.join(dir, item.name);
      const isTool = isToolSettings(root, file) || (dir === root && TOOL_FOLDER.test(item.name));
      if ((isTool && !isOffered(item.name)) || isTest(item.name) || /^(\.|node_modules$)/.test(item.name)) return [];
      if (item.isDirectory()) return isOtherPackage(file) && !isOffered(`${item.name}/`) ? [] : below(file);
      return item.isFile() && /\.([cm]?[jt]s|[jt]sx)$/.test(item.name) ? [file] : [];
    });
  return below(root);
}

/** The packages that a file's bytes, read as Latin-1, import or refer to. Node's own modules count as `node`. */
export function packagesUsedIn(text: string): string[] {
  // Specifiers are ASCII, so dropping zero bytes is enough to see through UTF-16.
  const names = packagesNamedIn(text.replaceAll("\0", ""));
  return names.flatMap((name) => (isBuiltin(name) || name.startsWith("node:") ? ["node", name] : [name]));
}

export function packagesNamedBy(files: Iterable<string>): Set<string> {
  return new Set([...files].flatMap((file) => packagesUsedIn(readFileSync(file, "latin1"))));
}
