import { docComment, indentLines, quote } from "../../core/source-text.js";
import { isIdentifier } from "../../core/strings.js";
import type { DraftCase, DraftMember } from "./draft.js";

const ONE_LINE_WIDTH = 100;

/** Text that can start no tag, hide no tag that follows it, and reorder nothing in an editor. */
function inertProse(text: string): string {
  return text
    .replace(/[^\P{Cc}\n]|[\p{Zl}\p{Zp}\p{Bidi_Control}\uFEFF]/gu, " ")
    .replace(/`{3,}/g, "`")
    .replace(/(?<=^|[\s*{])@/g, "\\@")
    .trim();
}

/** A value as a tag holds it. */
export function tagLiteral(value: string | number | boolean | readonly string[]): string {
  if (typeof value === "object") return `[${value.map(tagLiteral).join(", ")}]`;
  if (typeof value !== "string") return String(value);
  return quote(value).replace(
    /[`\p{Cc}\p{Bidi_Control}]|(?<=[\s*{])@/gu,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

function renderComment(description: string, tags: readonly string[]): string {
  const parts = [inertProse(description), tags.join(" ")].filter((part) => part !== "");
  // A quote that the description leaves open would take in the tags on its line.
  const fitsOneLine = parts.join(" ").length <= ONE_LINE_WIDTH && !/[\n"'`]/.test(description);
  return parts.length === 0 ? "" : `${docComment(parts.join(fitsOneLine ? " " : "\n"))}\n`;
}

function renderCase(form: DraftCase): string {
  if (form.kind === "object") return renderMembers(form.members);
  if (form.kind === "dictionary") return `Record<string, ${renderType(form.of)}>`;
  if (form.kind === "list") return form.of.length > 1 ? `(${renderType(form.of)})[]` : `${renderType(form.of)}[]`;
  return form.kind;
}

function renderType(cases: readonly DraftCase[]): string {
  return cases.map(renderCase).join(" | ") || "unknown";
}

function renderMembers(members: readonly DraftMember[]): string {
  const lines = members.map(({ name, description, cases, isOptional, tags }) => {
    const key = isIdentifier(name) ? name : quote(name);
    return `${renderComment(description, tags)}${key}${isOptional ? "?" : ""}: ${renderType(cases)};`;
  });
  return `{\n${indentLines(lines.join("\n"))}\n}`;
}

export function renderOptions(members: readonly DraftMember[]): string {
  return `${docComment("The application's configuration.\n@options")}\nexport interface AppOptions ${renderMembers(members)}\n`;
}
