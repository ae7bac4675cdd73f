import { LIMITS } from "../binder/limits.js";
import type { RawList, RawMap, RawScalar, RawValue } from "../binder/raw.js";

// Before it has warmed up, the yaml package takes longer over 200 lines than Node takes to start. Most files are
// nothing but block maps, block lists, comments and scalars of one line, and this reads those. It judges nothing:
// at anything else it declines, and the package reads the file.

/** Indentation, a list's dash, a simple key, and the rest. */
const YAML_LINE = /^( *)(- +)?(?:([\w$/](?:[\w$./-]|:\w){0,200}|"[^"\\]{0,200}"|'[^']{0,200}'):(?: +|$))?(.*)$/;
/** Text in quotes with no escapes, a list in brackets of simple words, an empty map, or plain text; then a comment. */
const YAML_VALUE = /^("[^"\\]*"|'[^']*'|\[[^\]\\#]*\]|\{\}|(?:[\w$/.+(~]|-\S)(?:\S| +(?=[^\s#]))*)(?: +#.*| *)$/;
const YAML_NUMBER = /^[-+]?(?:\.\d+|\d+(?:\.\d*)?)(?:[eE][-+]?\d+)?$/;

class NotSimple extends Error {}

function decline(): never {
  throw new NotSimple();
}

function simpleScalar(written: string, start: number): RawScalar {
  const end = start + written.length;
  const first = written.charAt(0);
  if (first === '"' || first === "'") return { kind: "scalar", text: written.slice(1, -1), start, end, form: "string" };
  if (written.includes(": ") || written.endsWith(":") || written.length > LIMITS.numberCharacters) decline();
  const scalar = { kind: "scalar", text: written, start, end } as const;
  if (["true", "True", "TRUE", "false", "False", "FALSE"].includes(written)) return { ...scalar, form: "boolean" };
  if (["null", "Null", "NULL", "~"].includes(written)) return { ...scalar, form: "null" };
  if (!"0123456789+-.".includes(first)) return { ...scalar, form: "string" };
  if (/^(0[xo]|[-+]?\.(inf|nan)$)/i.test(written)) decline();
  if (/^[-+]?\d+$/.test(written)) return { ...scalar, form: "number", decimal: String(BigInt(written)) };
  return { ...scalar, form: YAML_NUMBER.test(written) ? "number" : "string" };
}

function simpleValue(rest: string, start: number): RawValue {
  const written = YAML_VALUE.exec(rest)?.[1] ?? decline();
  const end = start + written.length;
  if (written === "{}") return { kind: "map", entries: [], start, end };
  if (!written.startsWith("[")) return simpleScalar(written, start);
  let at = start + 1;
  const pieces = written.slice(1, -1).trim() === "" ? [] : written.slice(1, -1).split(",");
  const items = pieces.map((piece) => {
    const item = /^(?:"[^"]*"|'[^']*'|[\w./][\w./-]*)$/.exec(piece.trim())?.[0] ?? decline();
    const offset = at + piece.indexOf(item);
    at += piece.length + 1;
    return simpleScalar(item, offset);
  });
  return { kind: "list", items, start, end };
}

interface OpenBlock {
  readonly indent: number;
  readonly value: RawMap | RawList;
}

function readSimpleLines(text: string): RawMap {
  const open: OpenBlock[] = [];
  const root: RawMap = { kind: "map", entries: [], start: 0, end: text.length };
  /** Takes the block that the last line left room for. */
  let vacancy: ((value: RawValue) => void) | undefined;

  const blockAt = (indent: number, kind: "map" | "list", start: number): RawMap | RawList => {
    const above = open.at(-1);
    // A list may stand as far left as the key that it belongs to.
    const isBeneath = above && (indent > above.indent || (indent === above.indent && kind === "list"));
    if (!above || (vacancy && isBeneath)) {
      const value: RawMap | RawList =
        kind === "list"
          ? { kind, items: [], start, end: start }
          : above
            ? { kind, entries: [], start, end: start }
            : Object.assign(root, { start });
      if (open.push({ indent, value }) >= LIMITS.depth / 2 || (!above && kind === "list")) decline();
      vacancy?.(value);
    }
    vacancy = undefined;
    for (let last = open.at(-1); last; last = open.at(-1)) {
      if (last.indent === indent && last.value.kind === kind) return last.value;
      if (last.indent < indent) break;
      open.pop();
    }
    return decline();
  };

  let offset = 0;
  text.split("\n").forEach((whole) => {
    const line = whole.trimEnd();
    const lineStart = offset;
    offset += whole.length + 1;
    const parts = YAML_LINE.exec(line) ?? decline();
    const { 1: spaces = "", 2: dash = "", 3: name, 4: rest = "" } = parts;
    const isEmpty = rest === "" || rest.startsWith("#");
    if (!dash && name === undefined) return isEmpty || (line === "---" && lineStart === 0) ? undefined : decline();
    const keyStart = lineStart + spaces.length + dash.length;
    const restStart = lineStart + line.length - rest.length;
    if (dash) {
      const list = blockAt(spaces.length, "list", lineStart + spaces.length);
      if (list.kind !== "list") decline();
      if (name === undefined) return void list.items.push(simpleValue(rest, restStart));
      vacancy = (value) => list.items.push(value);
    }
    const map = blockAt(spaces.length + dash.length, "map", keyStart);
    if (map.kind !== "map" || name === undefined) decline();
    const blank: RawValue = { kind: "scalar", text: "", start: restStart, end: restStart, form: "blank" };
    const key = {
      text: /^["']/.test(name) ? name.slice(1, -1) : name,
      style: "nested",
      start: keyStart,
      end: keyStart + name.length,
    } as const;
    const entry = { key, value: isEmpty ? blank : simpleValue(rest, restStart) };
    map.entries.push(entry);
    if (isEmpty) vacancy = (value) => (entry.value = value);
  });
  return root;
}

/** The file as the yaml package would read it, but for where its blocks end; or `undefined`. */
export function readSimpleYaml(text: string): RawValue | undefined {
  // Tabs, control characters and other kinds of space have rules of their own. A value takes two characters.
  if (
    text.length > 2 * LIMITS.values ||
    /[^\n -~\u00a1-\u167f\u2010-\u2027\u3001-\ufdff]/.test(text.replaceAll("\r\n", "\n"))
  )
    return undefined;
  try {
    return readSimpleLines(text);
  } catch (error) {
    if (error instanceof NotSimple) return undefined;
    throw error;
  }
}
