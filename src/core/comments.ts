// Where the comments of a file are. What looks like one inside a string is none.
import { formatOf } from "../runtime/index.js";
import { scriptComments, type Span } from "./script-comments.js";

const DOUBLE_QUOTED = /"(?:[^"\\]|\\[^])*"/.source;
const HASH_AFTER_SPACE = /(?<=^|\s)#.*/;

/** The matches of `comment` that are not inside a match of `other`. */
function commentsBeside(text: string, comment: RegExp, other: RegExp): Span[] {
  return [...text.matchAll(new RegExp(`(${comment.source})|${other.source}`, "gm"))]
    .filter(([, found]) => found !== undefined)
    .map(({ index, 0: written }) => ({ start: index, end: index + written.length }));
}

/** Blanks the lines of each `|` or `>` block, which are those that lie deeper than its key. Offsets stay the same. */
function withoutYamlBlocks(text: string): string {
  let keyColumn = Infinity;
  return text.replace(/^.*\S.*$/gm, (line) => {
    if (line.search(/\S/) > keyColumn) return " ".repeat(line.length);
    const code = line.replace(/(?:^|\s)#.*/, "").trimEnd();
    const opensBlock = /(?:^|[:-]\s)\s*(?:[&!]\S*\s+)*[|>][-+\d]*$/.test(code);
    keyColumn = opensBlock ? code.search(code.includes(":") ? /[^\s-]/ : /\S/) : Infinity;
    return line;
  });
}

/** A quote inside a plain value, as in `it's`, opens nothing. */
function yamlComments(text: string): Span[] {
  const quoted = `(?=["'])(?<=(?:^|[:?-] |[[{,]|["']:|[&!]\\S* )[ \\t]*)(?:${DOUBLE_QUOTED}|'(?:[^']|'')*')`;
  return commentsBeside(withoutYamlBlocks(text), HASH_AFTER_SPACE, new RegExp(quoted));
}

/** The front matter of a changeset is YAML. */
function markupComments(text: string): Span[] {
  const frontMatter = /^\s*---\r?\n[^]*?\n---/.exec(text)?.[0] ?? "";
  return [...yamlComments(frontMatter), ...commentsBeside(text, /<!--[^]*?-->/, /```[^]*?```|`[^`\n]*`/)];
}

export function commentsIn(file: string, text: string): Span[] {
  switch (formatOf(file)) {
    case "yaml":
      return yamlComments(text);
    case "dotenv":
      return commentsBeside(text, HASH_AFTER_SPACE, new RegExp(`[=:][ \\t]*(?:${DOUBLE_QUOTED}|'[^']*'|\`[^\`]*\`)`));
    case "ini":
      return commentsBeside(text, /(?<=^|\s)[#;].*/, /=[ \t]*(?:".*?"|'.*?')/);
  }
  if (/\.([cm]?[jt]sx?|json[c5]?|go|rs|java|kt|cs|c|h|proto|dot|s?css|prisma)$/i.test(file))
    return scriptComments(text);
  if (/\.(mdx?|html?|svg|xml)$/i.test(file)) return markupComments(text);
  if (/\.sql$/i.test(file)) return commentsBeside(text, /--.*|\/\*[^]*?\*\//, /'[^']*'|"[^"]*"/);
  // TOML, and the many languages that write comments and strings as it does.
  return commentsBeside(text, /#.*/, /"""(?:[^\\]|\\[^])*?"""|'''[^]*?'''|"(?:[^"\\\n]|\\.)*"|'[^'\n]*'/);
}
