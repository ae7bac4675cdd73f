import { existsSync } from "node:fs";
import path from "node:path";
import { joinDeclarations } from "../compiler/declarations.js";
import { withProjectReader } from "../compiler/project.js";
import { OPTIONS_TAG } from "../config/config-generator.js";
import { TypepactError } from "../core/errors.js";
import { withJsonValue } from "../core/json-edit.js";
import { projectDirectory, relativePath } from "../core/paths.js";
import { objectOrEmpty, parseJsonText, readTextIfPresent } from "../core/read.js";
import { readSettings } from "../settings/read-settings.js";
import type { Settings } from "../settings/settings.js";
import { exemptFromFormatter } from "./init-formatter.js";
import { applyScaffolds, scaffoldEdit, type InitResult, type Scaffold } from "./init-scaffold.js";
import type { ProjectOptions } from "./project-options.js";

const SCRIPTS: Readonly<Record<string, string>> = {
  generate: "typepact generate",
  "generate:check": "typepact generate --check",
};

const STARTER = `/**
 * The HTTP server.
 * @options server
 */
export interface ServerOptions {
  /** The address to listen on. @default "localhost" */
  host: string;
  /** The port to listen on. @integer @minimum 1 @maximum 65535 @default 3000 */
  port: number;
}
`;

function addScripts(dir: string): Scaffold[] {
  const before = readTextIfPresent(path.join(dir, "package.json"), "package.json");
  if (before === undefined)
    throw new TypepactError(
      `there is no package.json in ${dir}; create one with "npm init", or name a project with -C`,
    );
  const scripts = objectOrEmpty(objectOrEmpty(parseJsonText(before, "package.json"))["scripts"]);
  const missing = Object.entries(SCRIPTS)
    .filter(([, command]) => !Object.values(scripts).includes(command))
    .map(([name, command]) => [Object.hasOwn(scripts, name) ? `typepact:${name}` : name, command] as const)
    .filter(([name]) => !Object.hasOwn(scripts, name));
  return scaffoldEdit(dir, "package.json", `added the scripts ${missing.map(([name]) => name).join(", ")}`, () =>
    missing.reduce((text, [name, command]) => withJsonValue(text, ["scripts", name], command), before),
  );
}

/** The top folder that holds most of a project's sources; `src` where that has any, or there are none yet. */
function sourceRootOf(dir: string, files: readonly string[]): string {
  const counts = new Map<string, number>();
  for (const file of files) {
    const [top = "", below] = relativePath(dir, file).split("/");
    const folder = below === undefined ? "." : top;
    if (!/^(\.\.|tests?|__tests__)$/.test(folder)) counts.set(folder, (counts.get(folder) ?? 0) + 1);
  }
  return counts.has("src") ? "src" : ([...counts].sort(([, a], [, b]) => b - a)[0]?.[0] ?? "src");
}

function addStarter(dir: string, { tsconfig, config }: Settings): Scaffold[] {
  return withProjectReader(dir, [OPTIONS_TAG], (reader) => {
    const { declarations, findings } = joinDeclarations(
      reader.read(tsconfig, [{ tag: OPTIONS_TAG, types: [] }]).answers,
    );
    if (declarations.length + findings.length + Object.keys(config.types).length > 0) return [];
    const root = sourceRootOf(dir, reader.files());
    const file = ["options.ts", "config.options.ts"]
      .map((name) => path.posix.join(root, name))
      .find((name) => !existsSync(path.join(dir, name)));
    return file === undefined ? [] : [{ path: file, content: STARTER, description: "added a starter options type" }];
  });
}

/** Adds scripts and, to a project that has none, an options type. It overwrites nothing, so it is safe to repeat. */
export async function init(options: ProjectOptions = {}): Promise<InitResult> {
  const dir = projectDirectory(options.dir);
  const settings = readSettings(dir);
  return applyScaffolds(dir, [
    ...addScripts(dir),
    ...addStarter(dir, settings),
    ...exemptFromFormatter(dir, settings.config),
  ]);
}
