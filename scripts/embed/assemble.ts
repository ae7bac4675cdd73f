import path from "node:path";
import type { EmbeddedModule } from "../../src/config/generators/runtime-file.js";
import { isRelative, readModules, targetOf, type Link } from "./modules.js";

/** Whatever would mean something else once all the modules share one scope. */
function checkLink(link: Link, file: string): void {
  // Types of packages are left out: an application may lack the package, or have a compiler too old for it.
  if (link.isTypeOnly && !isRelative(link)) return;
  if (link.names === undefined || link.names.some((name) => name.includes(" as "))) {
    throw new Error(`${file} must import by name, without renaming: ${link.statement}`);
  }
  if (!isRelative(link)) throw new Error(`${file} imports a module that not every application has: ${link.statement}`);
}

function checkNames(namesByOwner: Iterable<readonly [string, Iterable<string>]>): void {
  const owners = new Map<string, string>();
  for (const [owner, names] of namesByOwner) {
    for (const name of names) {
      const rival = owners.get(name);
      if (rival !== undefined) throw new Error(`${rival} and ${owner} share the top-level name ${name}; rename one.`);
      owners.set(name, owner);
    }
  }
}

/** One such character makes the engine decode and scan the whole file as two-byte text. */
function escapeNonAscii(text: string): string {
  return text.replace(/[\u0080-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** The modules that the entries reach, each after those it needs, checked to work in one scope. */
export function embeddedModules(dir: string, entries: readonly string[]): EmbeddedModule[] {
  const modules = readModules(entries.map((entry) => path.join(dir, entry)));
  const label = (file: string): string => path.relative(dir, file).replaceAll(path.sep, "/").replaceAll("../", "");
  for (const { file, links } of modules) for (const link of links) checkLink(link, label(file));
  checkNames(modules.map(({ file, declared }) => [label(file), declared] as const));
  return modules.map(({ file, body, declared, links }) => ({
    label: label(file),
    body: escapeNonAscii(body),
    declared: [...declared],
    needs: links.filter(isRelative).map((link) => label(targetOf(link, file))),
  }));
}
