import type { DecodedText } from "../../runtime/formats/decode.js";

/** New text as the bytes of a file that was saved like the old one. */
export function encodeLike(text: string, { text: original, encoding, hasBom }: DecodedText): Buffer {
  const hasOnlyReturns = original.includes("\r") && !original.includes("\n");
  const whole = (hasBom ? "\uFEFF" : "") + (hasOnlyReturns ? text.replaceAll("\n", "\r") : text);
  if (encoding === "utf-8") return Buffer.from(whole);
  const bytes = Buffer.from(whole, "utf16le");
  return encoding === "utf-16be" ? bytes.swap16() : bytes;
}
