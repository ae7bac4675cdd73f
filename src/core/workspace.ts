import { existsSync } from "node:fs";
import path from "node:path";
import { readManifest } from "./manifest.js";
import { ancestorsOf } from "./paths.js";

/** The nearest directory, this one included, that declares an npm, yarn or pnpm workspace. */
export function findWorkspaceRoot(dir: string): string | undefined {
  for (const candidate of ancestorsOf(dir)) {
    if (existsSync(path.join(candidate, "pnpm-workspace.yaml")) || readManifest(candidate)?.["workspaces"])
      return candidate;
    if (existsSync(path.join(candidate, ".git"))) return undefined;
  }
  return undefined;
}
