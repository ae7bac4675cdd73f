import { foldName } from "../keys/spelling.js";
import { DOCUMENT_PARSERS, type RawValue } from "../runtime/index.js";
import { unifyLineEnds } from "../text/decode.js";

export type SettingValue = boolean | readonly string[];

function printValue(value: SettingValue): string {
  return typeof value === "boolean" ? String(value) : `[${value.map((item) => JSON.stringify(item)).join(", ")}]`;
}

function splice(text: string, offset: number, length: number, inserted: string): string {
  return text.slice(0, offset) + inserted + text.slice(offset + length);
}

/** Settings are matched like any keys: in any case, and nested or flat. */
function memberOf(object: RawValue | undefined, name: string): RawValue | undefined {
  return object?.kind === "map"
    ? object.entries.find(({ key }) => foldName(key.text) === foldName(name))?.value
    : undefined;
}

function indentAt(text: string, offset: number): string {
  return /^[ \t]*/.exec(text.slice(text.lastIndexOf("\n", offset) + 1))?.[0] ?? "";
}

/** jsonc-parser's own edits lay the neighbouring lines out anew, and part the last member from its comment. */
function withMember(text: string, object: RawValue, member: string): string {
  const eol = text.includes("\r\n") ? "\r\n" : "\n";
  const close = object.end - 1;
  const last = object.kind === "map" ? object.entries.at(-1) : undefined;
  const end = text.slice(0, close).trimEnd().length;
  const closing = text.slice(end, close);
  const outer = indentAt(text, object.start);
  const step = /^[ \t]+(?=["/])/m.exec(text)?.[0] ?? "  ";
  const indent = last ? indentAt(text, last.key.start) : outer + step;
  const added =
    last && !closing.includes("\n")
      ? ` ${member}${closing}`
      : eol + indent + member + (closing.includes("\n") ? closing : eol + outer);
  const extended = splice(text, end, closing.length, added);
  if (last === undefined) return extended;
  const lastEnd = last.value.end;
  const hasComma = text
    .slice(lastEnd, close)
    .replace(/\/\/.*|\/\*[^]*?\*\//g, "")
    .includes(",");
  return hasComma ? extended : splice(extended, lastEnd, 0, ",");
}

/** Sets a value of `config` in the text of `typepact.json`. A list that is there gets the new items at its start. */
export function withConfigSetting(text: string, name: string, value: SettingValue): string {
  const root = DOCUMENT_PARSERS.json(unifyLineEnds(text));
  if (root.end === 0) return withConfigSetting(`${text}${/[^\n]$/.test(text) ? "\n" : ""}{}\n`, name, value);
  const config = memberOf(root, "config");
  const written = memberOf(root, `config:${name}`) ?? memberOf(config, name);
  if (written === undefined)
    return config
      ? withMember(text, config, `"${name}": ${printValue(value)}`)
      : withConfigSetting(withMember(text, root, '"config": {}'), name, value);
  const items = written.kind === "list" ? written.items : [];
  if (items.length === 0 || typeof value === "boolean")
    return splice(text, written.start, written.end - written.start, printValue(value));
  const added = value.filter((item) => !items.some((node) => node.kind === "scalar" && node.text === item));
  const gap = /^\s*/.exec(text.slice(written.start + 1))?.[0] ?? "";
  const inserted = added.map((item) => `${gap}${JSON.stringify(item)},${gap === "" ? " " : ""}`);
  return splice(text, written.start + 1, 0, inserted.join(""));
}
