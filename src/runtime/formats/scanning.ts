import { checkLimit, LIMITS } from "../binder/limits.js";

export const LONGEST_NAME = 1024;

export function checkNumber(written: string, offset: number): void {
  if (written.length > LIMITS.numberCharacters && /^[+-]?(?:0[xob][\da-f_]*|[\d_]+)$/i.test(written))
    checkLimit(written.length, LIMITS.numberCharacters, "a number", "digits; put text in quotes", offset);
}

export function checkName(name: string, offset: number): void {
  checkLimit(name.length, LONGEST_NAME, "a name", "characters", offset);
}

export function endOfLine(text: string, from: number): number {
  const newline = text.indexOf("\n", from);
  if (newline === -1) return text.length;
  return newline > from && text[newline - 1] === "\r" ? newline - 1 : newline;
}

/** What a sticky expression matches at `offset`. */
export function matchAt(expression: RegExp, text: string, offset: number): RegExpExecArray | null {
  expression.lastIndex = offset;
  return expression.exec(text);
}

/** The offset after whatever a sticky expression matches at `offset`. */
export function skipAt(expression: RegExp, text: string, offset: number): number {
  return offset + (matchAt(expression, text, offset)?.[0].length ?? 0);
}
