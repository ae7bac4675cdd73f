import { readFileSync } from "node:fs";
import { ownPath } from "../core/paths.js";

export function ownVersion(): string {
  const { version }: { readonly version: string } = JSON.parse(readFileSync(ownPath("package.json"), "utf8"));
  return version;
}
