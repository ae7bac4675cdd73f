import type { WorkspaceReleaseResult } from "../../commands/release-workspace.js";
import type { ReleaseResult } from "../../commands/release.js";
import { groupBy } from "../../core/lists.js";
import { markdownCode } from "../../core/markdown.js";
import { listFirst } from "../../core/strings.js";
import type { ReleaseReason } from "../../release/evidence.js";
import type { PackageRelease } from "../../release/result.js";
import { inert, type Paint } from "../terminal.js";

const MOST_LINES = 20;

const LABELS: Readonly<Record<string, string>> = {
  changeset: "stated",
  "dependency-released": "sibling",
  "group-released": "group",
};

function reasonLine({ source, entry = ".", message, id, commit, place }: ReleaseReason, paint: Paint): string {
  const where = source === "api" && entry !== "." && !message.startsWith(entry) ? `${entry}: ` : "";
  const origin = commit?.slice(0, 7) ?? (id === "changeset" ? (place?.file.replace(/^(\.\.\/)+/, "") ?? id) : id);
  return `  ${(LABELS[id ?? ""] ?? source).padEnd(7)}  ${inert(where + message)} ${paint("dim", inert(`[${origin}]`))}`;
}

function summaryOf({ current, next, bump }: PackageRelease): string {
  if (current === null) return `First release: ${next}`;
  if (current === next) return `Nothing has changed since ${current}.`;
  const [before, after] = [current, next].map((version) => /^0\.\d+/.exec(version)?.[0]);
  const isShifted = after !== undefined && (bump === "major" || (bump === "minor" && before === after));
  return `Next release: ${current} -> ${next} (${bump}${isShifted ? ", which counts one place lower before 1.0" : ""})`;
}

function blocks(parts: readonly (readonly string[])[]): string {
  return parts
    .filter(({ length }) => length > 0)
    .map((lines) => lines.join("\n"))
    .join("\n\n");
}

function reasonBlocks({ current, reasons, undecided }: PackageRelease, paint: Paint): string[][] {
  const sections = groupBy(current === null ? [] : reasons, ({ bump }) => bump).map((group) => [
    paint("bold", group[0].bump),
    ...group.slice(0, MOST_LINES).map((reason) => reasonLine(reason, paint)),
    ...(group.length > MOST_LINES ? [`  and ${group.length - MOST_LINES} more`] : []),
  ]);
  const doubts = undecided.map(({ message }) => `  ${inert(message)}`);
  return [...sections, ...(doubts.length > 0 ? [[paint("bold", "undecided"), ...doubts]] : [])];
}

function doneLines({
  written,
  removed = [],
  commit,
  tags = [],
}: Pick<ReleaseResult, "written" | "removed" | "commit" | "tags">): string[] {
  return [
    ...written.map((file) => `updated ${file}`),
    ...removed.map((file) => `removed ${file}`),
    ...tags.map((tag) => `tagged ${commit?.slice(0, 7)} as ${tag}`),
  ].map(inert);
}

export function renderRelease(result: ReleaseResult, paint: Paint): string {
  const alongside = result.alongside ? [inert(`Released with it: ${listFirst(result.alongside, MOST_LINES)}`)] : [];
  return blocks([...reasonBlocks(result, paint), [summaryOf(result), ...alongside, ...doneLines(result)]]);
}

export function renderWorkspaceRelease(result: WorkspaceReleaseResult, paint: Paint): string {
  const shown = result.packages.filter(({ tag, undecided }) => tag !== undefined || undecided.length > 0);
  const others = result.packages.length - shown.length;
  const rest =
    shown.length === 0
      ? "Nothing to release."
      : `Nothing to release in ${others === 1 ? "one more package" : `${others} more packages`}.`;
  return blocks([
    ...shown.map((one) => [paint("bold", inert(one.dir)), ...reasonBlocks(one, paint).flat(), summaryOf(one)]),
    others > 0 || shown.length === 0 ? [rest] : [],
    doneLines(result),
  ]);
}

export function renderWorkspaceNotes({ packages }: WorkspaceReleaseResult): string {
  const due = packages.filter(({ tag }) => tag !== undefined);
  return inert(blocks(due.flatMap(({ dir, next, notes }) => [[`# ${markdownCode(dir)} ${next}`], [notes]])));
}
