import { headingsOf } from "./headings.js";

/** A part of an entry. What stands before the first heading has none. */
export interface Section {
  readonly heading: string;
  readonly title: string;
  readonly body: string;
}

/** Keeps the indentation of the first line. */
const withoutBlankEnds = (text: string): string => text.replace(/^\s*\n/, "").trimEnd();

export function paragraphs(...parts: readonly string[]): string {
  return parts.map(withoutBlankEnds).filter(Boolean).join("\n\n");
}

export function sectionsOf(text: string): Section[] {
  const lines = text.split("\n");
  const headings = headingsOf(lines);
  return [{ start: 0, end: 0, text: "" }, ...headings].map(({ start, end, text: title }, index) => ({
    heading: lines.slice(start, end).join("\n"),
    title: title.toLowerCase(),
    body: withoutBlankEnds(lines.slice(end, headings[index]?.start).join("\n")),
  }));
}

export function printSections(sections: readonly Section[]): string {
  return paragraphs(...sections.flatMap(({ heading, body }) => [heading, body]));
}

/** The items of the list in a section, each with its indented lines. A formatter may have changed their bullets. */
export function itemsOf(body: string): string[] {
  return body
    .split(/^(?=[-*+] )/m)
    .filter((item) => /^[-*+] /.test(item))
    .map((item) => `-${item.slice(1).trimEnd()}`);
}

/** An item of several paragraphs needs a blank line after it. */
export function listOf(items: readonly string[]): string {
  return items
    .map((item) => (item.includes("\n\n") ? `${item.trimEnd()}\n` : item))
    .join("\n")
    .trimEnd();
}

/** Adds each section of `more` to the one with its title, or else at the end. */
export function withSections(text: string, more: readonly Section[]): string {
  const sections = sectionsOf(text);
  for (const added of more.filter(({ body }) => body !== "")) {
    const index = sections.findIndex(({ title }) => title === added.title);
    const old = sections[index];
    const areLists = [old?.body ?? "", added.body].every((body) => /^[-*+] /.test(body) && !body.includes("\n\n"));
    if (old === undefined) sections.push(added);
    else sections[index] = { ...old, body: areLists ? `${old.body}\n${added.body}` : paragraphs(old.body, added.body) };
  }
  return printSections(sections);
}
