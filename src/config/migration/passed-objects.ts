import type { KeyResolver } from "../../runtime/index.js";
import { Destinations } from "./destinations.js";
import { applyEdits, insertAt, type Edit } from "./edits.js";
import { indentAt, lineEndOf, lineStart } from "./lines.js";
import { extentOf } from "./cut.js";
import { outlineOf, type Member } from "./outline.js";
import { idOf, isPrefix } from "./paths.js";
import { takesNames } from "./readings.js";
import { spellKey } from "./spelling.js";

/** An empty table, in front of a member, whose key is the first `length` steps of that member's. */
function emptyTable(text: string, member: Member, length: number): Edit {
  const { kind, key, ownKey, steps, parent } = member;
  const names = steps.slice(0, length).map(([token]) => token?.whole ?? "");
  const table = text.slice(key.start, ownKey.start) + spellKey(names, "toml", "");
  if (parent.layout === "braces") return insertAt(key.start, `${table} = {}, `);
  const line = indentAt(text, key.start) + (kind === "pair" ? `${table} = {}` : `[${table}]`) + lineEndOf(text);
  return insertAt(lineStart(text, extentOf(text, member, "toml").start), line);
}

/** TOML's `a.old = 1` also brings an optional `a` into being. Where nothing will remain to do that, `a = {}` does. */
export function withPassedObjectsSpelt(text: string, resolver: KeyResolver): string {
  const destinations = new Destinations(resolver, outlineOf(text, "toml"));
  const staying = [...destinations.readings.values()].filter(({ kind, isFormer }) => kind !== "husk" && !isFormer);
  const tables = new Map<string, Edit>();
  for (const [member, { passed }] of destinations.readings) {
    passed.forEach(({ kind, isFormer, cursor, path }, index) => {
      if (kind !== "declared" || isFormer || !takesNames(cursor) || destinations.isImplied(path)) return;
      if (destinations.isRequiredObject(path) || tables.has(idOf(path))) return;
      if (!staying.some((other) => isPrefix(path, other.path)))
        tables.set(idOf(path), emptyTable(text, member, index + 1));
    });
  }
  return applyEdits(text, [...tables.values()]);
}
