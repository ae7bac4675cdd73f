import type { ReleaseResult } from "../../commands/release.js";
import { groupBy } from "../../core/lists.js";
import type { ReleaseReason } from "../../release/evidence.js";
import { inert, type Paint } from "../terminal.js";

const MOST_LINES = 20;

function reasonLine({ source, entry = ".", message, id, commit }: ReleaseReason, paint: Paint): string {
  const where = source === "api" && entry !== "." && !message.startsWith(entry) ? `${entry}: ` : "";
  return `  ${source.padEnd(7)}  ${inert(where + message)} ${paint("dim", `[${id ?? commit?.slice(0, 7)}]`)}`;
}

function summaryOf({ current, next, bump }: ReleaseResult): string {
  if (current === null) return `First release: ${next}`;
  if (current === next) return `Nothing has changed since ${current}.`;
  const isShifted = next.startsWith("0.") && (bump === "major" || bump === "minor");
  return `Next release: ${current} -> ${next} (${bump}${isShifted ? ", which counts one place lower before 1.0" : ""})`;
}

export function renderRelease(result: ReleaseResult, paint: Paint): string {
  const { current, reasons, undecided, written } = result;
  const sections = groupBy(current === null ? [] : reasons, ({ bump }) => bump).map((group) => [
    paint("bold", group[0].bump),
    ...group.slice(0, MOST_LINES).map((reason) => reasonLine(reason, paint)),
    ...(group.length > MOST_LINES ? [`  and ${group.length - MOST_LINES} more`] : []),
  ]);
  const doubts = undecided.map(({ message }) => `  ${inert(message)}`);
  return [
    ...sections,
    doubts.length > 0 ? [paint("bold", "undecided"), ...doubts] : [],
    [summaryOf(result), ...written.map((file) => `updated ${inert(file)}`)],
  ]
    .filter(({ length }) => length > 0)
    .map((lines) => lines.join("\n"))
    .join("\n\n");
}
