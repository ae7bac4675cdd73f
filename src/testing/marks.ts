import { describePlace, type Finding, type Place } from "../core/finding.js";

/** A finding that a test expects. */
export interface Mark {
  readonly id: string;
  readonly place: Place;
}

/** Nothing in TypeScript is written like this. */
const MARK = /\[\|([a-z][a-z0-9-]*)\|\]/;

/** Takes each `[|finding-id|]` out of a text. It marks the character that follows it. */
export function extractMarks(file: string, marked: string): { readonly text: string; readonly marks: Mark[] } {
  const marks: Mark[] = [];
  let text = "";
  marked.split(MARK).forEach((part, index) => {
    if (index % 2 === 0) {
      text += part;
      return;
    }
    const lines = text.replace(/^\uFEFF/, "").split(/\r\n?|\n/);
    marks.push({ id: part, place: { file, line: lines.length, column: (lines.at(-1) ?? "").length + 1 } });
  });
  return { text, marks };
}

function label({ id, place }: Pick<Finding, "id" | "place">): string {
  return place ? `${id} at ${describePlace(place)}` : id;
}

/** One line for each mark without a finding, and for each finding without a mark. */
export function compareMarks(marks: readonly Mark[], findings: readonly Finding[]): string[] {
  const unmet = marks.map(label);
  const unmarked: string[] = [];
  for (const finding of findings) {
    const index = unmet.indexOf(label(finding));
    if (index >= 0) unmet.splice(index, 1);
    else unmarked.push(`reported but not marked: ${label(finding)}: ${finding.message}`);
  }
  return [...unmet.map((mark) => `marked but not reported: ${mark}`), ...unmarked];
}
