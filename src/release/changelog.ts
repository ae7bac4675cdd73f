import { createHash } from "node:crypto";
import { withLineFeeds } from "../core/strings.js";

export interface ChangelogEntry {
  readonly version: string;
  /** The release that it follows; none for the first. */
  readonly since: string | undefined;
  readonly notes: string;
}

export interface UpdatedChangelog {
  readonly text: string;
  /** Set when the entry was there already and had been edited, so that only its heading changed. */
  readonly isEdited: boolean;
}

/** Blind to what a formatter changes. */
function digestOf(notes: string): string {
  return createHash("sha256")
    .update(notes.replace(/[^\p{L}\p{N}]/gu, ""))
    .digest("hex")
    .slice(0, 8);
}

/** Before the first heading that names a version; else after the introduction. */
function placeForEntry(text: string): number {
  const index = text.search(/^#{1,3} .*\d+\.\d+/m);
  return index === -1 ? text.length : index;
}

/**
 * Puts an entry first. Its closing comment names the release that it follows, by which a later run finds it and
 * replaces it, and holds a digest, by which that run sees whether someone has written in it since.
 */
export function withEntry(before: string | undefined, { version, since, notes }: ChangelogEntry): UpdatedChangelog {
  const text = withLineFeeds(before ?? "").trim() === "" ? "# Changelog\n" : withLineFeeds(before ?? "");
  const opening = `<!-- typepact:notes:after:${since ?? "nothing"} `;
  const heading = `## ${version}\n`;
  const entry = `${heading}\n${notes}\n\n${opening}${digestOf(notes)} -->\n`;
  const inOwnLineEnds = (result: string): string =>
    before?.includes("\r\n") ? result.replaceAll("\n", "\r\n") : result;

  const comment = text.indexOf(`\n${opening}`);
  const start = comment === -1 ? undefined : [...text.slice(0, comment).matchAll(/^## .*\d+\.\d+.*\n/gm)].at(-1);
  if (start === undefined) {
    const at = placeForEntry(text);
    const parts = [text.slice(0, at).trimEnd(), entry.trimEnd(), text.slice(at).trimEnd()];
    return { text: inOwnLineEnds(`${parts.filter((part) => part !== "").join("\n\n")}\n`), isEdited: false };
  }
  const [head, body] = [text.slice(0, start.index), text.slice(start.index + start[0].length, comment)];
  const isEdited = !text.startsWith(`\n${opening}${digestOf(body)}`, comment);
  const tail = text.slice(comment + 1).replace(/^.*\n?/, "");
  const title = start[0].replace(/\d+\.\d+[\w.+-]*/, () => version);
  return { text: inOwnLineEnds(isEdited ? head + title + body + text.slice(comment) : head + entry + tail), isEdited };
}
