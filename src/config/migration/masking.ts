import {
  formatOf,
  HIDDEN,
  isScalarRule,
  KeyResolver,
  parseDotenv,
  redact,
  textScalar,
  variableTokens,
  type Definition,
  type KeyToken,
  type RawScalar,
  type TextSource,
} from "../../runtime/index.js";
import { collectFile } from "../operating/collect-file.js";
import { applyEdits, type Edit } from "./edits.js";
import { membersUnder, outlineOf } from "./outline.js";

/** A variable that is commented out may be anyone's secret. */
const DISABLED_VARIABLE = /^([ \t]*#+[ \t]*(?:export )?\w+=).+/gm;

function scalarsOf(
  { label, text }: TextSource,
  definition: Definition,
): [readonly KeyToken[] | undefined, RawScalar][] {
  const format = formatOf(label) ?? "json";
  if (format === "dotenv")
    return parseDotenv(text).map(({ key, value, isStray }) =>
      // A line that assigns nothing may be the rest of a secret above it.
      isStray
        ? [undefined, textScalar(key.text + value.text, key.start, value.end)]
        : [variableTokens(key.text, definition), value],
    );
  return membersUnder(outlineOf(text, format)).flatMap(({ tokens, value }) =>
    value?.kind === "scalar" ? [[tokens, value]] : [],
  );
}

/** The text as a diff may show it. An unknown key may be a misspelt secret, and text read as an object may hold one. */
export function withSecretsMasked(source: TextSource, definition: Definition): string {
  const resolver = new KeyResolver(definition);
  const collector = collectFile(definition, source);
  const scalars = scalarsOf(source, definition)
    .filter(([, value]) => value.text !== "")
    .map(([tokens, value]) => ({ value, resolved: tokens && resolver.resolve(tokens) }));
  // A secret may be repeated in a comment or under another key.
  for (const { value, resolved } of scalars)
    for (const line of resolved?.cursor.isSecret ? value.text.split("\n") : []) collector.secrets.add(line.trim());
  const edits = scalars.flatMap(({ value, resolved }): Edit[] => {
    const isPlain =
      resolved?.unknown.length === 0 && (resolved.cursor.cases.every(isScalarRule) || !/[{[]/.test(value.text));
    const isSecret = resolved?.cursor.isSecret === true || redact(collector, value.text) !== value.text;
    if (isPlain && !isSecret) return [];
    const end = value.start + source.text.slice(value.start, value.end).trimEnd().length;
    return [{ start: value.start, end, text: isSecret ? HIDDEN : "…" }];
  });
  return applyEdits(source.text, edits)
    .replace(DISABLED_VARIABLE, "$1…")
    .replace(/.+/g, (line) => (line.includes(HIDDEN) && !/[#;]|\/[/*]/.test(line) ? line : redact(collector, line)));
}
