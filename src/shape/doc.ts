import { withoutIgnoreDirectives } from "../core/ignore-directive.js";

/** One `@name text` of a doc comment. */
export interface DocTag {
  /** Without the `@`. */
  readonly name: string;
  /** Everything up to the next tag, trimmed. */
  readonly text: string;
}

/** A doc comment. */
export interface Doc {
  /** The text before the first tag. */
  readonly description: string;
  /** In the order written. */
  readonly tags: readonly DocTag[];
}

export const NO_DOC: Doc = { description: "", tags: [] };

/** Fenced code, inline code and inline tags, in which `@` starts nothing; else a tag after white space. */
const DOC_TOKEN =
  /```[^]*?```|`[^`\n]*`|\{@[^}\n]*\}|(?<=^|\s)@([A-Za-z][\w-]*)(?=$|[\s:=])|(?<=^|[\s[{,:])("(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*')/g;

function stripStars(comment: string): string {
  const [first = "", ...rest] = comment.replace(/^\/\*\*+|\*+\/$/g, "").split(/\r\n?|\n/);
  const hasStars = rest.every((line) => /^\s*(\*|$)/.test(line));
  const lines = rest.map((line) => (hasStars ? line.replace(/^\s*\*? ?/, "") : line.replace(/^\s*(\* )?/, "")));
  return [first, ...lines].map((line) => line.trimEnd()).join("\n");
}

// The compiler's own parser splits `@default "a @b"` in two, and skips a comment on the line of an opening brace.
export function parseDoc(comment: string): Doc {
  const text = withoutIgnoreDirectives(stripStars(comment));
  const starts = [...text.matchAll(DOC_TOKEN)].filter(([, name]) => name !== undefined);
  const tags = starts.map(({ index, 0: written }, at): DocTag => {
    const body = text.slice(index + written.length, starts[at + 1]?.index);
    return { name: written.slice(1), text: body.replace(/^(?:[ \t]*=|:)(?=\s)/, "").trim() };
  });
  return { description: text.slice(0, starts[0]?.index).trim(), tags };
}

/** One doc from several, nearest first: the first description, and each tag from the first doc that has it. */
export function mergeDocs(docs: readonly Doc[]): Doc {
  const tags: DocTag[] = [];
  for (const doc of docs) {
    const seen = new Set(tags.map(({ name }) => name));
    tags.push(...doc.tags.filter(({ name }) => !seen.has(name)));
  }
  return { description: docs.find(({ description }) => description !== "")?.description ?? "", tags };
}

export function isEmptyDoc({ description, tags }: Doc): boolean {
  return description === "" && tags.length === 0;
}

export function tagTexts(doc: Pick<Doc, "tags"> | undefined, ...names: readonly string[]): string[] {
  return doc?.tags.filter(({ name }) => names.includes(name)).map(({ text }) => text) ?? [];
}

export function hasTag(doc: Doc | undefined, name: string): boolean {
  return doc?.tags.some((tag) => tag.name === name) ?? false;
}

/** For a tag that takes a short value: what follows on later lines is prose. */
export function firstLine(text: string): string {
  return text.split("\n", 1)[0]?.trim() ?? "";
}
