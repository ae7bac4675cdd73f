/** A run of a comment: plain text, or what the author marked as code. */
export interface ProseRun {
  readonly kind: "text" | "code" | "block";
  readonly text: string;
}

const CODE =
  /^[ \t]*```.*\n([^]*?)\n?^[ \t]*```[ \t]*$|(`{1,2})((?:[^`\n]|\n(?![\s>*#-]))+?)\2(?!`)|\{@link\w*\s+([^\s|}]+)[\s|]*([^}]*)\}/gm;

/** Splits a comment so that a page can escape all of it, and still show code as code. */
export function proseRuns(comment: string): ProseRun[] {
  const runs: ProseRun[] = [];
  let done = 0;
  for (const { 0: whole, 1: block, 3: inline, 4: target = "", 5: label = "", index } of comment.matchAll(CODE)) {
    runs.push({ kind: "text", text: comment.slice(done, index) });
    if (block !== undefined) runs.push({ kind: "block", text: block });
    else if (inline !== undefined) runs.push({ kind: "code", text: inline });
    else if (target.includes("://")) runs.push({ kind: "text", text: label ? `${label} (${target})` : target });
    else runs.push({ kind: label ? "text" : "code", text: label || target });
    done = index + whole.length;
  }
  return [...runs, { kind: "text", text: comment.slice(done) }];
}

/** The first sentence, on one line. */
export function summaryOf(comment: string): string {
  const paragraph = (comment.split(/\n\s*\n|\n?\s*```|\n\s*[-*] /, 1)[0] ?? "").replace(/\s+/g, " ").trim();
  return /^(?:`[^`]*`|[^`])*?(?<!\be\.g|\bi\.e)[.!?](?= [^a-z]|$)/.exec(paragraph)?.[0] ?? paragraph;
}
