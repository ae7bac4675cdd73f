import { readFileSync } from "node:fs";
import path from "node:path";

// Expressions are enough here: the formatter starts every top-level statement, and nothing else, in column one.
const LINK = /^(?:import|export) (type )?(\{[^}]*\}|[^;{=]+?) from "([^"]+)";\n/gm;
const DECLARATION = /^(?:abstract |async )?(?:function\*?|class|const|let|interface|type) ([\w$]+)/gm;

/** An import, or an export from another module. */
export interface Link {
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

function readLink([statement, type = "", clause = "", specifier = ""]: RegExpExecArray): Link {
  const names = clause.startsWith("{") ? clause.match(/[\w$][\w$ ]*[\w$]|[\w$]/g) : undefined;
  return {
    isTypeOnly: type !== "",
    specifier,
    names: names?.map((name) => type + name),
    statement: statement.trim(),
  };
}

function readModule(file: string): SourceModule {
  const text = readFileSync(file, "utf8").replaceAll("\r\n", "\n");
  const body = text
    // An application may lack the package, but its compiler must still be able to write declarations.
    .replace(/^import type \* as (\w+) from "[^".][^"]*";$/gm, "declare const $1: unknown;")
    .replace(LINK, "")
    .replace(/^export (?!default|type \{|[{*])/gm, "")
    .trim();
  const stray = /^(?:import|export|(?:const|let) [[{]).*/m.exec(body);
  if (stray) throw new Error(`${file} cannot be embedded because of: ${stray[0]}`);
  const declared = new Set(Array.from(body.matchAll(DECLARATION), ([, name = ""]) => name));
  return { file, links: Array.from(text.matchAll(LINK), readLink), body, declared };
}

export function targetOf({ specifier }: Link, importer: string): string {
  return path.resolve(path.dirname(importer), specifier.replace(/\.js$/, ".ts"));
}

/** The modules that the entries reach, each after those it imports. */
export function readModules(entries: readonly string[]): SourceModule[] {
  const seen = new Set<string>();
  const visit = (file: string): SourceModule[] => {
    if (seen.has(file)) return [];
    seen.add(file);
    const module = readModule(file);
    return [...module.links.filter(isRelative).flatMap((link) => visit(targetOf(link, file))), module];
  };
  return entries.flatMap((entry) => visit(path.resolve(entry)));
}
