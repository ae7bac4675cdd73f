import { readFileSync } from "node:fs";
import path from "node:path";

// Expressions are enough here: the formatter starts every top-level statement, and nothing else, in column one.
const LINK = /^(import|export) (type )?(\{[^}]*\}|[^;{=]+?) from "([^"]+)";\n/gm;
const DECLARATION = /^(?:abstract |async )?(?:function\*?|class|const|let|interface|type) ([\w$]+)/gm;

/** An import, or an export from another module. */
export interface Link {
  readonly isExport: boolean;
  readonly isTypeOnly: boolean;
  readonly specifier: string;
  /** As written, with `type` before those that are types. Absent for a default or namespace import. */
  readonly names: readonly string[] | undefined;
  readonly statement: string;
}

export interface SourceModule {
  readonly file: string;
  readonly links: readonly Link[];
  /** The text without its links and `export` keywords. */
  readonly body: string;
  readonly declared: ReadonlySet<string>;
}

export function isRelative({ specifier }: Link): boolean {
  return specifier.startsWith(".");
}

function readLink([statement, keyword, type = "", clause = "", specifier = ""]: RegExpExecArray): Link {
  const names = clause.startsWith("{") ? clause.match(/[\w$][\w$ ]*[\w$]|[\w$]/g) : undefined;
  return {
    isExport: keyword === "export",
    isTypeOnly: type !== "",
    specifier,
    names: names?.map((name) => type + name),
    statement: statement.trim(),
  };
}

function readModule(file: string): SourceModule {
  const text = readFileSync(file, "utf8").replaceAll("\r\n", "\n");
  const body = text
    .replace(LINK, "")
    .replace(/^export (?!default|type \{|[{*])/gm, "")
    .trim();
  const stray = /^(?:import|export|(?:const|let) [[{]).*/m.exec(body);
  if (stray) throw new Error(`${file} cannot be embedded because of: ${stray[0]}`);
  const declared = new Set(Array.from(body.matchAll(DECLARATION), ([, name = ""]) => name));
  return { file, links: Array.from(text.matchAll(LINK), readLink), body, declared };
}

/** The modules that the entry reaches, each after those it imports. */
export function readModules(entry: string): SourceModule[] {
  const seen = new Set<string>();
  const visit = (file: string): SourceModule[] => {
    if (seen.has(file)) return [];
    seen.add(file);
    const module = readModule(file);
    const imported = module.links
      .filter(isRelative)
      .map(({ specifier }) => path.resolve(path.dirname(file), specifier.replace(/\.js$/, ".ts")));
    return [...imported.flatMap(visit), module];
  };
  return visit(path.resolve(entry));
}
