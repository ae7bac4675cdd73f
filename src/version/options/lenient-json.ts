/** Text that Json.NET would not read as settings. nbgv treats such a file as missing. */
export class UnreadableJson extends Error {}

const GAP = /(?:\s+|\/\/[^\r\n]*|\/\*[^]*?\*\/)*/y;
const STRING = /"(?:[^"\\]|\\[^])*"|'(?:[^'\\]|\\[^])*'/y;
const BARE_KEY = /[\p{L}\p{Nd}_$]+/uy;
const NUMBER = /0x[\da-f]+|-?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?/iy;
const WORD = /true|false|null|undefined/y;
const DEEPEST = 64;
const ESCAPES: Readonly<Record<string, string>> = {
  b: "\b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  '"': '"',
  "'": "'",
  "/": "/",
  "\\": "\\",
};

/** Json.NET's dialect is neither JSONC nor JSON5 (it has octal numbers and line ends in strings), so no library fits. */
class Parser {
  private readonly text: string;
  private offset = 0;

  constructor(text: string) {
    this.text = text;
  }

  document(): unknown {
    const value = this.value(0);
    if (this.take(/$/y) === undefined) this.fail("the end of the file");
    return value;
  }

  private value(depth: number): unknown {
    if (depth > DEEPEST) this.fail(`at most ${DEEPEST} levels of nesting`);
    if (this.take(/\{/y)) return Object.fromEntries(this.items(/\}/y, '"," or "}"', () => this.member(depth + 1)));
    if (this.take(/\[/y)) return this.items(/\]/y, '"," or "]"', () => this.value(depth + 1));
    const word = this.take(WORD);
    if (word) return word === "true" || word === "false" ? word === "true" : null;
    const number = this.take(NUMBER);
    if (number) return /^0[0-7]+$/.test(number) ? Number.parseInt(number, 8) : Number(number);
    return this.string() ?? this.fail("a value");
  }

  private member(depth: number): [string, unknown] {
    const key = this.string() ?? this.take(BARE_KEY) ?? this.fail("a key");
    if (!this.take(/:/y)) this.fail('":"');
    return [key, this.value(depth)];
  }

  private items<Item>(closer: RegExp, expected: string, item: () => Item): Item[] {
    const items: Item[] = [];
    while (!this.take(closer)) {
      items.push(item());
      if (this.take(closer)) break;
      if (!this.take(/,/y)) this.fail(expected);
    }
    return items;
  }

  private string(): string | undefined {
    return this.take(STRING)
      ?.slice(1, -1)
      .replace(/\\(u[\dA-Fa-f]{4}|[^])/g, (_, code: string) =>
        code.length > 1
          ? String.fromCharCode(Number.parseInt(code.slice(1), 16))
          : (ESCAPES[code] ?? this.fail(`"\\\\${code}" in place of "\\${code}"`)),
      );
  }

  /** Skips space and comments, then consumes the token if it is next. */
  private take(token: RegExp): string | undefined {
    this.match(GAP);
    return this.match(token);
  }

  private match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.offset;
    const found = pattern.exec(this.text)?.[0];
    this.offset += found?.length ?? 0;
    return found;
  }

  private fail(expected: string): never {
    const lines = this.text.slice(0, this.offset).split(/\r\n?|\n/);
    throw new UnreadableJson(`expected ${expected} at line ${lines.length}, column ${(lines.at(-1)?.length ?? 0) + 1}`);
  }
}

export function parseLenientJson(text: string): unknown {
  return new Parser(text).document();
}
