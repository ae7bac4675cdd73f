import { readdirSync } from "node:fs";
import path from "node:path";
import type { Entity } from "../../compiler/package-views/entity.js";
import { fencedBlocks } from "../../core/markdown.js";
import { isFile } from "../../core/paths.js";
import { readBytesIfPresent } from "../../core/read.js";
import { withLineFeeds } from "../../core/strings.js";
import { tagTexts } from "../../shape/doc.js";
import { decodeText, EncodingFault } from "../../text/decode.js";
import { README } from "../sources/package-files.js";

/** A piece of code that a package shows to its users. */
export interface ExampleText {
  readonly text: string;
  readonly extension: string;
  /** Says where one of its lines is, counted from 0. */
  readonly where: (line: number) => string;
  /** The declaration that it is an `@example` of. */
  readonly owner?: Entity;
}

const LONGEST_EXAMPLE = 20_000;

/** Only JavaScript gets types from `require`, and only TypeScript may have annotations whatever the fence says. */
function extensionOf(language: string, text: string): string | undefined {
  if (!/^([cm]?[jt]s|[jt]sx|javascript|typescript|node|)$/i.test(language) || text.length > LONGEST_EXAMPLE)
    return undefined;
  const hasTags = /x$/i.test(language) || /<\/\w|\/>/.test(text);
  const isRequired = /\brequire\(/.test(text) && !/^(ts|typescript)/i.test(language);
  return `${isRequired ? "js" : "ts"}${hasTags ? "x" : ""}`;
}

/** A stray byte in the prose is no reason to stop a diff. */
function leniently(bytes: Buffer): string {
  try {
    return decodeText(bytes).text;
  } catch (error) {
    if (error instanceof EncodingFault) return bytes.toString("utf8");
    throw error;
  }
}

export function readmeExamples(root: string): ExampleText[] {
  const name = readdirSync(root).find((file) => README.test(file) && isFile(path.join(root, file)));
  const bytes = name === undefined ? undefined : readBytesIfPresent(path.join(root, name), name);
  const markdown = bytes ? withLineFeeds(leniently(bytes)) : "";
  return fencedBlocks(markdown).flatMap(({ language, text, firstLine }) => {
    const extension = extensionOf(language, text);
    return extension ? { text, extension, where: (line) => `${name}:${firstLine + line}` } : [];
  });
}

/** Those on a declaration and on its members. */
export function docExamples(owner: Entity): ExampleText[] {
  return owner.syntax
    .flatMap((syntax) => [...new Set([...syntax.parts(), ...syntax.writtenMembers])])
    .flatMap(({ doc, memberName }) =>
      tagTexts(doc, "example").flatMap((written) => {
        const body = written.replace(/^<caption>.*?<\/caption>/s, "").trim();
        const blocks = /```|~~~/.test(body) ? fencedBlocks(body) : [{ language: "", text: body }];
        const where = (): string => `an @example of ${owner.defaultName}${memberName ? `.${memberName}` : ""}`;
        return blocks.flatMap(({ language, text }) => {
          const extension = extensionOf(language, text);
          return extension ? { text, extension, where, owner } : [];
        });
      }),
    );
}
