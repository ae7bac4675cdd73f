import { LIMITS, type Json } from "../../runtime/index.js";

// Defaults are written as JavaScript, not JSON: `'a'`, `{ max: 10 }`, `30 * 1000`, `Level.Info`. They are never run.

const SPACE = /(?:\s|\/\/.*|\/\*[^]*?\*\/)*/y;
const NUMBER = /[+-]?(?:0[xob][\da-f_]+n?|(?:\d[\d_]*(?:\.[\d_]*)?|\.\d[\d_]*)(?:e[+-]?\d+|n)?|Infinity)(?![\w$])/iy;
const STRING = /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|`(?:[^`\\$]|\\.|\$(?!\{))*`/y;
const NAME = /[\p{ID_Start}$_][\p{ID_Continue}$]*/uy;
const ASSERTION = /(?:as|satisfies)\s+[\w.]+(?:<[^>]*>)?(?:\[\])*/y;
const CONSTRUCTOR = /new\s+(Set|Map|Date|URL)\s*(?:<[^(]*>)?\s*\(/y;
const ENUM_MEMBER = /\p{Lu}[\w$]*(?:\.[\w$]+)+(?![\w$(])/uy;
/** Any other dash is part of a date, or starts a remark. */
const MINUS = /- (?=\d[\d_.*/+() -]*(?:$|[\n,\]}]))/y;
const ESCAPES: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t", b: "\b", f: "\f", v: "\v", 0: "\0" };
const CONSTANTS = new Map<string, Json>([
  ["Number.MAX_SAFE_INTEGER", Number.MAX_SAFE_INTEGER],
  ["Number.POSITIVE_INFINITY", "Infinity"],
]);
const OPERATORS: readonly (readonly (readonly [string, (a: number, b: number) => number])[])[] = [
  [["<<", (a, b) => a << b]],
  [
    ["+", (a, b) => a + b],
    ["-", (a, b) => a - b],
  ],
  [
    ["*", (a, b) => a * b],
    ["/", (a, b) => a / b],
  ],
  [["**", (a, b) => a ** b]],
];

class NotLiteral extends Error {}

function unescape(quoted: string): string {
  return quoted
    .slice(1, -1)
    .replace(/\\(?:u\{([\da-f]{1,5})\}|u([\da-f]{4})|x([\da-f]{2})|(.))/gis, (_, ...groups: (string | undefined)[]) => {
      const [braced, long, short, char = ""] = groups;
      const code = braced ?? long ?? short;
      return code === undefined ? (ESCAPES[char] ?? char) : String.fromCodePoint(Number.parseInt(code, 16));
    });
}

/** What JSON cannot hold exactly stays text, which the loader converts. */
function numberOf(written: string): Json {
  const digits = written.replace(/^\+|_|n$/g, "");
  const value = Number(digits);
  if (Number.isNaN(value)) throw new NotLiteral();
  return Number.isFinite(value) && (Number.isSafeInteger(value) || /[.e]/i.test(digits)) ? value : digits;
}

class LiteralReader {
  at = 0;
  private readonly text: string;
  private readonly isEnumMember: (name: string) => boolean;

  constructor(text: string, isEnumMember: (name: string) => boolean) {
    this.text = text;
    this.isEnumMember = isEnumMember;
  }

  value(depth: number, level = 0): Json {
    if (depth > LIMITS.depth) throw new NotLiteral();
    const operators = OPERATORS[level];
    let left = operators ? this.value(depth, level + 1) : this.operand(depth);
    while (typeof left === "number") {
      const operator = operators?.find(([sign]) => (sign === "-" ? this.match(MINUS) : this.take(sign)));
      if (operator === undefined) break;
      const right = this.value(depth + 1, level + 1);
      if (typeof right !== "number") throw new NotLiteral();
      left = numberOf(String(operator[1](left, right)));
    }
    if (level === 0) this.match(ASSERTION);
    return left;
  }

  private afterSpace(): number {
    SPACE.lastIndex = this.at;
    return this.at + (SPACE.exec(this.text)?.[0].length ?? 0);
  }

  private match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.afterSpace();
    const found = pattern.exec(this.text);
    if (found) this.at = pattern.lastIndex;
    return found;
  }

  private take(token: string): boolean {
    const start = this.afterSpace();
    const isNext = this.text.startsWith(token, start);
    if (isNext) this.at = start + token.length;
    return isNext;
  }

  private until<Item>(closer: string, read: () => Item): Item[] {
    const items: Item[] = [];
    while (!this.take(closer)) {
      items.push(read());
      if (!this.take(",") && !this.text.startsWith(closer, this.afterSpace())) throw new NotLiteral();
    }
    return items;
  }

  private property(depth: number): [string, Json] {
    const quoted = this.match(STRING)?.[0];
    const name = quoted === undefined ? (this.match(NAME) ?? this.match(NUMBER))?.[0] : unescape(quoted);
    if (name === undefined || !this.take(":")) throw new NotLiteral();
    return [name, this.value(depth + 1)];
  }

  private constructed(name: string | undefined, depth: number): Json {
    const [argument, ...rest] = this.until(")", () => this.value(depth + 1));
    if (rest.length > 0) throw new NotLiteral();
    if (name === "Set") return argument ?? [];
    if (name === "Map") {
      const pairs: readonly Json[] = Array.isArray(argument) ? argument : [];
      return Object.fromEntries(pairs.map((pair) => (Array.isArray(pair) ? pair : [])));
    }
    if (argument === undefined) throw new NotLiteral();
    return typeof argument === "number" ? new Date(argument).toJSON() : argument;
  }

  private operand(depth: number): Json {
    const quoted = this.match(STRING)?.[0];
    if (quoted !== undefined) return unescape(quoted);
    const number = this.match(NUMBER)?.[0];
    if (number !== undefined) return numberOf(number);
    if (this.take("[")) return this.until("]", () => this.value(depth + 1));
    if (this.take("{")) return Object.fromEntries(this.until("}", () => this.property(depth)));
    if (this.take("(")) {
      const inner = this.value(depth + 1);
      if (this.take(")")) return inner;
      throw new NotLiteral();
    }
    const constructor = this.match(CONSTRUCTOR);
    if (constructor) return this.constructed(constructor[1], depth);
    const member = this.match(ENUM_MEMBER)?.[0];
    const name = member?.split(".").at(-1) ?? this.match(NAME)?.[0] ?? "";
    if (member !== undefined && (CONSTANTS.has(member) || this.isEnumMember(name)))
      return CONSTANTS.get(member) ?? name;
    if (name === "true" || name === "false") return name === "true";
    if (name === "null") return null;
    throw new NotLiteral();
  }
}

export interface ReadLiteral {
  readonly value: Json;
  /** The text after it. */
  readonly rest: string;
}

/** The literal that the text starts with. An enum member is read as its name. */
export function readLiteral(
  text: string,
  isEnumMember: (name: string) => boolean = () => false,
): ReadLiteral | undefined {
  const reader = new LiteralReader(text, isEnumMember);
  try {
    return { value: reader.value(0), rest: text.slice(reader.at) };
  } catch (error) {
    if (error instanceof NotLiteral) return undefined;
    throw error;
  }
}
