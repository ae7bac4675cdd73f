import { rankOf, USAGE_BROKEN, type ApiChange } from "../../api/change.js";
import { hasUnread } from "../../api/gaps/unread.js";
import { changesMarkdown, markdownLine } from "../../api/report/changes-markdown.js";
import { changeSections, type ChangeSection, type ListedChange } from "../../api/report/sections.js";
import type { Finding } from "../../core/finding.js";
import { markdownCode } from "../../core/markdown.js";
import { indentLines } from "../../core/source-text.js";
import type { DiffResult } from "../../diffs/result.js";
import { countOf } from "../../text/count.js";
import { inert, type Paint } from "../terminal.js";
import { renderText } from "./text.js";

/** What a run fails at. Besides the bumps: a common break; any break or anything undecided; an error in `--usage`. */
export type FailOn = "major" | "minor" | "common" | "undecided" | "usage";

export function failsAt({ id, bump, reach }: ApiChange, failOn: FailOn | undefined): boolean {
  if (failOn === undefined) return false;
  if (failOn === "usage") return id === USAGE_BROKEN;
  if (failOn === "common") return bump === "major" && reach !== "rare";
  return rankOf(bump) >= rankOf(failOn === "undecided" ? "major" : failOn);
}

function summaryOf({ bump, changes, undecided, suppressed }: DiffResult, subject: string): string {
  const own = changes.filter(({ id }) => id !== USAGE_BROKEN);
  const rare = own.filter(({ reach }) => reach === "rare").length;
  const breaks = own.filter((change) => change.bump === "major" && change.reach !== "rare").length;
  const others = own.length - breaks - rare;
  const counts = [
    own.length < changes.length && countOf(changes.length - own.length, "new error"),
    breaks > 0 && countOf(breaks, rare > 0 ? "common break" : "break"),
    rare > 0 && countOf(rare, "rare break"),
    others > 0 && countOf(others, "compatible change"),
    undecided.length > 0 && `${undecided.length} undecided`,
    suppressed.length > 0 && `${suppressed.length} suppressed`,
  ].filter((count) => count !== false);
  const isOpen = bump !== "major" && hasUnread(undecided);
  return `Bump: ${isOpen ? `unknown, at least ${bump}` : bump} (${counts.join(", ") || `no change to the ${subject}`})`;
}

function remarksOn({ changes, suppressed, usageFiles }: DiffResult, sections: readonly ChangeSection[]): string[] {
  const isUntouched = usageFiles !== undefined && ![...changes, ...suppressed].some(({ id }) => id === USAGE_BROKEN);
  return [
    isUntouched ? `The usage has no new error (${countOf(usageFiles, "file")}).` : "",
    sections.some(({ isFolded }) => isFolded)
      ? "Some of this is folded; --show-all prints every change and witness."
      : "",
  ];
}

function withEntry({ id, entry, message }: ListedChange): string {
  return entry === "." || id === USAGE_BROKEN || message.startsWith(`${entry} `) ? message : `${entry}: ${message}`;
}

function remarkOn({ cause, rareBecause }: ListedChange): string | undefined {
  return cause ? `because ${cause.message}` : rareBecause && `only in code that ${rareBecause}`;
}

function textItem(item: ListedChange, paint: Paint): string {
  const { id, witness, reason } = item;
  const line = `${inert(withEntry(item))}${id ? ` ${paint("dim", `[${id}]`)}` : ""}`;
  const remark = reason === undefined ? remarkOn(item) : undefined;
  const head = remark ? `${line}\n  ${paint("dim", inert(remark))}` : line;
  const evidence = reason ?? witness;
  return indentLines(evidence ? `${head}\n${indentLines(inert(evidence.trimEnd()), "    ")}\n` : head);
}

export function renderDiffText(result: DiffResult, subject: string, showsAll: boolean, paint: Paint): string {
  const sections = changeSections(result, showsAll);
  const texts = sections.map(({ title, items, counts }) =>
    [paint("bold", title), ...items.map((item) => textItem(item, paint)), ...counts.map((count) => `  ${count}`)]
      .join("\n")
      .trimEnd(),
  );
  return [...texts, renderText(result.findings, paint), ...remarksOn(result, sections), summaryOf(result, subject)]
    .filter((part) => part !== "")
    .join("\n\n");
}

export function renderDiffMarkdown(result: DiffResult, subject: string, showsAll: boolean): string {
  const sections = changeSections(result, showsAll);
  const findings = result.findings.map(
    ({ id, severity, message }) => `- ${severity}: ${markdownLine(message)} (${markdownCode(id)})`,
  );
  const parts = [
    `## ${subject === "API" ? subject : "Configuration"} changes\n\n${summaryOf(result, subject)}`,
    changesMarkdown(sections, 3),
    findings.length > 0 ? `### Findings\n\n${findings.join("\n")}` : "",
    ...remarksOn(result, sections),
  ];
  return inert(parts.filter((part) => part !== "").join("\n\n"));
}

/** For CI services, where only what fails the run is an error. Code scanning drops a result that has no file. */
export function diffFindings({ changes, undecided, findings }: DiffResult, failOn: FailOn | undefined): Finding[] {
  const place = { file: "package.json" };
  return [
    ...changes.map((change): Finding => ({
      id: change.id,
      severity: failsAt(change, failOn) ? "error" : change.bump === "major" ? "warning" : "notice",
      message: withEntry(change),
      detail: [remarkOn(change), change.witness].filter(Boolean).join("\n") || undefined,
      place: change.place ?? place,
    })),
    ...undecided.map((item): Finding => ({
      id: item.unread ? "api-unread" : "api-undecided",
      severity: failOn === "undecided" || (item.unread && failOn !== undefined) ? "error" : "warning",
      message: withEntry(item),
      place: item.place ?? place,
    })),
    ...findings.map((finding) => ({ ...finding, place: finding.place ?? place })),
  ];
}
