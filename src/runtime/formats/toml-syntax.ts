import { checkCount, checkDepth } from "../binder/limits.js";
import { syntaxFault } from "../binder/problems.js";
import type { RawEntry, RawScalar, RawValue, Span } from "../binder/raw.js";
import { checkNumber, matchAt, skipAt } from "./scanning.js";

// smol-toml judges whether a file is valid, but keeps neither positions nor the text of numbers.
// This scanner finds those; it is not a validator.

export type TomlKey = readonly RawEntry["key"][];

export type TomlStatement =
  | (Span & { readonly kind: "table" | "item"; readonly key: TomlKey })
  | (Span & { readonly kind: "pair"; readonly key: TomlKey; readonly value: RawValue });

const TOML_TRIVIA = /(?:\s+|#[^\n]*)?/y;
const TOML_SPACE = /[ \t]*/y;
const TOML_BARE_KEY = /[\w-]+/y;
const TOML_BARE_VALUE = /\d{4}-\d\d-\d\d \d[^\s,\]}#]*|[^\s,\]}#]+/y;

/** The entry that `a.b.c = value` stands for. */
export function dottedEntry(key: TomlKey, value: RawValue): RawEntry[] {
  const [first, ...rest] = key;
  if (first === undefined) return [];
  if (rest.length === 0) return [{ key: first, value }];
  const map: RawValue = { kind: "map", entries: dottedEntry(rest, value), start: first.start, end: value.end };
  return [{ key: first, value: map, repeatable: true }];
}

function bareTomlValue(text: string, span: Span): RawScalar {
  const scalar = { kind: "scalar", text, ...span } as const;
  if (text === "true" || text === "false") return { ...scalar, form: "boolean" };
  if (/^\d{4}-\d\d-|^\d\d:/.test(text)) return { ...scalar, form: "string" };
  checkNumber(text, span.start);
  const digits = text.replace(/_/g, "");
  const isPrefixed = /^0(x[\da-fA-F]+|o[0-7]+|b[01]+)$/.test(digits);
  return {
    ...scalar,
    form: "number",
    decimal: isPrefixed ? String(BigInt(digits)) : digits.replace("inf", "Infinity"),
  };
}

export class TomlScanner {
  private readonly text: string;
  private readonly unquote: (quoted: string) => string;
  private at = 0;
  private values = 0;

  constructor(text: string, unquote: (quoted: string) => string) {
    this.text = text;
    this.unquote = unquote;
  }

  statements(): TomlStatement[] {
    const statements: TomlStatement[] = [];
    while (this.skipTrivia() < this.text.length) {
      const start = this.at;
      const kind = this.take("[[") ? "item" : this.take("[") ? "table" : "pair";
      const key = this.key();
      checkCount((this.values += key.length - (kind === "pair" ? 1 : 0)), start);
      this.expect({ item: "]]", table: "]", pair: "=" }[kind]);
      if (kind === "pair") statements.push({ kind, key, value: this.value(key.length), start, end: this.at });
      else statements.push({ kind, key, start, end: this.at });
    }
    return statements;
  }

  private skipTrivia(): number {
    for (let from = -1; from !== this.at; this.at = skipAt(TOML_TRIVIA, this.text, from)) from = this.at;
    return this.at;
  }

  private take(token: string): boolean {
    const found = this.text.startsWith(token, this.at);
    if (found) this.at += token.length;
    return found;
  }

  private expect(token: string): void {
    if (!this.take(token)) throw syntaxFault(`not valid TOML: expected ${token}`, this.at);
  }

  private word(expression: RegExp, what: string): string {
    const word = matchAt(expression, this.text, this.at)?.[0];
    if (word === undefined) throw syntaxFault(`not valid TOML: expected ${what}`, this.at);
    this.at += word.length;
    return word;
  }

  private quoted(): string | undefined {
    const start = this.at;
    const quote = this.text[start];
    if (quote !== '"' && quote !== "'") return undefined;
    const fence = this.take(quote.repeat(3)) ? quote.repeat(3) : this.text.charAt(this.at++);
    while (!this.take(fence)) {
      if (this.at >= this.text.length) throw syntaxFault("not valid TOML: the quote is never closed", start);
      this.at += quote === '"' && this.text[this.at] === "\\" ? 2 : 1;
    }
    // Up to two quotes just before the closing three belong to the text.
    if (fence.length === 3 && this.take(quote)) this.take(quote);
    const written = this.text.slice(start, this.at);
    return fence.length === 1 && !written.includes("\\") ? written.slice(1, -1) : this.unquote(written);
  }

  private key(): TomlKey {
    const parts: RawEntry["key"][] = [];
    do {
      const start = (this.at = skipAt(TOML_SPACE, this.text, this.at));
      checkDepth(parts.length + 1, start);
      const text = this.quoted() ?? this.word(TOML_BARE_KEY, "a key");
      parts.push({ text, style: "nested", start, end: this.at });
      this.at = skipAt(TOML_SPACE, this.text, this.at);
    } while (this.take("."));
    return parts;
  }

  private value(depth: number): RawValue {
    const start = this.skipTrivia();
    checkDepth(depth, start);
    checkCount(this.values++, start);
    if (this.take("["))
      return { kind: "list", items: this.until("]", () => this.value(depth + 1)), start, end: this.at };
    if (this.take("{"))
      return { kind: "map", entries: this.until("}", () => this.pair(depth)).flat(), start, end: this.at };
    const text = this.quoted();
    if (text !== undefined) return { kind: "scalar", form: "string", text, start, end: this.at };
    return bareTomlValue(this.word(TOML_BARE_VALUE, "a value"), { start, end: this.at });
  }

  private pair(depth: number): RawEntry[] {
    const key = this.key();
    this.expect("=");
    return dottedEntry(key, this.value(depth + key.length));
  }

  private until<Item>(closer: string, read: () => Item): Item[] {
    const items: Item[] = [];
    for (this.skipTrivia(); !this.take(closer); this.skipTrivia()) {
      items.push(read());
      this.skipTrivia();
      this.take(",");
    }
    return items;
  }
}
