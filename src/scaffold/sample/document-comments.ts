import type { FileFormat, RawEntry, RawValue, Span } from "../../runtime/index.js";
import { positionOf, type Source } from "../../text/origin.js";
import { isCommentLine, linesOf, type Line } from "./lines.js";
import { joinComments, proseOf } from "./prose.js";
import type { SampleEntry } from "./sample.js";

export type DocumentFormat = Exclude<FileFormat, "dotenv">;

const LABEL = String.raw`(?!(?:see|note|docs?|default|defaults|example|e\.g\.|todo|unit|optional|required|https?):)`;
const ASSIGNMENT = /^\s*(?:[\w."'-]+\s*=\s*(?:\S*|["'[{].*|\S+\s+[#;].*)|\[+[a-z][\w."-]*\]+)$/;

/** A comment line that is configuration, and no description. */
const COMMENTED_OUT: Readonly<Record<DocumentFormat, RegExp>> = {
  json: /^\s*(?:"[^"]*"\s*:|[}\]],?$)/,
  yaml: new RegExp(
    String.raw`^\s*(?:- )?${LABEL}(?:[a-z_$][\w.$-]*|[A-Z]+_\w+|["'].*["']):(?:$| +(?:\S+$|["'[{]|\S+ +#))`,
  ),
  toml: ASSIGNMENT,
  ini: ASSIGNMENT,
};

function entriesUnder(value: RawValue): RawEntry[] {
  if (value.kind === "list") return value.items.flatMap(entriesUnder);
  return value.kind === "map" ? value.entries.flatMap((entry) => [entry, ...entriesUnder(entry.value)]) : [];
}

function spansUnder(value: RawValue): Span[] {
  if (value.kind === "list") return value.items.flatMap(spansUnder);
  return value.kind === "map" ? value.entries.flatMap((entry) => [entry.key, ...spansUnder(entry.value)]) : [value];
}

/** Tells which comments of a document describe which key. */
export class DocumentComments {
  private readonly source: Source;
  private readonly format: DocumentFormat;
  private readonly lines: readonly Line[];
  /** For each line, the key that its comments are about: the first, but in `a.b = 1` and `[a.b]` it is `b`. */
  private readonly owners = new Map<number, RawEntry>();

  constructor(text: string, format: DocumentFormat, root: RawValue) {
    this.source = { label: "", text };
    this.format = format;
    this.lines = linesOf(text, format, spansUnder(root));
    for (const entry of entriesUnder(root).sort((a, b) => a.key.start - b.key.start)) {
      const { index } = this.placeOf(entry);
      const owner = this.owners.get(index);
      if (owner === undefined || owner.repeatable) this.owners.set(index, entry);
    }
  }

  all(): string[] {
    return this.lines.flatMap(({ comment }) => comment ?? []);
  }

  /** The comment lines that are indented beneath a key. */
  below(entry: RawEntry): string[] {
    const { index, column } = this.placeOf(entry);
    return this.run(index, 1, (line) => line.column > column);
  }

  of(entry: RawEntry, isEmptySection: boolean): Pick<SampleEntry, "comment" | "heading"> {
    const { index, column } = this.placeOf(entry);
    const line = this.lines[index];
    const before = line?.code.slice(0, column) ?? "";
    // What stands at the start of an item is about that item, and not about its first key.
    if (this.owners.get(index) !== entry || before.includes("{")) return { comment: "", heading: "" };
    const isLevel = (comment: Line): boolean => this.format !== "yaml" || comment.column <= column;
    const above = before.includes("-") ? [] : this.run(index, -1, isLevel).reverse();
    const { title = "", text } = proseOf(this.afterCommentedOut(above));
    const inner = isEmptySection && text === "" ? proseOf(this.afterCommentedOut(this.below(entry))).text : "";
    return { comment: joinComments(text || inner, line?.comment), heading: title };
  }

  /** What comes before a line that is commented out describes that line, and what is indented after it is its value. */
  private afterCommentedOut(comments: readonly string[]): string[] {
    const last = comments.findLastIndex((comment) => COMMENTED_OUT[this.format].test(comment));
    const rest = comments.slice(last + 1);
    return last === -1 ? rest : rest.slice(rest.findLastIndex((comment) => /^\s\s|^\s*[-\]}]/.test(comment)) + 1);
  }

  private run(from: number, step: 1 | -1, belongs: (line: Line) => boolean): string[] {
    const comments: string[] = [];
    for (let at = from + step; ; at += step) {
      const line = this.lines[at];
      if (!isCommentLine(line) || !belongs(line)) return comments;
      comments.push(line.comment);
    }
  }

  private placeOf({ key }: RawEntry): { readonly index: number; readonly column: number } {
    const { line = 1, column = 1 } = positionOf({ source: this.source, offset: key.start }) ?? {};
    return { index: line - 1, column: column - 1 };
  }
}
