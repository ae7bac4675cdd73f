import { readFileSync } from "node:fs";
import path from "node:path";
import { isFile } from "../../core/paths.js";
import { declarationBeside, DECLARATION } from "../sources/layout.js";
import { isRelative, replaceSpecifiers } from "../sources/specifiers.js";

/** A declaration file, as far as a scan of its text tells. */
export interface ScannedFile {
  /** Without the names of the modules that it imports, and of its source map. */
  readonly text: string;
  /** In the order of the text. Only a relative import has a file. */
  readonly imports: readonly { readonly specifier: string; readonly file: string | undefined }[];
  readonly augments: boolean;
}

function declarationAt(target: string): string | undefined {
  const candidates = DECLARATION.test(target) ? [target] : [declarationBeside(target), `${target}/index.d.ts`];
  return candidates.find(isFile);
}

/** Nothing if only the compiler can tell which files it loads. */
function scan(file: string): ScannedFile | undefined {
  const specifiers: string[] = [];
  let loadsByPath = false;
  const written = readFileSync(file, "latin1").replace(/\/\/# sourceMappingURL=.*\s*$/, "");
  const text = replaceSpecifiers(written, (specifier, kind) => {
    if (kind === "module") specifiers.push(specifier);
    loadsByPath ||= kind === "path";
    return kind === "module" ? "" : specifier;
  });
  const imports = specifiers.map((specifier) => ({
    specifier,
    file: isRelative(specifier) ? declarationAt(path.posix.join(path.posix.dirname(file), specifier)) : undefined,
  }));
  const isLost = imports.some((one) => one.file === undefined && isRelative(one.specifier));
  return loadsByPath || isLost ? undefined : { text, imports, augments: /^\s*declare\s+module\s*["']/m.test(text) };
}

/** These files and all that their relative imports lead to; nothing if that cannot be told. */
export function scanFrom(roots: Iterable<string>): Map<string, ScannedFile> | undefined {
  const scanned = new Map<string, ScannedFile>();
  const files = new Set(roots);
  for (const file of files) {
    const found = DECLARATION.test(file) ? scan(file) : undefined;
    if (found === undefined) return undefined;
    scanned.set(file, found);
    for (const one of found.imports) if (one.file !== undefined) files.add(one.file);
  }
  return scanned;
}
