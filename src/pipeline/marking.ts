import { crc32 } from "node:zlib";
import { hasMarker, MARKER, MARKER_REACH } from "../core/marker.js";
import { markerHolderOf, type CommentSyntax } from "./comment-syntax.js";
import type { GeneratedFile } from "./generator.js";

/** What a format wants at its very start, and the comment that fits after that where it is not the format's usual one. */
const OPENINGS: readonly (readonly [file: RegExp, opening: RegExp, comment?: CommentSyntax])[] = [
  [/\.php$/i, /^(#!.*\n)?<\?php\b[ \t]*\n?/],
  [/\.php$/i, /^/, ["<?php /*", "*/ ?>"]],
  [/\.astro$/i, /^---\n/, ["//"]],
  [/\.(md[cx]?|markdown|html?|mmd|mermaid|njk|liquid)$/i, /^(---|\+\+\+)\n(?=(.*\n)*?\1$)/m, ["#"]],
  [/(^|[/.])dockerfile(\.|$)/i, /^(# *(syntax|escape|check) *=.*\n){1,2}/i],
  [/./, /^(#!.*|<\?xml\s.*?\?>|<!doctype[^>\n]*>|@charset ".*?";)\n?/i],
];

/** Tells the file that was generated at a path from a copy of it. A path itself could end a comment. */
function pathCheck(file: string): string {
  return ` (${crc32(file).toString(16).padStart(8, "0")})`;
}

/** Whether this text was generated for this very path. */
export function isMarkedFor(file: string, text: string): boolean {
  return hasMarker(text) && text.slice(0, MARKER_REACH).includes(MARKER + pathCheck(file));
}

/** The text as it was written before markers had a check of the path. */
export function withoutPathCheck(file: string, text: string): string {
  return text.replace(MARKER + pathCheck(file), MARKER);
}

function inJson(file: string, text: string, marker: string): string {
  const [opening] = /^\s*\{/.exec(text) ?? [];
  if (opening === undefined)
    throw new Error(`${file} has no place for the marker; make it a JSON object, or name it .jsonc`);
  const rest = text.slice(opening.length);
  return `{\n  "$comment": ${JSON.stringify(marker)}${rest.trimStart().startsWith("}") ? "\n" : ","}${rest}`;
}

function inComment(file: string, text: string, marker: string, usual: CommentSyntax): string {
  const [, opening, comment = usual] =
    OPENINGS.find(([name, start]) => name.test(file) && start.exec(text)?.index === 0) ?? [];
  const lead = opening?.exec(text)?.[0] ?? "";
  const [open, close] = comment;
  const line = [open, marker, ...(close ? [close] : [])].join(" ");
  return `${lead}${/[^\n]$/.test(lead) ? "\n" : ""}${line}\n${text.slice(lead.length)}`;
}

/** Whether the marker's comment is a guess. */
export function hasUnknownComments({ path, text, comment }: GeneratedFile): boolean {
  return comment === undefined && !hasMarker(text) && markerHolderOf(path, text) === undefined;
}

/** A file's text with the marker. With `isTraceable`, that also says that this is the path where it belongs. */
export function markedText({ path: file, text, comment }: GeneratedFile, isTraceable: boolean): string {
  if (hasMarker(text)) return text;
  const byteOrderMark = text.startsWith("\uFEFF") ? "\uFEFF" : "";
  const body = text.slice(byteOrderMark.length);
  const marker = MARKER + (isTraceable ? pathCheck(file) : "");
  const given: CommentSyntax | undefined = typeof comment === "string" ? [comment] : comment;
  const holder = given ?? markerHolderOf(file, body) ?? ["#"];
  const marked = holder === "json" ? inJson(file, body, marker) : inComment(file, body, marker, holder);
  if (!hasMarker(marked))
    throw new Error(`the marker would not be found again in ${file}; give it a comment of punctuation, such as "//"`);
  return byteOrderMark + marked;
}
