import { splitKey } from "../../keys/tokens.js";
import type { DocumentFormat } from "./outline.js";

function yamlKey(name: string, like: string): string {
  if (like.startsWith("'")) return `'${name.replaceAll("'", "''")}'`;
  return !like.startsWith('"') && /^[\p{L}\d_$][\p{L}\d_$.:/-]*(?<!:)$/u.test(name) ? name : JSON.stringify(name);
}

/** Writes a key of one or more names, in the manner of the key that it replaces. */
export function spellKey(names: readonly string[], format: DocumentFormat, like: string): string {
  if (format === "json") return JSON.stringify(names.join(":"));
  if (format === "yaml") return yamlKey(names.join(":"), like);
  if (format === "ini") return names.join(like.includes(".") ? "." : ":");
  if (/^"[^"]*"$/.test(like) && splitKey(like).length > 1) return JSON.stringify(names.join(":"));
  return names.map((name) => (/^[\w-]+$/.test(name) ? name : JSON.stringify(name))).join(".");
}
