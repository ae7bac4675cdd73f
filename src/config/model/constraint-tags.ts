import { listWords } from "../../core/strings.js";
import { parseBytes, parseDecimal, parseDuration, type Constraints, type Format } from "../../runtime/index.js";
import { firstLine, type DocTag } from "../../shape/doc.js";
import type { OptionCase } from "./model.js";
import { isListCase, isObjectCase } from "./nodes.js";

interface ConstraintTag {
  /** What the tag is for, as a message says it. */
  readonly subject: string;
  readonly fits: (form: OptionCase, text: string) => boolean;
  /** The constraint, or what the text should have been. */
  readonly read: (text: string, form: OptionCase) => Constraints | string;
}

const TEXT_FORMATS: readonly Format[] = ["url", "email", "hostname", "uuid"];
const NUMBER_FORMATS: readonly Format[] = ["duration", "bytes"];
const FORMATS = [...TEXT_FORMATS, ...NUMBER_FORMATS];

const isText = ({ type }: OptionCase): boolean => type === "string";
const isNumber = ({ type }: OptionCase): boolean => type === "number" || type === "bigint";
const isCollection = (form: OptionCase): boolean =>
  isListCase(form) || (isObjectCase(form) && form.children?.some(({ role }) => role === "entry") === true);

function bound(name: "minimum" | "maximum"): ConstraintTag {
  const read = (written: string, { type, format }: OptionCase): Constraints | string => {
    const text = written.replace(/(?<=\d)_(?=\d)/g, "");
    if (type === "bigint") return /^-?\d+n?$/.test(text) ? { [name]: text.replace("n", "") } : "a whole number";
    const value =
      parseDecimal(text) ??
      (format === "duration" ? parseDuration(text) : format === "bytes" ? parseBytes(text) : undefined);
    return value === undefined ? "a number" : { [name]: value };
  };
  return { subject: "numbers", fits: isNumber, read };
}

function count(name: keyof Constraints, subject: string, fits: (form: OptionCase) => boolean): ConstraintTag {
  return {
    subject,
    fits,
    read: (text) => (/^\d{1,15}$/.test(text) ? { [name]: Number(text) } : "a whole number, 0 or more"),
  };
}

function isValidPattern(pattern: string): boolean {
  try {
    return new RegExp(pattern, "u").unicode;
  } catch {
    return false;
  }
}

/** JSON Schema reads patterns with the u flag, which refuses habits such as `\@` and `[\w-.]`. */
function forUnicodeMode(pattern: string): string {
  const withoutNeedlessEscapes = (text: string, needed: string): string =>
    text.replace(/\\([^\da-z])/gi, (escape, char: string) => (needed.includes(char) ? escape : char));
  const syntax = "^$\\.*+?()[]{}|/";
  return pattern.replace(/\[(?:[^\]\\]|\\.)*\]|\\./g, (part) =>
    part.startsWith("[")
      ? withoutNeedlessEscapes(part, `${syntax}-`).replace(/(?<=\\[dws])-|(?<!\\)-(?=\\[dws])/gi, "\\-")
      : withoutNeedlessEscapes(part, syntax),
  );
}

function readPattern(text: string): Constraints | string {
  const written = /^(?:\/(\^.*|.*\$)\/u?|`(.+)`|"(\^.*)")$/.exec(text)?.slice(1).find(Boolean) ?? text;
  if (written === "") return "a regular expression";
  // Taken as it stands, this would match nothing at all.
  if (/^\/\^.*\/[dgimsuvy]+$/.test(written)) return "a regular expression without flags, which JSON Schema lacks";
  const pattern = [written, forUnicodeMode(written)].find(isValidPattern);
  return pattern ? { pattern } : "a regular expression that is valid with the u flag, as JSON Schema requires";
}

/** `format` is first, because it decides whether `@minimum 1s` can be read. */
const CONSTRAINT_TAGS = new Map<string, ConstraintTag>([
  [
    "format",
    {
      subject: `text (${TEXT_FORMATS.join(", ")}) or numbers (${NUMBER_FORMATS.join(", ")})`,
      fits: (form, text) =>
        NUMBER_FORMATS.some((format) => format === text) ? form.type === "number" : isText(form) || form.type === "url",
      read: (text) => {
        const format = FORMATS.find((known) => known === text);
        return format ? { format } : listWords(FORMATS, "or");
      },
    },
  ],
  ["integer", { subject: "numbers", fits: isNumber, read: () => ({ integer: true }) }],
  ["minimum", bound("minimum")],
  ["maximum", bound("maximum")],
  ["minLength", count("minLength", "text (a list takes @minItems)", isText)],
  ["maxLength", count("maxLength", "text (a list takes @maxItems)", isText)],
  ["minItems", count("minItems", "lists and dictionaries", isCollection)],
  ["maxItems", count("maxItems", "lists and dictionaries", isCollection)],
  ["pattern", { subject: "text", fits: isText, read: readPattern }],
]);

export const CONSTRAINT_TAG_NAMES: readonly string[] = [...CONSTRAINT_TAGS.keys()];

/** Changes the cases that fit; if none does, those of the items, so that `@minimum 1` works on `number[]`. */
export function changeFitting(
  cases: readonly OptionCase[],
  fits: (form: OptionCase) => boolean,
  change: (form: OptionCase) => OptionCase,
): readonly OptionCase[] | undefined {
  if (cases.some(fits)) return cases.map((form) => (fits(form) ? change(form) : form));
  let isChanged = false;
  const changed = cases.map((form): OptionCase => {
    const children = form.children?.map((child) => {
      const inner = child.role === "property" ? undefined : changeFitting(child.cases, fits, change);
      isChanged ||= inner !== undefined;
      return inner ? { ...child, cases: inner } : child;
    });
    return children ? { ...form, children } : form;
  });
  return isChanged ? changed : undefined;
}

function contradiction(form: OptionCase): string | undefined {
  const pairs = [
    ["minimum", "maximum"],
    ["minLength", "maxLength"],
    ["minItems", "maxItems"],
  ] as const;
  const pair = pairs.find(([low, high]) => Number(form[low] ?? -Infinity) > Number(form[high] ?? Infinity));
  return (
    pair && `@${pair[0]} ${form[pair[0]]} is above @${pair[1]} ${form[pair[1]]}, so no value fits; swap or change them`
  );
}

/** Puts the limits that tags state on the cases they are about. */
export function applyConstraintTags(
  start: readonly OptionCase[],
  tags: readonly DocTag[],
  complain: (problem: string) => void,
): readonly OptionCase[] {
  let cases = start;
  for (const [name, { subject, fits, read }] of tags.length === 0 ? [] : CONSTRAINT_TAGS) {
    for (const tag of tags.filter((candidate) => candidate.name === name)) {
      const text = firstLine(tag.text);
      const change = (form: OptionCase): OptionCase => {
        const constraints = read(text, form);
        const changed = typeof constraints === "string" ? form : { ...form, ...constraints };
        const problem =
          typeof constraints === "string"
            ? `@${name} needs ${constraints}, but has ${text ? `"${text}"` : "nothing"}`
            : contradiction(changed);
        if (problem !== undefined) complain(problem);
        return problem === undefined ? changed : form;
      };
      const changed = changeFitting(cases, (form) => fits(form, text), change);
      if (changed === undefined) complain(`${`@${name} ${text}`.trim()} does not fit the type; it is for ${subject}`);
      cases = changed ?? cases;
    }
  }
  return cases;
}
