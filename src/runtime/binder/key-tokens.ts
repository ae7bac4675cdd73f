import { LIMITS } from "./limits.js";
import type { KeyStyle, RawKey } from "./raw.js";

/** One level of a key as it was written. */
export interface KeyToken {
  readonly text: string;
  /** This token and the rest of its name, for a key that has the separator in it. */
  readonly whole: string;
  /** How many tokens `whole` spans. */
  readonly span: number;
  /** Whether a dictionary takes `whole` as its key whatever its values are. */
  readonly isIntact: boolean;
}

const KEY_SEPARATORS: Readonly<Record<KeyStyle, RegExp>> = { nested: /(:)/, dotted: /([:.])/, variable: /(__|:)/ };

export const wholeToken = (text: string): KeyToken => ({ text, whole: text, span: 1, isIntact: true });

export function tokensOf({ text, style }: RawKey): KeyToken[] {
  const pieces = text.split(KEY_SEPARATORS[style], 4 * LIMITS.depth);
  const tokens: KeyToken[] = [];
  const levels = pieces.length > 1 ? pieces.filter((piece, index) => index % 2 === 0 && piece.trim()).length : 0;
  for (let index = 0, offset = 0; tokens.length < levels; offset += pieces[index++]?.length ?? 0) {
    const name = index % 2 === 0 && pieces[index]?.trim();
    const isFirst = tokens.length === 0;
    if (name)
      tokens.push({
        text: name,
        whole: isFirst ? text : text.slice(offset),
        span: levels - tokens.length,
        isIntact: isFirst && style === "nested",
      });
  }
  return levels > 0 ? tokens : [wholeToken(text)];
}
