import path from "node:path";
import type { ConfigSettings } from "../settings/settings.js";
import type { Declaration } from "../shape/shape.js";

/** The path that an output setting stands for, or `undefined` when the output is off. */
export function outputPath(setting: boolean | string, usual: string): string | undefined {
  if (typeof setting === "boolean") return setting ? usual : undefined;
  return path.posix.normalize(setting.replaceAll("\\", "/"));
}

export function loaderPath({ loader }: ConfigSettings, declarations: readonly Declaration[]): string | undefined {
  const own = declarations.filter(({ place }) => place !== undefined).map(({ module }) => module);
  const [first] = own;
  const dir = first === undefined || own.some((file) => file.startsWith("src/")) ? "src" : path.posix.dirname(first);
  return outputPath(loader, path.posix.join(dir, "config.gen.ts"));
}
