import { LIMITS } from "../binder/limits.js";
import { emptyMap, type RawList, type RawMap, type RawScalar, type RawValue } from "../binder/raw.js";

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

/** The maps and lists that the next line may still add to. */
class OpenBlocks {
  root: RawValue = emptyMap();
  /** Takes the block that the last line left room for. */
  vacancy: ((block: RawValue) => void) | undefined = (block) => (this.root = block);
  private readonly open: { readonly indent: number; readonly block: RawMap | RawList }[] = [];

  /** The block of this kind at this indentation: `fresh` itself, if one begins here. */
  enter(indent: number, fresh: RawMap | RawList): RawMap | RawList {
    const { open, vacancy } = this;
    const above = open.at(-1)?.indent ?? -1;
    this.vacancy = undefined;
    // A list may stand as far left as the key that it belongs to.
    if (vacancy && (indent > above || (indent === above && fresh.kind === "list"))) {
      if (open.push({ indent, block: fresh }) > LIMITS.depth / 2) decline();
      vacancy(fresh);
    }
    for (let last = open.at(-1); last && last.indent >= indent; last = open.at(-1)) {
      if (last.indent === indent && last.block.kind === fresh.kind) return last.block;
      open.pop();
    }
    return decline();
  }
}

function readSimpleLine(blocks: OpenBlocks, line: string, lineStart: number): void {
  const { 1: spaces = "", 2: dash = "", 3: name, 4: rest = "" } = YAML_LINE.exec(line) ?? decline();
  const isEmpty = rest === "" || rest.startsWith("#");
  const restStart = lineStart + line.length - rest.length;
  if (dash) {
    const start = lineStart + spaces.length;
    const list = blocks.enter(spaces.length, { kind: "list", items: [], start, end: start });
    if (list.kind !== "list") decline();
    if (name === undefined) list.items.push(simpleValue(rest, restStart));
    else blocks.vacancy = (item) => list.items.push(item);
  } else if (name === undefined && !isEmpty && (line !== "---" || lineStart > 0)) decline();
  if (name === undefined) return;

  const start = lineStart + spaces.length + dash.length;
  const map = blocks.enter(spaces.length + dash.length, emptyMap(start));
  if (map.kind !== "map") decline();
  const text = name.startsWith('"') || name.startsWith("'") ? name.slice(1, -1) : name;
  const blank: RawValue = { kind: "scalar", text: "", start: restStart, end: restStart, form: "blank" };
  const entry = {
    key: { text, style: "nested", start, end: start + name.length } as const,
    value: isEmpty ? blank : simpleValue(rest, restStart),
  };
  map.entries.push(entry);
  if (isEmpty) blocks.vacancy = (block) => (entry.value = block);
}

function readSimpleLines(text: string): RawValue {
  const blocks = new OpenBlocks();
  let offset = 0;
  text.split("\n").forEach((line) => {
    readSimpleLine(blocks, line.trimEnd(), offset);
    offset += line.length + 1;
  });
  return blocks.root;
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
