import { checkCount, checkDepth } from "../binder/limits.js";
import { syntaxFault } from "../binder/problems.js";
import { emptyMap, type RawEntry, type RawValue } from "../binder/raw.js";

// JSON.parse loses positions, repeated keys and the digits of numbers. jsonc-parser alone is half of what a loader may weigh.

/** White space and comments, then a text in quotes, a word, one character, or the end. */
const JSON_TOKEN = /(?:[ \t\r\n]+|\/\/[^\r\n]*|\/\*[^]*?\*\/)*("[^"\\\n]*(?:\\.[^"\\\n]*)*"|[\w.+-]+|[^]|)/y;

/** Reads JSON with comments and trailing commas. */
export function readJson(text: string): RawValue {
  let [token, start, end, values] = ["", 0, 0, 0];
  const advance = (): void => {
    JSON_TOKEN.lastIndex = end;
    token = JSON_TOKEN.exec(text)?.[1] ?? "";
    end = JSON_TOKEN.lastIndex;
    start = end - token.length;
  };
  const fail = (expected: string): never => {
    throw syntaxFault(`not valid JSON: expected ${expected}`, start);
  };
  const literal = (expected: string): unknown => {
    try {
      return JSON.parse(token);
    } catch {
      return fail(expected);
    }
  };
  const readKey = (): RawEntry["key"] => {
    const name = literal("a name in double quotes");
    if (typeof name !== "string") return fail("a name in double quotes");
    const key: RawEntry["key"] = { text: name, style: "nested", start, end };
    advance();
    if (token !== ":") fail("a colon");
    advance();
    return key;
  };
  /** Leaves the value's last token as the current one. */
  const readValue = (depth: number): RawValue => {
    const from = start;
    const closer = token === "{" ? "}" : token === "[" && "]";
    checkCount(values++, start);
    if (!closer) {
      const value = literal("a value");
      if (typeof value === "string") return { kind: "scalar", form: "string", text: value, start, end };
      const form = value === null ? "null" : typeof value === "number" ? "number" : "boolean";
      return { kind: "scalar", form, text: token, start, end };
    }
    checkDepth(depth, start);
    const entries: RawEntry[] = [];
    const items: RawValue[] = [];
    for (advance(); token !== closer;) {
      if (!token) fail(`a closing ${closer}`);
      if (closer === "]") items.push(readValue(depth + 1));
      else entries.push({ key: readKey(), value: readValue(depth + 1) });
      advance();
      if (token === ",") advance();
      else if (token && token !== closer) fail(`a comma or a closing ${closer}`);
    }
    return closer === "]" ? { kind: "list", items, start: from, end } : { kind: "map", entries, start: from, end };
  };

  advance();
  const root = token ? readValue(1) : emptyMap();
  advance();
  return token ? fail("the end of the text") : root;
}
