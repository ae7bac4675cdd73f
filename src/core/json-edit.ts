import { applyEdits, modify } from "jsonc-parser";

/** Sets one value in JSON text, or removes it, in the text's own indentation and line ends. */
export function withJsonValue(text: string, keys: readonly (string | number)[], value: unknown): string {
  const indent = /^[ \t]+(?=")/m.exec(text)?.[0] ?? "  ";
  const formattingOptions = {
    insertSpaces: !indent.startsWith("\t"),
    tabSize: indent.length,
    eol: text.includes("\r\n") ? "\r\n" : "\n",
  };
  return applyEdits(text, modify(text, [...keys], value, { formattingOptions }));
}
