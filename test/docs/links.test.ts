import path from "node:path";
import { expect, test } from "vitest";
import { exists, ROOT } from "../support/project.js";
import { anchorsOf, PAGES, readPage, relativeLinksOf } from "./markdown.js";

function resolves(page: string, link: string): boolean {
  const [file = "", anchor] = link.split("#");
  const target = file === "" ? page : path.posix.join(path.posix.dirname(page), file);
  return exists(ROOT, target) && (anchor === undefined || anchorsOf(readPage(target)).includes(anchor));
}

test.each(PAGES)("every relative link and anchor in %s resolves", (page) => {
  expect(relativeLinksOf(readPage(page)).filter((link) => !resolves(page, link))).toEqual([]);
});

test("the README links to every page", () => {
  const pages = PAGES.filter((page) => page !== "README.md");
  expect(relativeLinksOf(readPage("README.md"))).toEqual(expect.arrayContaining(pages));
});
