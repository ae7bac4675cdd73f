import { applyEdits, findNodeAtLocation, modify, parseTree, type Edit, type Node } from "jsonc-parser";

export interface JsonValueEdit {
  readonly keys: readonly (string | number)[];
  /** `undefined` removes the value. */
  readonly value: unknown;
}

const isScalar = (value: unknown): boolean => value !== undefined && (typeof value !== "object" || value === null);

function replacement({ offset, length }: Node, value: unknown): Edit {
  return { offset, length, content: JSON.stringify(value) };
}

/** A new last member, laid out like the one before it. Nothing where a comment beside that one would be parted from it. */
function appending(text: string, holder: Node, key: string, value: unknown): Edit | undefined {
  const last = holder.children?.at(-1);
  const [lastKey, lastValue] = last?.children ?? [];
  if (last === undefined || lastKey === undefined || lastValue === undefined) return undefined;
  const end = last.offset + last.length;
  if (text.slice(end, holder.offset + holder.length).includes("/")) return undefined;
  const lead = /(\r?\n)?[ \t]*$/.exec(text.slice(holder.offset, last.offset).slice(-200))?.[0] ?? "";
  const colon = /^\s*:\s/.test(text.slice(lastKey.offset + lastKey.length, lastValue.offset)) ? ": " : ":";
  return { offset: end, length: 0, content: `,${lead}${JSON.stringify(key)}${colon}${JSON.stringify(value)}` };
}

/** Undoes `appending`. */
function removal(text: string, { parent: member }: Node): Edit | undefined {
  const members = member?.type === "property" ? (member.parent?.children ?? []) : [];
  const previous = member && members[members.indexOf(member) - 1];
  if (member === undefined || previous === undefined) return undefined;
  const offset = previous.offset + previous.length;
  const hasComment = text.slice(offset, member.offset).includes("/");
  return hasComment ? undefined : { offset, length: member.offset + member.length - offset, content: "" };
}

/** The parser's own edits format the lines around a change anew, so they serve only where this gives none. */
function exactEdit(text: string, { keys, value }: JsonValueEdit): Edit | undefined {
  const tree = parseTree(text);
  const node = tree && findNodeAtLocation(tree, [...keys]);
  if (node && value === undefined) return removal(text, node);
  if (!isScalar(value)) return undefined;
  if (node) return replacement(node, value);
  const [holder, key] = [tree && findNodeAtLocation(tree, keys.slice(0, -1)), keys.at(-1)];
  return holder?.type === "object" && typeof key === "string" ? appending(text, holder, key, value) : undefined;
}

/** Sets one value in JSON text, or removes it, in the text's own indentation and line ends. */
export function withJsonValue(text: string, keys: JsonValueEdit["keys"], value: unknown): string {
  const exact = exactEdit(text, { keys, value });
  if (exact) return applyEdits(text, [exact]);
  const indent = /^[ \t]+(?=")/m.exec(text)?.[0] ?? "  ";
  const formattingOptions = {
    insertSpaces: !indent.startsWith("\t"),
    tabSize: indent.length,
    eol: text.includes("\r\n") ? "\r\n" : "\n",
  };
  return applyEdits(text, modify(text, [...keys], value, { formattingOptions }));
}

/** Sets many values. Those that are there already cost one parse together, which matters in a lock file. */
export function withJsonValues(text: string, edits: readonly JsonValueEdit[]): string {
  const tree = parseTree(text);
  const inPlace = new Map<Node, Edit>();
  const others: JsonValueEdit[] = [];
  for (const edit of edits) {
    const node = tree && isScalar(edit.value) ? findNodeAtLocation(tree, [...edit.keys]) : undefined;
    if (node === undefined) others.push(edit);
    else if (node.value !== edit.value) inPlace.set(node, replacement(node, edit.value));
  }
  const replaced = applyEdits(text, [...inPlace.values()]);
  return others.reduce((edited, { keys, value }) => withJsonValue(edited, keys, value), replaced);
}
