import { markdownBlock, markdownCode, markdownText } from "../../core/markdown.js";
import { indentLines } from "../../core/source-text.js";
import type { ChangeSection, ListedChange } from "./sections.js";

/** One line of text, in which code stays code. On GitHub, `@deprecated` would call a person of that name, unless it is code. */
export function markdownLine(text: string): string {
  const parts = text.replace(/\s+/g, " ").split(/((?<!`)`[^`]+`(?![`@])|(?<![\w`\\])@[\w/-]+(?![\w/`-]))/);
  return parts
    .map((part, index) => (index % 2 === 1 ? markdownCode(part.replaceAll("`", "")) : markdownText(part)))
    .join("");
}

export function markdownItem({ id, entry, path, message, witness, reason, cause, rareBecause }: ListedChange): string {
  const startsWithPath = path !== "" && message.startsWith(`${path} `);
  const text = startsWithPath ? markdownCode(path) + markdownLine(message.slice(path.length)) : markdownLine(message);
  const where = entry === "." ? "" : `${markdownCode(entry)}: `;
  const remark =
    reason ||
    (cause && `It comes from: ${cause.message}`) ||
    (rareBecause && `It breaks only code that ${rareBecause}.`);
  const line = `- ${where}${text}${id ? ` (${markdownCode(id)})` : ""}${remark ? `. ${markdownLine(remark)}` : ""}`;
  if (witness === undefined || reason !== undefined) return line;
  return `${line}\n\n${indentLines(markdownBlock(witness.trimEnd(), "ts"))}\n`;
}

/** Changes for a pull request, under headings of the given level. Empty when there are none. */
export function changesMarkdown(sections: readonly ChangeSection[], level: number): string {
  return sections
    .map(({ title, items, counts }) => {
      const lines = [...items.map(markdownItem), ...counts.map((count) => `- ${markdownLine(count)}`)];
      return `${"#".repeat(level)} ${title}\n\n${lines.join("\n").trimEnd()}`;
    })
    .join("\n\n");
}
