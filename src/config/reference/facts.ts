import type { Json } from "../../runtime/index.js";
import { proseRuns, type ProseRun } from "./prose.js";
import type { Reference, ReferenceEntry } from "./reference.js";

/** A `spelling` is code that one would copy; a `link` is a key with its anchor. */
export type FactRun =
  | ProseRun
  | { readonly kind: "spelling"; readonly text: string }
  | { readonly kind: "link"; readonly text: string; readonly anchor: string };

/** One labelled line about a key. */
export interface Fact {
  readonly label: string;
  readonly runs: readonly FactRun[];
}

const text = (words: string): FactRun => ({ kind: "text", text: words });
const code = (written: string): FactRun => ({ kind: "code", text: written });
const value = (json: Json): FactRun => code(JSON.stringify(json));

function joined(parts: readonly (readonly FactRun[])[], separator = ", "): FactRun[] {
  return parts.flatMap((part, index) => (index === 0 ? part : [text(separator), ...part]));
}

export function anchorsByKey({ sections }: Reference): Map<string, string> {
  return new Map(sections.flatMap((section) => [section, ...section.entries]).map(({ key, anchor }) => [key, anchor]));
}

function linkTo(key: string, anchors: ReadonlyMap<string, string>): FactRun {
  // An item that needs no entry of its own is described by its list.
  const anchor = anchors.get(key) ?? anchors.get(key.replace(/(:(\[n\]|<name>|\d+))+$/, ""));
  return anchor === undefined ? code(key) : { kind: "link", text: key || "the top level", anchor };
}

function requirement({ isRequired, condition }: ReferenceEntry): FactRun[] {
  if (condition === undefined || !(isRequired || !condition.endsWith(" is given")))
    return [text(isRequired ? "yes" : "no")];
  return proseRuns(isRequired ? `when ${condition}` : `no; used when ${condition}`);
}

/** What both references say about a key, in order, leaving out what does not apply. */
export function factsOf(entry: ReferenceEntry, anchors: ReadonlyMap<string, string>): Fact[] {
  const { type, sameAs, allowed, variable, flag } = entry;
  const variables = variable === undefined ? [] : [variable, ...entry.otherVariables];
  const isExplained = allowed.some(({ description }) => description);
  const choices = allowed.map((choice) => [
    value(choice.value),
    ...(choice.name !== undefined && typeof choice.value === "number" ? [text(" or "), code(choice.name)] : []),
    ...(choice.description ? proseRuns(` (${choice.description.replace(/\s+/g, " ").replace(/\.$/, "")})`) : []),
  ]);
  const facts: [string, readonly FactRun[]][] = [
    ["Deprecated", entry.deprecated === undefined ? [] : proseRuns(entry.deprecated || "yes")],
    ["Type", [code(type), ...sameAs.flatMap((key) => [text(", as in "), linkTo(key, anchors)])]],
    ["Required", requirement(entry)],
    ["Default", entry.default === undefined ? proseRuns(entry.defaultNote ?? "") : [value(entry.default)]],
    ["Secret", entry.isSecret ? [text("yes")] : []],
    [
      "Allowed",
      joined(entry.isNullable && choices.length > 0 ? [...choices, [value(null)]] : choices, isExplained ? "; " : ", "),
    ],
    ["Denied", joined(entry.denied.map((denied) => [value(denied)]))],
    [
      "Limits",
      joined(
        entry.limits.map((limit) =>
          limit.code === undefined ? [text(limit.text)] : [text(`${limit.text} `), code(limit.code)],
        ),
        "; ",
      ),
    ],
    ["Requires", joined(entry.requires.map((key) => [linkTo(key, anchors)]))],
    ["Conflicts with", joined(entry.conflicts.map((key) => [linkTo(key, anchors)]))],
    [
      "Variable",
      joined(
        variables.map((name) => [{ kind: "spelling", text: name }]),
        ", or else ",
      ),
    ],
    ["Flag", flag === undefined ? [] : [{ kind: "spelling", text: flag }]],
    ["Formerly", joined(entry.formerKeys.map((former) => [code(former)]))],
    ...Object.entries(entry.enrichments).map(([label, json]): [string, FactRun[]] => [
      label,
      typeof json === "string" ? proseRuns(json) : [value(json)],
    ]),
    ...entry.examples.map((example): [string, FactRun[]] => [
      "Example",
      [{ kind: example.includes("\n") ? "block" : "code", text: example }],
    ]),
  ];
  return facts.filter(([, runs]) => runs.some((run) => run.text !== "")).map(([label, runs]) => ({ label, runs }));
}
