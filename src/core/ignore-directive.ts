// The text `typepact-ignore ID` in a comment.

/** It opens a line of the comment, or a comment that is appended to it. */
const IN_COMMENT = /(?:^|\/\/|\/\*|<!--|#)[ \t*/#;-]*@?typepact-ignore(?![\w-]):?(.*)/gm;
/** A doc comment of one line has other text before it. In code or in quotes it is only an example, or a value. */
const IN_DOC =
  /```[^]*?```|`[^`\n]*`|"[^"\n]*"|(?<!\w)'[^'\n]*'|(?<=^|[\s*])(?:\/\/ *)?@?typepact-ignore(?![\w-]):?(.*?)(?= @\w|$)/gm;

/** The reason begins at punctuation, or after a word that neither looks like an id nor has a comma after it. */
function idsListedIn(text: string): string[] {
  const list = /^\s*(?:[\w@][\w./@-]*\s*,\s*|[\w@][\w.@]*[/-][\w./@-]*\s+)*[\w@][\w./@-]*/.exec(text)?.[0] ?? "";
  return list.split(/[\s,]+/).flatMap((word) => word.replace(/(?:\.|--+)$/, "") || []);
}

/** The ids that a comment names. It is given with its delimiters. */
export function ignoredIdsIn(comment: string): string[] {
  const directives = comment.matchAll(comment.startsWith("/**") ? IN_DOC : IN_COMMENT);
  return [...directives].flatMap(([, rest = ""]) => idsListedIn(rest));
}

/** The text of a doc comment without its directives, which are no part of a description or of a tag's value. */
export function withoutIgnoreDirectives(text: string): string {
  if (!text.includes("typepact-ignore")) return text;
  const marked = text.replace(IN_DOC, (written, rest: string | undefined) => (rest === undefined ? written : "\0"));
  return marked.replace(/^[ \t]*\0\n|[ \t]*\0/gm, "");
}
