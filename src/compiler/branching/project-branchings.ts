import { readFileSync } from "node:fs";
import type { API } from "typescript/sync";
import { relativePath } from "../../core/paths.js";
import { findWorkspaceRoot } from "../../core/workspace.js";
import { roleOf, SOURCE_FILE, type SourceRole } from "../../inputs/source-role.js";
import type { Branching } from "../../shape/branching.js";
import { ProgramReader } from "../program-reader.js";
import { optionsForReading, parseProjects, withImportedFiles } from "../tsconfig.js";
import { StatementReader } from "./statement-reader.js";
import { openStatementsIn } from "./statements.js";
import { TaggedUnions } from "./tagged-unions.js";

interface Source extends SourceRole {
  readonly file: string;
  readonly mayBranch: boolean;
}

/** Generated files are left out: they are not the user's to mend. */
function sourcesAmong(files: readonly string[], tag: string): Source[] {
  return files
    .filter((file) => SOURCE_FILE.test(file))
    .flatMap((file) => {
      const bytes = readFileSync(file);
      const role = roleOf(file, bytes, [tag]);
      const text = bytes.toString("latin1").replaceAll("\0", "");
      return role ? [{ ...role, file, mayBranch: /\bswitch\b|\belse\s*(if\b|\/)/.test(text) }] : [];
    });
}

function taggedAmong(sources: readonly Source[]): string[] {
  return sources.filter(({ tags }) => tags.length > 0).map(({ file }) => file);
}

/**
 * The statements without a fallback that branch over a union with the tag; `undefined` where there is no such union.
 * The program holds only the files that may branch or have the tag, and their imports, and nothing is checked but what they test.
 */
export function readBranchings(api: API, dir: string, tsconfig: string, tag: string): Branching[] | undefined {
  const projects = parseProjects(api, dir, tsconfig).map((project, index) => ({
    project,
    // A referenced project outside the directory is another package, which is checked on its own.
    isOwn: index === 0 || !relativePath(dir, project.file).startsWith(".."),
    sources: sourcesAmong(withImportedFiles(api, dir, project).fileNames, tag),
  }));
  let hasUnions = projects.some(({ sources }) => taggedAmong(sources).length > 0);
  if (!hasUnions && findWorkspaceRoot(dir) === undefined) return undefined;

  const branchings: Branching[] = [];
  const done = new Set<string>();
  for (const { project, sources } of projects.filter(({ isOwn }) => isOwn)) {
    const roots = sources.filter(({ file, mayBranch }) => mayBranch && !done.has(file)).map(({ file }) => file);
    if (roots.length === 0) continue;
    const globals = sources.filter(({ isGlobal }) => isGlobal).map(({ file }) => file);
    const program = api.createProgram(
      [...new Set([...roots, ...globals, ...taggedAmong(sources)])],
      optionsForReading(project),
    );
    const reader = new ProgramReader(dir, program);
    const own = new Set(sources.map(({ file }) => file));
    const imported = program.getSourceFileNames().filter((file) => !own.has(file) && !reader.isForeignFile(file));
    const tagged = taggedAmong([...sources, ...sourcesAmong(imported, tag)]);
    hasUnions ||= tagged.length > 0;
    const unions = new TaggedUnions(reader, tag, tagged);
    for (const root of hasUnions ? roots : []) {
      done.add(root);
      const file = program.getSourceFile(root);
      for (const statement of file ? openStatementsIn(file) : [])
        branchings.push(...new StatementReader(reader, statement).read(unions));
    }
    program.dispose();
  }
  return hasUnions ? branchings : undefined;
}
