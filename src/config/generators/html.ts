import { createHash } from "node:crypto";
import type { OptionsModel } from "../model/model.js";
import { anchorsByKey, factsOf, type FactRun } from "../reference/facts.js";
import { proseRuns } from "../reference/prose.js";
import { referenceOf, type ReferenceEntry, type ReferenceSection } from "../reference/reference.js";
import { SCRIPT } from "./html-script.js";
import { STYLE } from "./html-style.js";

const KEYS_OF_A_LONG_PAGE = 200;

/** Facts that a badge beside the key, or the lack of one, already tells. */
const TOLD_BY_BADGE = /^(Required: (yes|no)|Secret: yes|Deprecated: yes)$/;

function escaped(text: string): string {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

function copyButton(text: string): string {
  return `<button aria-label="Copy ${escaped(text)}"></button>`;
}

function renderRun(run: FactRun): string {
  // A comment's line breaks are only its wrapping, unless they part paragraphs or list items.
  if (run.kind === "text") return escaped(run.text.replace(/(?<!\n)\n(?!\n|\s*(?:[-*]|\d+\.) )/g, " "));
  const code = `<code>${escaped(run.text)}</code>`;
  if (run.kind === "link") return `<a href="#${run.anchor}">${code}</a>`;
  if (run.kind === "block") return `<pre>${code}</pre>`;
  return run.kind === "spelling" ? code + copyButton(run.text) : code;
}

function renderRuns(runs: readonly FactRun[]): string {
  return runs
    .map(renderRun)
    .join("")
    .replace(/\s*(<\/?pre>)\s*/g, "$1");
}

function renderProse(comment: string): string {
  return comment === "" ? "" : `<div class="prose">${renderRuns(proseRuns(comment))}</div>`;
}

function renderEntry(entry: ReferenceEntry, anchors: ReadonlyMap<string, string>): string {
  const { key, anchor, description } = entry;
  const nameStart = key.lastIndexOf(":") + 1;
  const name = `<span>${escaped(key.slice(0, nameStart))}</span>${escaped(key.slice(nameStart))}`;
  const badges = [
    ...(entry.isRequired && entry.condition === undefined ? ["required"] : []),
    ...(entry.isSecret ? ["secret"] : []),
    ...(entry.deprecated === undefined ? [] : ["deprecated"]),
  ];
  const facts = factsOf(entry, anchors)
    .map(({ label, runs }) => ({ label: escaped(label), html: renderRuns(runs) }))
    .filter(({ label, html }) => !TOLD_BY_BADGE.test(`${label}: ${html}`));
  return [
    `<article id="${anchor}"><div><h3><a href="#${anchor}"><code>${name}</code></a></h3>${copyButton(key)}`,
    ...badges.map((badge) => ` <span class="badge">${badge}</span>`),
    `${renderProse(description)}</div><dl>`,
    ...facts.map(({ label, html }) => `<dt>${label}</dt><dd>${html}</dd>`),
    "</dl></article>",
  ].join("");
}

function sectionTitle({ key }: ReferenceSection): string {
  return key === "" ? "Top level" : escaped(key);
}

function renderSection(section: ReferenceSection, anchors: ReadonlyMap<string, string>): string[] {
  const { anchor, description, deprecated, formerKeys, entries } = section;
  const former = formerKeys.map((text) => renderRun({ kind: "code", text })).join(", ");
  return [
    `<section id="${anchor}"><h2><a href="#${anchor}">${sectionTitle(section)}</a></h2>`,
    renderProse(description),
    deprecated === undefined ? "" : renderProse(`Deprecated. ${deprecated}`.trim()),
    former && `<div class="prose former">Formerly ${former}.</div>`,
    ...entries.map((entry) => renderEntry(entry, anchors)),
    "</section>",
  ];
}

/** Only the page's own style and script may run, and nothing may be fetched, whatever a comment holds. */
function contentPolicy(): string {
  const hash = (text: string): string => `'sha256-${createHash("sha256").update(text).digest("base64")}'`;
  return `default-src 'none'; style-src ${hash(STYLE)}; script-src ${hash(SCRIPT)}`;
}

/** The reference as one page that needs no other file. */
export function renderHtml(model: OptionsModel, title: string): string {
  const reference = referenceOf(model);
  const { sections, sources } = reference;
  const anchors = anchorsByKey(reference);
  const keys = sections.reduce((sum, { entries }) => sum + entries.length, 0);
  const lines = [
    "<!doctype html>",
    // A formatter would change the style and script, which then fail their hashes.
    "<!-- prettier-ignore -->",
    '<html lang="en">',
    '<meta charset="utf-8">',
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    `<meta http-equiv="Content-Security-Policy" content="${contentPolicy()}">`,
    `<title>${escaped(title)}</title>`,
    `<style>${STYLE}</style>`,
    keys > KEYS_OF_A_LONG_PAGE ? '<body class="long">' : "<body>",
    '<a class="skip" href="#contents">Skip to the reference</a>',
    `<header><div><h1>${escaped(title)}</h1><div role="search" hidden>`,
    '<input type="search" aria-label="Search" aria-keyshortcuts="/" placeholder="Search keys, variables, flags" autocomplete="off" autocapitalize="off" spellcheck="false">',
    `<output>${keys === 1 ? "1 key" : `${keys} keys`}</output></div></div></header>`,
    '<div class="page"><nav aria-label="Sections"><a href="#sources">Sources</a>',
    ...sections.map(
      (section) => `<a href="#${section.anchor}">${sectionTitle(section)} <small>${section.entries.length}</small></a>`,
    ),
    '</nav><main id="contents" tabindex="-1">',
    '<p class="no-match" hidden>No key matches. Try a part of its name, variable, flag or description.</p>',
    '<section id="sources"><h2><a href="#sources">Sources</a></h2>',
    `${renderProse("A later source wins over an earlier one.")}<ol>`,
    ...sources.map((source) => `<li>${renderRuns(proseRuns(source))}</li>`),
    "</ol></section>",
    ...sections.flatMap((section) => renderSection(section, anchors)),
    '</main></div><div class="unseen" role="status"></div>',
    `<script>${SCRIPT}</script>`,
    "</body></html>",
  ];
  return `${lines.filter(Boolean).join("\n")}\n`;
}
