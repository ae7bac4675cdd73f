export type Encoding = "utf-8" | "utf-16le" | "utf-16be";

export interface DecodedText {
  readonly text: string;
  readonly encoding: Encoding;
  readonly hasBom: boolean;
}

/** Bytes that are no text in an encoding that is read here. The message never quotes them. */
export class EncodingFault extends Error {
  constructor(found: string) {
    super(`the file ${found}; save it as UTF-8`);
  }
}

/** Without a byte order mark, the zero half of a leading ASCII character gives UTF-16 away. */
function detectEncoding(bytes: Buffer): Encoding {
  const head = bytes.toString("hex", 0, 4);
  if (/^(fffe0000|0000feff|000000..|..000000)$/.test(head))
    throw new EncodingFault("is UTF-32, which is not supported");
  if (/^(fffe|..00)/.test(head)) return "utf-16le";
  return /^(feff|00..)/.test(head) ? "utf-16be" : "utf-8";
}

function decodeAs(bytes: Buffer, encoding: Encoding): string {
  const text = encoding === "utf-8" ? bytes.toString("utf8") : undefined;
  if (text !== undefined && !text.includes("\uFFFD")) return text;
  try {
    return new TextDecoder(encoding, { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    if (text === undefined) throw new EncodingFault(`starts as ${encoding.toUpperCase()} but has bytes that are not`);
    const line = text.slice(0, text.indexOf("\uFFFD")).split("\n").length;
    throw new EncodingFault(`is not valid UTF-8 at line ${line}; it may be in a code page such as Windows-1252`);
  }
}

export function decodeText(bytes: Buffer): DecodedText {
  const encoding = detectEncoding(bytes);
  const decoded = decodeAs(bytes, encoding);
  if (decoded.includes("\0")) throw new EncodingFault(`has NUL bytes, so it is not ${encoding.toUpperCase()} text`);
  const text = decoded.replace(/^\uFEFF+/, "");
  return { text, encoding, hasBom: text.length < decoded.length };
}

/** Turns lone carriage returns into line feeds. Offsets stay the same. */
export function unifyLineEnds(text: string): string {
  return text.includes("\r") ? text.replace(/\r(?!\n)/g, "\n") : text;
}
