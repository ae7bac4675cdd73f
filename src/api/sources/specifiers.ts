/**
 * Comments and strings are matched so as to be passed over. A scan serves where the compiler would need a program,
 * and so the very dependencies that are being looked for.
 */
const TOKENS =
  /(\/\/\/\s*<reference\s+(path|types)\s*=\s*|\b(?:from\s*|import\s*\(?\s*|require\s*\(\s*|declare\s+module\s+))(["'])([^"'\n]+)\3|\/\/.*|\/\*[^]*?\*\/|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|`(?:[^`\\]|\\[^])*`/g;

const JSDOC_IMPORT = /(?:@import\s[^@"']{1,500}?\bfrom\s*|@\w+\s*\{[^{}"'\n]{0,200}?\bimport\()["']([^"'\n]+)/g;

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

/** The modules and `types` that a text imports or refers to. */
export function specifiersIn(text: string): string[] {
  return Array.from(text.matchAll(TOKENS)).flatMap(([, , kind, , specifier]) =>
    specifier === undefined || kind === "path" ? [] : specifier,
  );
}

/** The packages that a text imports or refers to, also in the comments that give JavaScript its types. */
export function packagesNamedIn(text: string): string[] {
  const inComments = Array.from(text.matchAll(JSDOC_IMPORT), ([, specifier = ""]) => specifier);
  return [...specifiersIn(text), ...inComments].flatMap((specifier) => packageNameOf(specifier) ?? []);
}

/** The package that `@types/name` has the types of. */
export function subjectOfTypes(name: string): string {
  return name.replace(/^@types\/(?:(.+)__)?/, (_, scope?: string) => (scope ? `@${scope}/` : ""));
}

export function isRelative(specifier: string): boolean {
  return /^\.\.?(\/|$)/.test(specifier);
}
