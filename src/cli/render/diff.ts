import { rankOf } from "../../api/change.js";
import { hasUnread } from "../../api/gaps/unread.js";
import { changeSections, changesMarkdown, markdownLine, type ListedChange } from "../../api/report/changes-markdown.js";
import type { Bump } from "../../api/rules/rule.js";
import type { Finding } from "../../core/finding.js";
import { markdownCode } from "../../core/markdown.js";
import { indentLines } from "../../core/source-text.js";
import type { DiffResult } from "../../diffs/result.js";
import { countOf } from "../../text/count.js";
import { inert, type Paint } from "../terminal.js";
import { renderText } from "./text.js";

export function reaches(bump: Bump, failOn: Bump | undefined): boolean {
  return failOn !== undefined && rankOf(bump) >= rankOf(failOn);
}

function summaryOf({ bump, changes, undecided, suppressed }: DiffResult, subject: string): string {
  const breaks = changes.filter((change) => change.bump === "major").length;
  const others = changes.length - breaks;
  const counts = [
    breaks > 0 && countOf(breaks, "break"),
    others > 0 && countOf(others, "compatible change"),
    undecided.length > 0 && `${undecided.length} undecided`,
    suppressed.length > 0 && `${suppressed.length} suppressed`,
  ].filter((count) => count !== false);
  const isOpen = bump !== "major" && hasUnread(undecided);
  return `Bump: ${isOpen ? `unknown, at least ${bump}` : bump} (${counts.join(", ") || `no change to the ${subject}`})`;
}

function withEntry({ entry, message }: ListedChange): string {
  return entry === "." || message.startsWith(`${entry} `) ? message : `${entry}: ${message}`;
}

function textItem(item: ListedChange, paint: Paint): string {
  const { id, witness, reason } = item;
  const line = `${inert(withEntry(item))}${id ? ` ${paint("dim", `[${id}]`)}` : ""}`;
  const evidence = reason ?? witness;
  return indentLines(evidence ? `${line}\n${indentLines(inert(evidence.trimEnd()), "    ")}\n` : line);
}

export function renderDiffText(result: DiffResult, subject: string, paint: Paint): string {
  const sections = changeSections(result).map(({ title, items }) =>
    [paint("bold", title), ...items.map((item) => textItem(item, paint))].join("\n").trimEnd(),
  );
  return [...sections, renderText(result.findings, paint), summaryOf(result, subject)]
    .filter((part) => part !== "")
    .join("\n\n");
}

export function renderDiffMarkdown(result: DiffResult, subject: string): string {
  const findings = result.findings.map(
    ({ id, severity, message }) => `- ${severity}: ${markdownLine(message)} (${markdownCode(id)})`,
  );
  const parts = [
    `## ${subject === "API" ? subject : "Configuration"} changes\n\n${summaryOf(result, subject)}`,
    changesMarkdown(result, 3),
    findings.length > 0 ? `### Findings\n\n${findings.join("\n")}` : "",
  ];
  return inert(parts.filter((part) => part !== "").join("\n\n"));
}

/** For CI services, where only what fails the run is an error. Code scanning drops a result that has no file. */
export function diffFindings({ changes, undecided, findings }: DiffResult, failOn: Bump | undefined): Finding[] {
  const place = { file: "package.json" };
  return [
    ...changes.map((change): Finding => ({
      id: change.id,
      severity: reaches(change.bump, failOn) ? "error" : change.bump === "major" ? "warning" : "notice",
      message: withEntry(change),
      detail: change.witness,
      place: change.place ?? place,
    })),
    ...undecided.map((item): Finding => ({
      id: item.unread ? "api-unread" : "api-undecided",
      severity: item.unread && failOn !== undefined ? "error" : "warning",
      message: withEntry(item),
      place: item.place ?? place,
    })),
    ...findings.map((finding) => ({ ...finding, place: finding.place ?? place })),
  ];
}
