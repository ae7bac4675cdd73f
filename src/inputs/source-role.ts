import { isOutputOfGenerate } from "../core/marker.js";

/** All that matters about a source file that no tagged type is made from. */
export interface SourceRole {
  /** The tags of generators that its doc comments have. */
  readonly tags: readonly string[];
  /** Whether it can change a type without being imported. */
  readonly isGlobal: boolean;
  /** Which of the options `files` and `secretsDir` it seems to give a loader, which must then be able to read them. */
  readonly loaderOptions: readonly string[];
}

export const SOURCE_FILE = /\.[cm]?tsx?$/;
export const DECLARATION_FILE = /\.d\.[cm]?ts$/;

function mentionsTag(text: string, tag: string): boolean {
  const hasWord = (comment: string): boolean => comment.split(/[\s*]+/).includes(`@${tag}`);
  return text.includes(`@${tag}`) && (text.match(/\/\*\*[^]*?\*\//g) ?? []).some(hasWord);
}

function loaderOptionsIn(text: string): string[] {
  const callsLoader = /\b(load|watch|explain)Config\b/.test(text);
  const passesFiles = callsLoader && /[{,]\s*files\s*(:(?!\s*\[\s*\])|[,}])/.test(text);
  return [...(passesFiles ? ["files"] : []), ...(text.includes("secretsDir") ? ["secretsDir"] : [])];
}

/** A generated file has no role: it is a result, and never a source. A build copies the marker into declaration files. */
export function roleOf(file: string, bytes: Buffer, tags: readonly string[]): SourceRole | undefined {
  // Only tags and keywords are looked for, so dropping zero bytes is enough to see through UTF-16.
  const text = bytes.toString("latin1").replaceAll("\0", "");
  const isDeclaration = DECLARATION_FILE.test(file);
  if (!isDeclaration && isOutputOfGenerate(text.replace(/^\xEF\xBB\xBF/, ""))) return undefined;
  return {
    tags: tags.filter((tag) => mentionsTag(text, tag)),
    isGlobal: isDeclaration || /\bdeclare\s+(global|module)\b/.test(text) || !/\b(import|export)\b/.test(text),
    loaderOptions: loaderOptionsIn(text),
  };
}
