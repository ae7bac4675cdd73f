import { existsSync } from "node:fs";
import path from "node:path";
import { joinDeclarations } from "../compiler/declarations.js";
import { withProjectReader } from "../compiler/project.js";
import { OPTIONS_TAG } from "../config/config-generator.js";
import { TypepactError } from "../core/errors.js";
import { relativePath } from "../core/paths.js";
import { listWords } from "../core/strings.js";
import type { Settings } from "../settings/settings.js";
import { addConfigSettings } from "./config-settings.js";
import { draftOptions } from "./draft/draft-options.js";
import { readSample } from "./sample/read-sample.js";
import type { Plan } from "./scaffold.js";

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

/** Where the project's first options type can go, or why there is no such place. */
function placeForOptions(dir: string, { tsconfig, config }: Settings): { file: string } | { obstacle: string } {
  return withProjectReader(dir, [OPTIONS_TAG], (reader) => {
    const { declarations, findings } = joinDeclarations(
      reader.read(tsconfig, [{ tag: OPTIONS_TAG, types: [] }]).answers,
    );
    const [existing] = [
      ...declarations.map(({ name, module }) => `${name} in ${module}`),
      ...findings.map(({ place }) => `in ${place?.file ?? "its sources"}`),
      ...Object.values(config.types).map((type) => `${type} in config.types`),
    ];
    if (existing !== undefined)
      return { obstacle: `this project already has an options type, ${existing}; add the keys to it, or remove it` };
    const root = sourceRootOf(dir, reader.files());
    const files = ["options.ts", "config.options.ts"].map((name) => path.posix.join(root, name));
    const file = files.find((name) => !existsSync(path.join(dir, name)));
    return file === undefined ? { obstacle: `${listWords(files, "and")} both exist; rename one` } : { file };
  });
}

/** A first options type, drafted from the file `from` or else a starter, and the settings that go with it. */
export function addOptions(dir: string, settings: Settings, from: string | undefined): Plan {
  const sample = from === undefined ? undefined : readSample(dir, from);
  const place = placeForOptions(dir, settings);
  if ("obstacle" in place) {
    if (sample) throw new TypepactError(`nothing was drafted from ${sample.file}: ${place.obstacle}`);
    return { scaffolds: [], notices: [] };
  }
  const { text, notices } = sample ? draftOptions(sample, settings.config.envPrefix) : { text: STARTER, notices: [] };
  const description = sample ? `drafted an options type from ${sample.file}` : "added a starter options type";
  const configured = addConfigSettings(dir, settings.config, sample);
  return {
    scaffolds: [{ path: place.file, content: text, description }, ...configured.scaffolds],
    notices: [...notices, ...configured.notices],
  };
}
