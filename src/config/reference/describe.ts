import { SCALAR_KINDS } from "../../runtime/index.js";
import { countOf } from "../../text/count.js";
import type { OptionCase, OptionNode } from "../model/model.js";
import { choiceValues, isListCase } from "../model/nodes.js";

const TYPE_NAMES: Readonly<Partial<Record<OptionCase["type"], string>>> = {
  date: "date",
  url: "URL",
  unknown: "any",
  link: "object",
};

function caseType(form: OptionCase): string {
  const { type, children = [], template, format, integer } = form;
  const inner = (child: OptionNode): string =>
    / \| /.test(describeType(child)) ? `(${describeType(child)})` : describeType(child);
  const [first] = children;
  if (type === "choice")
    return choiceValues(form)
      .map((value) => JSON.stringify(value))
      .join(" | ");
  if (isListCase(form)) {
    if (first?.role === "item") return `${type === "set" ? "set" : "list"} of ${inner(first)}`;
    return `[${children.map((child) => (child.role === "item" ? `...${inner(child)}` : inner(child) + (child.isOptional ? "?" : ""))).join(", ")}]`;
  }
  if (first?.role === "entry") return `dictionary of ${inner(first)}`;
  if (template) return `string like ${template.text}`;
  if (format === "duration" || format === "bytes") return format;
  return type === "number" && integer ? "integer" : (TYPE_NAMES[type] ?? (type === "map" ? "object" : type));
}

export function describeType({ cases }: Pick<OptionNode, "cases">): string {
  return [...new Set(cases.map(caseType))].join(" | ");
}

/** A phrase, and a value within it that is shown as code. */
export interface Limit {
  readonly text: string;
  readonly code?: string;
}

function range(
  low: number | string | undefined,
  high: number | string | undefined,
  show: (bound: number | string) => string,
): Limit[] {
  if (low === undefined) return high === undefined ? [] : [{ text: `at most ${show(high)}` }];
  if (high === undefined) return [{ text: `at least ${show(low)}` }];
  return [{ text: low === high ? `exactly ${show(high)}` : `${low} to ${show(high)}` }];
}

function caseLimits(form: OptionCase): Limit[] {
  const { minimum, maximum, minLength, maxLength, minItems, maxItems, pattern, format, entryKey } = form;
  const unit = format === "duration" ? " ms" : format === "bytes" ? " bytes" : "";
  return [
    ...(format ? [{ text: SCALAR_KINDS[format].name + (unit && `, or a number of${unit}`) }] : []),
    ...range(minimum, maximum, (bound) => `${bound}${unit}`),
    ...range(minLength, maxLength, (bound) => countOf(Number(bound), "character")),
    ...range(minItems, maxItems, (bound) => countOf(Number(bound), "item")),
    ...(pattern === undefined ? [] : [{ text: "matches", code: pattern }]),
    ...(entryKey ? [{ text: "each name is", code: describeType({ cases: entryKey }) }] : []),
  ];
}

export function describeLimits({ cases }: OptionNode): Limit[] {
  return cases.flatMap(caseLimits);
}
