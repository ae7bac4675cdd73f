/** Text that Markdown shows as it is: no tags, links, headings or emphasis come to life. Lists stay lists. */
export function markdownText(text: string): string {
  return text
    .replace(/^([ \t]*)\* /gm, "$1- ")
    .replace(/[\\`*[\]|~$]|(?<![\p{L}\d])_|_(?![\p{L}\d])/gu, "\\$&")
    .replace(/&(?=#?\w+;)/g, "&amp;")
    .replaceAll("<", "&lt;")
    .replace(/^([ \t]*(?:(?:[-+]|\d+[.)])[ \t]+)*)([#>]|[=-](?=[=\-\s]*$))/gm, "$1\\$2");
}

function fenceFor(text: string, shortest: number): string {
  return "`".repeat((text.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length + 1), shortest));
}

export function markdownCode(written: string): string {
  const text = written.replace(/\s*[\r\n]\s*/g, " ") || " ";
  const padding = /^`|`$/.test(text) ? " " : "";
  return `${fenceFor(text, 1)}${padding}${text}${padding}${fenceFor(text, 1)}`;
}

export function markdownBlock(text: string, language = ""): string {
  // At the start of a line, a comment could pass for one of typepact's region markers.
  return `${fenceFor(text, 3)}${language}\n${text.replace(/^<!--/gm, " <!--")}\n${fenceFor(text, 3)}`;
}

export function markdownTable(header: readonly string[], rows: readonly (readonly string[])[]): string {
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell) => cell.replace(/(?<!\\)\|/g, "\\|")).join(" | ")} |`;
  return [line(header), line(header.map(() => "---")), ...rows.map(line)].join("\n");
}

/** The indexes of the lines in fenced blocks, with their fences. A fence that is never closed opens none. */
export function codeLines(lines: readonly string[]): Set<number> {
  const code = new Set<number>();
  let open: { readonly fence: string; readonly index: number; readonly isIndented: boolean } | undefined;
  for (const [index, line] of lines.entries()) {
    const [, fence, rest = ""] = /^ {0,3}(`{3,}(?!.*`)|~{3,})(.*)/.exec(line) ?? [];
    // One that is indented ends with the item of a list that it is in.
    if (open?.isIndented && /^\S/.test(line)) open = undefined;
    if (fence === undefined) continue;
    if (open === undefined) open = { fence, index, isIndented: line.startsWith(" ") };
    else if (fence.startsWith(open.fence) && rest.trim() === "") {
      for (let inside = open.index; inside <= index; inside++) code.add(inside);
      open = undefined;
    }
  }
  return code;
}

/** A fenced block of code. */
export interface FencedBlock {
  /** The first word after the fence. */
  readonly language: string;
  readonly text: string;
  /** The number of the line after the fence. */
  readonly firstLine: number;
}

/** The fenced blocks of a text with line feeds, however deep in a list they stand. */
export function fencedBlocks(markdown: string): FencedBlock[] {
  const blocks: FencedBlock[] = [];
  const lines = markdown.split("\n");
  let open:
    | { readonly indent: number; readonly fence: string; readonly info: string; readonly index: number }
    | undefined;
  for (const [index, line] of lines.entries()) {
    const [, indent = "", fence, info = ""] = /^([ \t]*)(`{3,}(?!.*`)|~{3,})(.*)/.exec(line) ?? [];
    if (fence === undefined) continue;
    if (open === undefined) open = { indent: indent.length, fence, info, index };
    else if (fence.startsWith(open.fence) && info.trim() === "") {
      const margin = new RegExp(`^[ \\t]{0,${open.indent}}`);
      const text = lines
        .slice(open.index + 1, index)
        .map((inner) => inner.replace(margin, ""))
        .join("\n");
      blocks.push({ language: /\w+/.exec(open.info)?.[0] ?? "", text, firstLine: open.index + 2 });
      open = undefined;
    }
  }
  return blocks;
}
