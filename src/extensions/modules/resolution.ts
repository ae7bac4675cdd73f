import { existsSync, statSync } from "node:fs";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { ancestorsOf } from "../../core/paths.js";

export function isTypeScript(file: string): boolean {
  return /\.([cm]?ts|tsx)$/.test(file);
}

export function isPathSpecifier(specifier: string): boolean {
  return /^(\.{1,2}(\/|$)|\/|file:)/.test(specifier);
}

/** The files that a relative import may mean, best first: TypeScript lets `./a.js` and `./a` stand for `./a.ts`. */
function candidatesFor(specifier: string, parent: string): string[] {
  const file = fileURLToPath(new URL(specifier, parent));
  const source = file.replace(/\.([cm]?)js$/, ".$1ts");
  if (source !== file) return isTypeScript(fileURLToPath(parent)) ? [source, file] : [file, source];
  const endings = isTypeScript(file) ? [] : [".ts", ".js", `${path.sep}index.ts`, `${path.sep}index.js`];
  return [file, ...endings.map((ending) => file + ending)];
}

/** The URL of the file that a relative import means; or else the files that were looked for. */
export function resolvePath(specifier: string, parent: string): string | string[] {
  const candidates = candidatesFor(specifier, parent);
  const found = candidates.find((file) => existsSync(file) && statSync(file).isFile());
  return found === undefined ? candidates.filter((file) => !existsSync(file)) : pathToFileURL(found).href;
}

/** Where a package's manifest is, or may appear, up to the first that exists. */
export function manifestsFor(specifier: string, parent: string): string[] {
  const name = /^(@[^/]+\/)?[^/:#]+(?=\/|$)/.exec(specifier)?.[0];
  if (name === undefined) return [];
  const places = ancestorsOf(path.dirname(fileURLToPath(parent))).map((dir) =>
    path.join(dir, "node_modules", name, "package.json"),
  );
  const found = places.find((file) => existsSync(file));
  return found === undefined ? places.slice(0, 1) : [found];
}
