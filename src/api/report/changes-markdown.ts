import { markdownBlock, markdownCode, markdownText } from "../../core/markdown.js";
import { indentLines } from "../../core/source-text.js";
import type { ApiChange, UndecidedChange } from "../change.js";

export interface ListedChanges {
  readonly changes: readonly ApiChange[];
  readonly undecided: readonly UndecidedChange[];
  readonly suppressed?: readonly (ApiChange & { readonly reason: string })[];
}

/** A line of a listing: a change, suppressed or not, or something undecided. */
export interface ListedChange extends UndecidedChange {
  readonly id?: string;
  readonly witness?: string;
  readonly reason?: string;
}

export interface ChangeSection {
  readonly title: string;
  readonly items: readonly ListedChange[];
}

/** The sections that have anything to say, in the order in which they matter. */
export function changeSections({ changes, undecided, suppressed = [] }: ListedChanges): ChangeSection[] {
  return [
    { title: "Breaking changes", items: changes.filter(({ bump }) => bump === "major") },
    { title: "Undecided", items: undecided },
    { title: "Compatible changes", items: changes.filter(({ bump }) => bump === "minor") },
    { title: "Other changes", items: changes.filter(({ bump }) => bump === "patch") },
    { title: "Suppressed breaks", items: suppressed },
  ].filter(({ items }) => items.length > 0);
}

/** One line of text, in which code stays code. On GitHub, `@deprecated` would call a person of that name, unless it is code. */
export function markdownLine(text: string): string {
  const parts = text.replace(/\s+/g, " ").split(/((?<!`)`[^`]+`(?![`@])|(?<![\w`\\])@[\w/-]+(?![\w/`-]))/);
  return parts
    .map((part, index) => (index % 2 === 1 ? markdownCode(part.replaceAll("`", "")) : markdownText(part)))
    .join("");
}

export function markdownItem({ id, entry, path, message, witness, reason }: ListedChange): string {
  const startsWithPath = path !== "" && message.startsWith(`${path} `);
  const text = startsWithPath ? markdownCode(path) + markdownLine(message.slice(path.length)) : markdownLine(message);
  const where = entry === "." ? "" : `${markdownCode(entry)}: `;
  const line = `- ${where}${text}${id ? ` (${markdownCode(id)})` : ""}${reason ? `. ${markdownLine(reason)}` : ""}`;
  if (witness === undefined || reason !== undefined) return line;
  return `${line}\n\n${indentLines(markdownBlock(witness.trimEnd(), "ts"))}\n`;
}

/** Changes for a pull request or release notes, under headings of the given level. Empty when there are none. */
export function changesMarkdown(listed: ListedChanges, level: number): string {
  return changeSections(listed)
    .map(({ title, items }) => `${"#".repeat(level)} ${title}\n\n${items.map(markdownItem).join("\n").trimEnd()}`)
    .join("\n\n");
}
