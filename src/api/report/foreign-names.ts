import path from "node:path";
import type { Entity } from "../../compiler/package-views/entity.js";
import { readManifest } from "../../core/manifest.js";
import { ancestorsOf } from "../../core/paths.js";
import { textOrUndefined } from "../../core/read.js";

/** Something that the package does not declare. */
export interface ForeignName {
  /** The package or module that it comes from; nothing for a global. */
  readonly module: string | undefined;
  /** With dots; empty for the module itself. */
  readonly name: string;
}

/** A workspace's package is reached through a link, so its real path may have no `node_modules`. */
function packageAt(file: string): string {
  const installed = /.*\/node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(file)?.[1];
  const name =
    installed ??
    ancestorsOf(path.dirname(file))
      .map((dir) => textOrUndefined(readManifest(dir)?.["name"]))
      .find((found) => found !== undefined);
  return (name ?? "unknown").replace(/^@types\/(?:(.+)__)?/, (_, scope?: string) => (scope ? `@${scope}/` : ""));
}

/** Names it by its package, never by a path, which would differ between machines. */
export function foreignName(entity: Entity): ForeignName {
  const [, module, name = ""] = /^(?:"([^"]*)"\.?)?(.*)$/s.exec(entity.qualifiedName) ?? [];
  if (module === undefined) return { module, name };
  if (path.isAbsolute(module)) return { module: packageAt(module), name };
  return { module: entity.origin === "platform" ? `node:${module}` : module, name };
}
