import path from "node:path";
import { LINT_OPT_OUT } from "../../src/core/lint-opt-out.js";
import { inlineJsoncParser } from "./jsonc.js";
import { isRelative, readModules, type Link, type SourceModule } from "./modules.js";

// A linter objects to `@ts-nocheck` unless it is switched off above it.
const HEADER = `${LINT_OPT_OUT}
// @ts-nocheck`;

/** Whatever would mean something else once all the modules share one scope. */
function checkLink(link: Link, file: string): void {
  if (link.isTypeOnly && !isRelative(link)) return;
  if (link.names === undefined || link.names.some((name) => name.includes(" as "))) {
    throw new Error(`${file} must import by name, without renaming: ${link.statement}`);
  }
  if (!isRelative(link) && !link.specifier.startsWith("node:") && link.specifier !== "jsonc-parser") {
    throw new Error(`${file} imports a package that applications do not have: ${link.statement}`);
  }
}

/** Types of packages are left out: an application may lack the package, or have a compiler too old for it. */
function importedValues(modules: readonly SourceModule[]): Map<string, string[]> {
  const imports = new Map<string, string[]>();
  for (const { specifier, names = [] } of modules.flatMap(({ links }) => links.filter((link) => !isRelative(link)))) {
    const values = [...(imports.get(specifier) ?? []), ...names.filter((name) => !name.startsWith("type "))];
    if (values.length > 0) imports.set(specifier, [...new Set(values)].sort());
  }
  return imports;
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

/** One self-contained TypeScript module that exports what the entry exports. */
export async function embedRuntime(entry: string): Promise<string> {
  const modules = readModules(entry);
  const label = (file: string): string =>
    path.relative(path.dirname(entry), file).replaceAll(path.sep, "/").replaceAll("../", "");
  for (const { file, links } of modules) for (const link of links) checkLink(link, label(file));
  const imports = importedValues(modules);
  checkNames([...imports, ...modules.map(({ file, declared }) => [label(file), declared] as const)]);

  const jsoncNames = imports.get("jsonc-parser");
  const builtIns = [...imports].filter(([specifier]) => specifier.startsWith("node:"));
  const exported = modules.at(-1)?.links.flatMap(({ isExport, names = [] }) => (isExport ? names : [])) ?? [];
  const parts = [
    HEADER,
    builtIns.map(([specifier, names]) => `import { ${names.join(", ")} } from "${specifier}";`).join("\n"),
    jsoncNames && (await inlineJsoncParser(jsoncNames)),
    ...modules.map(({ file, body }) => body && `// ---- ${label(file)} ----\n\n${body}`),
    `export { ${exported.join(", ")} };`,
  ];
  return escapeNonAscii(`${parts.filter(Boolean).join("\n\n")}\n`);
}
