import fs from "node:fs";
import path from "node:path";
import { read, ROOT } from "../support/project.js";

export interface Block {
  readonly language: string;
  readonly text: string;
  /** The prose between the previous block and this one. */
  readonly lead: string;
}

const FENCE = /^(`{3,})(\w*)\n([^]*?)^\1$/gm;

export const PAGES = [
  "README.md",
  ...fs
    .readdirSync(path.join(ROOT, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

export const readPage = (page: string): string => read(ROOT, page).replaceAll("\r\n", "\n");

export function blocksOf(markdown: string): Block[] {
  let end = 0;
  return [...markdown.matchAll(FENCE)].map(({ 0: whole, 2: language = "", 3: text = "", index }) => {
    const lead = markdown.slice(end, index).trim();
    end = index + whole.length;
    return { language, text, lead };
  });
}

/** The targets of links and images, but for those with a scheme. */
export function relativeLinksOf(markdown: string): string[] {
  const prose = markdown.replace(FENCE, "").replace(/`[^`\n]*`/g, "");
  return [...prose.matchAll(/\]\(([^)\s]+)\)|(?:src|href)="([^"]+)"/g)]
    .map(([, link, attribute]) => link ?? attribute ?? "")
    .filter((target) => !/^[a-z]+:/.test(target));
}

/** The explicit anchors, and those that GitHub gives to headings. */
export function anchorsOf(markdown: string): string[] {
  const prose = markdown.replace(FENCE, "");
  const explicit = [...prose.matchAll(/<a id="([^"]+)"/g)].map(([, id = ""]) => id);
  const headings = [...prose.matchAll(/^#+ (.+)$/gm)].map(([, title = ""]) =>
    title
      .replace(/<a [^>]*>|<\/a>|[^\p{L}\p{N} _-]/gu, "")
      .toLowerCase()
      .replaceAll(" ", "-"),
  );
  return [...explicit, ...headings];
}
