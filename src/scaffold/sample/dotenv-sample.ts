import { parseDotenv, SourceFault, textScalar, type RawScalar } from "../../runtime/index.js";
import { isCommentLine, linesOf, type Line } from "./lines.js";
import { joinComments, proseOf } from "./prose.js";
import type { SampleContent, SampleEntry } from "./sample.js";
import { isTokenLike } from "./secret-text.js";

/** A deeper indent marks an example inside a description. */
const COMMENTED_OUT = /^#*[ \t]{0,2}((?:export +)?([A-Za-z_][\w.-]*) *=(?!=) *(.*))$/;
const BARE_TITLE =
  /^(?:\p{L}+|[\p{Lu}\d &/-]+|[\p{L}\d &/-]{1,30} (?:[Ss]ettings|[Cc]onfig(?:uration)?|[Oo]ptions)):?$/u;

/** `NAME=value`, on the lines up to `last`. */
interface Assignment {
  readonly name: string;
  readonly value: RawScalar;
  readonly trailing: string | undefined;
  readonly last: number;
  readonly isInactive: boolean;
}

/** A quote that its line does not close goes on in the comments below. */
function lastLineOf(value: string, lines: readonly Line[], first: number): number {
  const quote = /^(["'`])(?!.*\1)/.exec(value)?.[1];
  for (let at = first + 1; quote !== undefined && isCommentLine(lines[at]); at++)
    if (lines[at]?.comment?.endsWith(quote)) return at;
  return first;
}

function valueAndComment(statement: string, written: string): Pick<Assignment, "value" | "trailing"> {
  try {
    const value = parseDotenv(statement)[0]?.value ?? textScalar(written);
    return { value, trailing: /^\s*#(.*)/.exec(statement.slice(value.end))?.[1] };
  } catch (error) {
    if (!(error instanceof SourceFault)) throw error;
    return { value: textScalar(written), trailing: undefined };
  }
}

function commentedOut(lines: readonly Line[], index: number, active: ReadonlySet<string>): Assignment | undefined {
  const line = lines[index];
  const [, head, name, written = ""] = (isCommentLine(line) && COMMENTED_OUT.exec(line.comment)) || [];
  if (head === undefined || name === undefined || isTokenLike(name)) return undefined;
  // As in "DEBUG=1 turns on logging" and "size = width times height".
  const isSentence = /^[^\s"'`]+ +[^\s#]/.test(written) && (active.has(name) || /[a-z]/.test(name));
  if (isSentence) return undefined;
  const last = lastLineOf(written, lines, index);
  const rest = lines.slice(index + 1, last + 1).map(({ comment = "" }) => comment.trim());
  return { name, ...valueAndComment([head, ...rest].join("\n"), written), last, isInactive: true };
}

/** The variables of a `.env` file, those that are commented out too. */
export function dotenvContent(text: string): SampleContent {
  // A name alone is passed on by a shell. Any other line that cannot be read would be missing from the draft.
  const parsed = parseDotenv(text).filter(({ isStray, value }) => !isStray || value.text !== "");
  const { fault, isStray } = parsed.find((entry) => entry.fault) ?? {};
  const problem = isStray ? "expected NAME=value" : "the quote is never closed";
  if (fault) throw new SourceFault(fault.id, `not a valid .env line: ${problem}`, fault.offset);
  const lines = linesOf(
    text,
    "dotenv",
    parsed.flatMap(({ key, value }) => [key, value]),
  );
  const active = new Set(parsed.map(({ key }) => key.text));
  const waiting = parsed.toReversed();

  const assignmentAt = (index: number): Assignment | undefined => {
    const next = waiting.at(-1);
    if (next === undefined || next.key.start >= (lines[index + 1]?.start ?? Infinity))
      return commentedOut(lines, index, active);
    waiting.pop();
    let last = index;
    while ((lines[last + 1]?.start ?? Infinity) < next.value.end) last++;
    return { name: next.key.text, value: next.value, trailing: lines[last]?.comment, last, isInactive: false };
  };

  const entries: SampleEntry[] = [];
  let above: string[] = [];
  let [section, paragraph] = ["", ""];
  for (let index = 0, line = lines[0]; line !== undefined; line = lines[++index]) {
    const assignment = assignmentAt(index);
    if (assignment === undefined && isCommentLine(line)) {
      above.push(line.comment);
      continue;
    }
    const { title, text: prose } = proseOf(above);
    if (assignment === undefined) {
      section = title ?? (above.length === 1 && entries.length > 0 ? prose : section);
      paragraph = "";
    } else {
      const { name, value, trailing, last, isInactive } = assignment;
      section = title ?? section;
      if (above.length > 0) paragraph = prose;
      const isTitle = BARE_TITLE.test(prose) && (lines[last + 1]?.code ?? "") !== "";
      const comment = joinComments(isTitle ? "" : prose, trailing);
      entries.push({ name, offset: line.start, value, comment, heading: `${section}\n${paragraph}`, isInactive });
      index = last;
    }
    above = [];
  }
  return { entries, comments: lines.flatMap(({ comment }) => comment ?? []) };
}
