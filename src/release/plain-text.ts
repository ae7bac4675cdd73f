import { stripVTControlCharacters } from "node:util";
import { withLineFeeds } from "../core/strings.js";

/** Control characters but for the tab and the line feed, and the marks that turn the direction of the text after them. */
const UNPRINTABLE = /[^\P{Cc}\n\t]|[\u202A-\u202E\u2066-\u2069\uFEFF]/gu;

/** What someone wrote, without what would drive a terminal or make git take a changelog for binary. */
export function plainText(written: string): string {
  return stripVTControlCharacters(withLineFeeds(written))
    .replace(/[\v\f\u0085\u2028\u2029]/g, " ")
    .replace(UNPRINTABLE, "");
}
