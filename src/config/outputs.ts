import path from "node:path";
import { outputPath } from "../core/paths.js";
import type { ConfigSettings } from "../settings/settings.js";
import type { Declaration } from "../shape/shape.js";

export function loaderPath({ loader }: ConfigSettings, declarations: readonly Declaration[]): string | undefined {
  const own = declarations.filter(({ place }) => place !== undefined).map(({ module }) => module);
  const [first] = own;
  const dir = first === undefined || own.some((file) => file.startsWith("src/")) ? "src" : path.posix.dirname(first);
  return outputPath(loader, path.posix.join(dir, "config.gen.ts"));
}
