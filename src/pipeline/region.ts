import { errorAt, type Finding } from "../core/finding.js";

/** A file as text that turns back into the same bytes, even those that are not valid in its encoding. */
interface LosslessText {
  readonly text: string;
  /** The bytes of a part of `text`. */
  readonly bytesOf: (part: string) => Buffer;
  /** A part of `text` as a person would read it, and the reverse. */
  readonly decode: (part: string) => string;
  readonly encode: (readable: string) => string;
}

interface Marker {
  readonly side: string;
  readonly line: number;
  readonly column: number;
  readonly start: number;
  readonly end: number;
  readonly lineEnd: string;
}

/** A file before and after its region is filled: as text to show, and as bytes to write. */
export interface FilledRegion {
  readonly before: string;
  readonly after: string;
  readonly bytes: Buffer;
}

export function regionMarker(name: string, side: "start" | "end"): string {
  return `<!-- typepact:${name}:${side} -->`;
}

function losslessText(bytes: Buffer): LosslessText {
  const head = bytes.toString("hex", 0, 2);
  const isBigEndian = /^(feff|00..)$/.test(head);
  if (bytes.length % 2 === 0 && (isBigEndian || /^(fffe|..00)$/.test(head))) {
    const ordered = (units: Buffer): Buffer => (isBigEndian ? Buffer.from(units).swap16() : units);
    return {
      text: ordered(bytes).toString("utf16le"),
      bytesOf: (part) => ordered(Buffer.from(part, "utf16le")),
      decode: (part) => part,
      encode: (readable) => readable,
    };
  }
  const bytesOf = (part: string): Buffer => Buffer.from(part, "latin1");
  const isUtf8 = Buffer.from(bytes.toString()).equals(bytes);
  return {
    text: bytes.toString("latin1"),
    bytesOf,
    decode: (part) => (isUtf8 ? bytesOf(part).toString() : part),
    // An unknown code page shares only ASCII with us, so the rest is written as character references.
    encode: (readable) =>
      isUtf8
        ? Buffer.from(readable).toString("latin1")
        : readable.replace(/\P{ASCII}/gu, (character) => `&#${character.codePointAt(0)};`),
  };
}

/** The marker lines outside code fences. */
function markersIn(text: string, name: string): Marker[] {
  const markers: Marker[] = [];
  let fence: string | undefined;
  let line = 0;
  for (const { 0: whole, 1: written = "", 2: lineEnd = "", index } of text.matchAll(/([^\r\n]*)(\r\n?|\n|$)/g)) {
    line++;
    const content = written.replace(/^(\uFEFF|\xEF\xBB\xBF)/, "");
    const [, ticks, info = ""] = /^\s*(?:(?:[-*+]|\d+[.)]) +)?(`{3,}(?!.*`)|~{3,})(.*)/.exec(content) ?? [];
    const [, indent = "", found, side] = /^( {0,3})<!--\s*typepact:(\S+):(start|end)\s*-->\s*$/.exec(content) ?? [];
    if (fence !== undefined) {
      if (ticks?.startsWith(fence) && info.trim() === "") fence = undefined;
    } else if (ticks !== undefined) fence = ticks;
    else if (found === name && side !== undefined)
      markers.push({ side, line, column: indent.length + 1, start: index, end: index + whole.length, lineEnd });
  }
  return markers;
}

/** Replaces what stands between a file's markers. The result is `undefined` if it has none. */
export function fillRegion(
  file: string,
  bytes: Buffer,
  { name, text: wanted }: { readonly name: string; readonly text: string },
): FilledRegion | Finding | undefined {
  const { text, bytesOf, decode, encode } = losslessText(bytes);
  const [start, end, extra] = markersIn(text, name);
  if (start === undefined) return undefined;
  const [opener, closer] = [regionMarker(name, "start"), regionMarker(name, "end")];
  const fault = ({ line, column }: Marker, message: string): Finding =>
    errorAt({ file, line, column }, "generated-region-invalid", message);
  if (start.side === "end") return fault(start, `this end marker has no start before it; put ${opener} above it`);
  if (end === undefined)
    return fault(start, `this start marker has no end; put ${closer} below it, outside any code fence`);
  const doubled = end.side === "start" ? end : extra;
  if (doubled) return fault(doubled, `this is a second ${doubled.side} marker; keep one ${opener} and one ${closer}`);

  const body = encode(`\n${wanted.trimEnd()}\n\n`);
  const isCurrent = text.slice(start.end, end.start).replace(/\r\n?/g, "\n") === body;
  const filled = isCurrent
    ? text
    : text.slice(0, start.end) + body.replaceAll("\n", start.lineEnd) + text.slice(end.start);
  return { before: decode(text), after: decode(filled), bytes: bytesOf(filled) };
}
