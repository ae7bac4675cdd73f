import path from "node:path";
import { isIdentifier } from "./strings.js";

const LINE_WIDTH = 120;

/** A string literal that is safe in TypeScript, whatever the text. */
export function quote(text: string): string {
  return JSON.stringify(text).replace(/[\u2028\u2029]/g, (char) => `\\u${char.charCodeAt(0).toString(16)}`);
}

/** The name as it is written in an object literal, where a plain `__proto__` would set the prototype. */
export function propertyName(name: string): string {
  if (name === "__proto__") return `[${quote(name)}]`;
  return isIdentifier(name) ? name : quote(name);
}

export function memberAccess(name: string): string {
  return isIdentifier(name) ? `.${name}` : `[${quote(name)}]`;
}

export function indentLines(text: string, indent = "  "): string {
  return text.replace(/^(?=.)/gm, indent);
}

export function docComment(text: string): string {
  const lines = text.replaceAll("*/", "*\\/").split("\n");
  if (lines.length === 1) return `/** ${lines[0]} */`;
  return ["/**", ...lines.map((line) => ` * ${line}`.trimEnd()), " */"].join("\n");
}

/** JSON-like data as a TypeScript expression, on one line where it fits. */
export function printData(value: unknown, indent = "", column = indent.length): string {
  if (typeof value === "string") return quote(value);
  if (typeof value !== "object" || value === null) return String(value);
  const inner = `${indent}  `;
  const parts = Array.isArray(value)
    ? value.map((item) => printData(item, inner))
    : Object.entries(value)
        .filter(([, item]) => item !== undefined)
        .map(([name, item]) => `${propertyName(name)}: ${printData(item, inner, inner.length + name.length + 2)}`);
  const [open, close] = Array.isArray(value) ? "[]" : "{}";
  const padding = Array.isArray(value) || parts.length === 0 ? "" : " ";
  const line = `${open}${padding}${parts.join(", ")}${padding}${close}`;
  if (column + line.length < LINE_WIDTH && !line.includes("\n")) return line;
  return `${open}\n${parts.map((part) => `${inner}${part},\n`).join("")}${indent}${close}`;
}

/** How a project's relative imports end. */
export type ImportExtension = ".js" | ".ts" | "";

/** The specifier by which one source file imports another. Both paths are relative to the project. */
export function importSpecifier(from: string, to: string, extension: ImportExtension): string {
  const [, stem = to, declaration, variant = "", jsx = ""] = /^(.*?)(\.d)?\.([cm]?)[jt]s(x?)$/.exec(to) ?? [];
  const isTypeScript = extension === ".ts" && declaration === undefined && /tsx?$/.test(to);
  const ending = isTypeScript ? `.${variant}ts${jsx}` : extension === "" && variant === "" ? "" : `.${variant}js`;
  const relative = path.posix.relative(path.posix.dirname(from), stem) + ending;
  return relative.startsWith("../") ? relative : `./${relative}`;
}
