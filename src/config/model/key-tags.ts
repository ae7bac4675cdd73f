import type { Finding } from "../../core/finding.js";
import { firstLine, hasTag, tagTexts, type Doc } from "../../shape/doc.js";
import { nearestName } from "../../text/suggest.js";
import { applyConstraintTags, CONSTRAINT_TAG_NAMES } from "./constraint-tags.js";
import type { OptionNode } from "./model.js";
import { defaultFromInitializer, defaultFromTag, withoutCodeMarks } from "./written-default.js";

const KEY_TAGS = [
  "default",
  "defaultValue",
  "allowed",
  "denied",
  "secret",
  "visibility",
  "env",
  "formerly",
  "requires",
  "conflicts",
  "deprecated",
  "example",
  "internal",
  "options",
];
const KNOWN_TAGS = [...KEY_TAGS, ...CONSTRAINT_TAG_NAMES];

/** Tags of other tools that are close to ours by chance. */
const UNRELATED_TAGS = new Set([
  "enum",
  "event",
  "external",
  "interface",
  "optional",
  "option",
  "see",
  "since",
  "dev",
  "defined",
  "required",
]);

const ABBREVIATIONS = new Map([
  ["min", "minimum"],
  ["max", "maximum"],
  ["int", "integer"],
  ["sensitive", "secret"],
  ["regex", "pattern"],
]);

/** Reports a problem with the key at hand. */
export type Complain = (id: string, severity: Finding["severity"], problem: string) => void;

export function isSecretDoc(doc: Doc | undefined): boolean {
  return (
    hasTag(doc, "secret") || tagTexts(doc, "visibility", "deepVisibility").some((text) => firstLine(text) === "secret")
  );
}

/** What the comment on a type says about a key of that type. The rest is about the type itself. */
export function inheritableDoc(doc: Doc): Doc {
  const own = ["options", "internal", "deprecated", "example", ...(hasTag(doc, "options") ? ["formerly", "env"] : [])];
  return { description: doc.description, tags: doc.tags.filter(({ name }) => !own.includes(name)) };
}

function checkSpelling({ tags }: Doc, complain: Complain): void {
  for (const { name } of tags) {
    if (KNOWN_TAGS.includes(name) || UNRELATED_TAGS.has(name)) continue;
    const meant = ABBREVIATIONS.get(name) ?? nearestName(name, KNOWN_TAGS);
    if (meant) complain("options-tag-unknown", "warning", `@${name} does nothing; did you mean @${meant}?`);
  }
}

function readVariables(doc: Doc, complain: Complain): Pick<OptionNode, "variable" | "otherVariables"> {
  const names = tagTexts(doc, "env").flatMap((text) => firstLine(text).split(/\s*,\s*/));
  const malformed = names.find((name) => !/^[A-Za-z_]\w*$/.test(name));
  const [variable, ...others] = new Set(names);
  if (malformed === undefined) return { variable, otherVariables: others.length > 0 ? others : undefined };
  complain(
    "options-tag-invalid",
    "error",
    `@env needs one name of letters, digits and _, but has "${malformed}"; repeat the tag for several`,
  );
  return {};
}

function readDefault(
  node: OptionNode,
  doc: Doc,
  initializer: string | undefined,
  complain: Complain,
): Pick<OptionNode, "default" | "defaultNote"> {
  const [written] = tagTexts(doc, "default", "defaultValue");
  const initial = initializer === undefined ? undefined : defaultFromInitializer(initializer, node.cases);
  if (initial !== undefined && !written) return { default: initial };
  if (written === undefined) {
    const isComputed =
      initializer !== undefined && initializer !== "undefined" && !node.cases.every(({ type }) => type === "object");
    if (isComputed)
      complain(
        "options-default-computed",
        "warning",
        "its initializer is not a literal and is never run, so it is no default; add @default",
      );
    return {};
  }
  if (/^undefined\b/.test(withoutCodeMarks(written))) return {};
  const isOwn = node.place !== undefined;
  const value = defaultFromTag(written, node.cases, isOwn);
  if (value !== undefined) return { default: value };
  complain(
    "options-default-invalid",
    "error",
    '@default needs a value such as 5, "text" or ["a"], with every quote and bracket closed',
  );
  return isOwn || written === "" ? {} : { defaultNote: written };
}

/** The node with all that its comment says. */
export function applyKeyTags(
  bare: OptionNode,
  doc: Doc,
  initializer: string | undefined,
  complain: Complain,
): OptionNode {
  if (doc.tags.length === 0 && initializer === undefined) return { ...bare, description: doc.description };
  checkSpelling(doc, complain);
  const cases = applyConstraintTags(bare.cases, doc.tags, (problem) =>
    complain("options-tag-invalid", "error", problem),
  );
  const node = { ...bare, cases };
  return {
    ...node,
    description: [doc.description, ...tagTexts(doc, "description", "remarks")].filter(Boolean).join("\n\n"),
    tags: doc.tags,
    ...readVariables(doc, complain),
    deprecated: tagTexts(doc, "deprecated")[0],
    examples: tagTexts(doc, "example").map(withoutCodeMarks).filter(Boolean),
    ...readDefault(node, doc, initializer, complain),
  };
}
