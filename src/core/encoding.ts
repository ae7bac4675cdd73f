import { unifyLineEnds, type DecodedText } from "../text/decode.js";

/** Parsers see a lone carriage return as a line feed. Each line that had one gets it back. */
function withLoneReturns(text: string, original: string): string {
  if (!/\r(?!\n)/.test(original)) return text;
  if (!original.includes("\n")) return text.replaceAll("\n", "\r");
  const endsByLine = new Map<string, string[]>();
  for (const [, line = "", end = ""] of [...original.matchAll(/([^\r\n]*)(\r\n?|\n|$)/g)].reverse()) {
    const ends = endsByLine.get(line) ?? [];
    endsByLine.set(line, ends);
    if (end.length === 1) ends.push(end);
  }
  const restored = text.replace(/([^\r\n]*)(\r?\n|$)/g, (whole, line: string, end: string) =>
    end === "\n" ? line + (endsByLine.get(line)?.pop() ?? end) : whole,
  );
  // A return that came to stand before a line feed would join two lines.
  return unifyLineEnds(restored) === text ? restored : text;
}

/** New text as the bytes of a file that was saved like the old one. */
export function encodeLike(text: string, { text: original, encoding, hasBom }: DecodedText): Buffer {
  const whole = (hasBom ? "\uFEFF" : "") + withLoneReturns(text, original);
  if (encoding === "utf-8") return Buffer.from(whole);
  const bytes = Buffer.from(whole, "utf16le");
  return encoding === "utf-16be" ? bytes.swap16() : bytes;
}
