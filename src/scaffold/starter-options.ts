import { existsSync } from "node:fs";
import path from "node:path";
import { joinDeclarations } from "../compiler/declarations.js";
import { withProjectReader } from "../compiler/project.js";
import { OPTIONS_TAG } from "../config/config-generator.js";
import { relativePath } from "../core/paths.js";
import type { Settings } from "../settings/settings.js";
import type { Scaffold } from "./scaffold.js";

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

export function addStarterOptions(dir: string, { tsconfig, config }: Settings): Scaffold[] {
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
