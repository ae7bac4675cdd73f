import { markdownBlock, markdownCode, markdownTable, markdownText } from "../../core/markdown.js";
import { indentLines } from "../../core/source-text.js";
import type { OptionsModel } from "../model/model.js";
import { anchorsByKey, factsOf, type FactRun } from "../reference/facts.js";
import { proseRuns, summaryOf } from "../reference/prose.js";
import { referenceOf, type ReferenceEntry, type ReferenceSection } from "../reference/reference.js";

const LONGEST_CELL = 48;

function renderRun(run: FactRun): string {
  if (run.kind === "text") return markdownText(run.text);
  if (run.kind === "block") return `\n\n${markdownBlock(run.text)}\n\n`;
  return run.kind === "link" ? `[${markdownCode(run.text)}](#${run.anchor})` : markdownCode(run.text);
}

function renderRuns(runs: readonly FactRun[]): string {
  return runs
    .map(renderRun)
    .join("")
    .replace(/ *\n{3,}/g, "\n\n")
    .trimEnd();
}

function renderProse(comment: string): string {
  return renderRuns(proseRuns(comment)).trim();
}

function shortCode(text: string): string {
  return markdownCode(text.length > LONGEST_CELL ? `${text.slice(0, LONGEST_CELL - 1)}…` : text);
}

function summaryRow(entry: ReferenceEntry): string[] {
  const { key, anchor, type, description, isRequired, condition, deprecated } = entry;
  const requirement = isRequired && condition === undefined ? "**required**" : "";
  const fallback = entry.default === undefined ? requirement : shortCode(JSON.stringify(entry.default));
  return [
    `[${markdownCode(key)}](#${anchor})`,
    shortCode(type),
    fallback,
    `${deprecated === undefined ? "" : "Deprecated. "}${renderProse(summaryOf(description))}`.trim(),
  ];
}

function sectionTitle({ key }: ReferenceSection): string {
  return key === "" ? "Top level" : markdownCode(key);
}

/** The reference. Without a title it is meant to stand inside another page, so its headings start a level lower. */
export function renderMarkdown(model: OptionsModel, title: string | undefined): string {
  const reference = referenceOf(model);
  const anchors = anchorsByKey(reference);
  const heading = (level: number, text: string, anchor?: string): string =>
    `${"#".repeat(title === undefined ? level + 1 : level)} ${anchor === undefined ? "" : `<a id="${anchor}"></a>`}${text}`;

  const renderEntry = (entry: ReferenceEntry): string[] => [
    heading(3, markdownCode(entry.key), entry.anchor),
    renderProse(entry.description),
    factsOf(entry, anchors)
      .map(
        ({ label, runs }) =>
          `- ${indentLines(`${markdownText(label)}: ${renderRuns(runs)}`.replace(/: \n/, ":\n")).trimStart()}`,
      )
      .join("\n"),
  ];
  const renderSection = (section: ReferenceSection): string[] => [
    heading(2, sectionTitle(section), section.anchor),
    renderProse(section.description),
    section.deprecated === undefined ? "" : `Deprecated. ${renderProse(section.deprecated)}`.trim(),
    section.formerKeys.length > 0 ? `Formerly ${section.formerKeys.map(markdownCode).join(", ")}.` : "",
    markdownTable(["Key", "Type", "Default", "Description"], section.entries.map(summaryRow)),
    ...section.entries.flatMap(renderEntry),
  ];
  const contents = reference.sections.map((section) => {
    const summary = renderProse(summaryOf(section.description));
    return `- [${sectionTitle(section)}](#${section.anchor})${summary && `: ${summary}`}`;
  });
  const blocks = [
    title === undefined ? "" : heading(1, markdownText(title)),
    ["- [Sources](#sources)", ...contents].join("\n"),
    heading(2, "Sources"),
    "A later source wins over an earlier one.",
    reference.sources.map((source, index) => `${index + 1}. ${renderProse(source)}`).join("\n"),
    ...reference.sections.flatMap(renderSection),
  ];
  return `${blocks.filter(Boolean).join("\n\n")}\n`;
}
