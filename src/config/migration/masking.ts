import type { Definition } from "../../runtime/definition.js";
import type { RawScalar } from "../../runtime/formats/document.js";
import { parseDotenv } from "../../runtime/formats/dotenv.js";
import { KeyResolver, type KeyToken } from "../../runtime/resolve-key.js";
import { isScalarRule } from "../../runtime/rules.js";
import { HIDDEN } from "../../runtime/secrets.js";
import { formatOf, type TextSource } from "../../runtime/sources/files.js";
import { variableTokens } from "../../runtime/sources/variables.js";
import { collectFile } from "../check-file.js";
import { applyEdits, type Edit } from "./edits.js";
import { membersUnder, outlineOf } from "./outline.js";

function scalarsOf(
  { label, text }: TextSource,
  definition: Definition,
): [readonly KeyToken[] | undefined, RawScalar][] {
  const format = formatOf(label) ?? "json";
  if (format === "dotenv")
    return parseDotenv(text).map(({ key, value }) => [variableTokens(key.text, definition), value]);
  return membersUnder(outlineOf(text, format)).flatMap(({ tokens, value }) =>
    value?.kind === "scalar" ? [[tokens, value]] : [],
  );
}

/** The text as a diff may show it. An unknown key may be a misspelt secret, and text read as an object may hold one. */
export function withSecretsMasked(source: TextSource, definition: Definition): string {
  const resolver = new KeyResolver(definition);
  const edits = scalarsOf(source, definition).flatMap(([tokens, value]): Edit[] => {
    const resolved = tokens && resolver.resolve(tokens);
    const isPlain =
      resolved?.unknown.length === 0 && (resolved.cursor.cases.every(isScalarRule) || !/[{[]/.test(value.text));
    if (value.text === "" || (isPlain && !resolved.cursor.isSecret)) return [];
    const end = value.start + source.text.slice(value.start, value.end).trimEnd().length;
    return [{ start: value.start, end, text: resolved?.cursor.isSecret ? HIDDEN : "…" }];
  });
  const { redactor } = collectFile(definition, source);
  return applyEdits(source.text, edits).replace(/.+/g, (line) =>
    line.includes(HIDDEN) && !/[#;]|\/[/*]/.test(line) ? line : redactor.redact(line),
  );
}
