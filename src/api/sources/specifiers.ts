/**
 * Comments and strings are matched so as to be passed over. A scan serves where the compiler would need a program,
 * and so the very dependencies that are being looked for.
 */
const TOKENS =
  /(\/\/\/\s*<reference\s+(path|types)\s*=\s*|\b(?:from\s*|import\s*\(?\s*|require\s*\(\s*|declare\s+module\s+))(["'])([^"'\n]+)\3|\/\/.*|\/\*[^]*?\*\/|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|`(?:[^`\\]|\\[^])*`/g;

export type SpecifierKind = "module" | "path" | "types";

/** Passes each module specifier and triple-slash reference of a text through `replace`. */
export function replaceSpecifiers(text: string, replace: (specifier: string, kind: SpecifierKind) => string): string {
  return text.replace(TOKENS, (token, lead?: string, kind?: "path" | "types", quote?: string, specifier?: string) =>
    specifier === undefined ? token : `${lead}${quote}${replace(specifier, kind ?? "module")}${quote}`,
  );
}

export function packageNameOf(specifier: string): string | undefined {
  return /^(@[^/]+\/)?[^/.#][^/]*/.exec(specifier)?.[0];
}

/** The packages that a text imports or refers to. */
export function packagesNamedIn(text: string): string[] {
  return Array.from(text.matchAll(TOKENS)).flatMap(([, , kind, , specifier]) =>
    specifier === undefined || kind === "path" ? [] : (packageNameOf(specifier) ?? []),
  );
}
