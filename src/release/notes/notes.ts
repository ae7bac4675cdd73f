import type { ApiChange } from "../../api/change.js";
import { markdownItem, markdownLine } from "../../api/report/changes-markdown.js";
import type { Bump } from "../../api/rules/rule.js";
import { groupBy } from "../../core/lists.js";
import { markdownCode } from "../../core/markdown.js";
import { indentLines } from "../../core/source-text.js";
import type { Evidence } from "../evidence.js";
import type { ReleaseCommit } from "../history/commits.js";
import { withoutPull } from "../history/header.js";
import { plainText } from "../plain-text.js";
import type { Entry } from "./entries.js";
import type { Forge } from "./forge.js";
import { itemsOf, listOf, sectionsOf, type Section } from "./sections.js";

/** The text of a changeset, as an item of a list. */
export interface StatedNote {
  readonly bump: Bump;
  readonly item: string;
}

const BUMPS = ["major", "minor", "patch"] as const;
const STATED_TITLES = { major: "Major changes", minor: "Minor changes", patch: "Patch changes" } as const;

const COMMIT_TITLES: Readonly<Record<string, string>> = {
  feat: "Features",
  fix: "Fixes",
  perf: "Performance",
  revert: "Reverts",
  docs: "Documentation",
};

/** Work that users of the release cannot notice. */
const UNLISTED_TYPES = ["build", "chore", "ci", "refactor", "release", "style", "test"];

export const COMPARISON_LINE = /^\[Compare with .*\]\(\S+\)$/m;

const bumpOfSection = ({ title }: Section): Bump | undefined =>
  BUMPS.find((bump) => STATED_TITLES[bump].toLowerCase() === title);

export const isStatedSection = (section: Section): boolean => bumpOfSection(section) !== undefined;

/** Once their files are gone, an entry is the only record of the changesets that it was written from. */
export function statedNotesIn({ own }: Entry): StatedNote[] {
  return sectionsOf(own?.notes ?? "").flatMap((section) => {
    const bump = bumpOfSection(section);
    return bump === undefined ? [] : itemsOf(section.body).map((item) => ({ bump, item }));
  });
}

type Origin = Pick<ReleaseCommit, "id" | "pull">;

function originText({ id, pull }: Origin, forge: Forge | undefined): string {
  if (forge === undefined) return `(${id.slice(0, 7)})`;
  const request = pull === undefined ? "" : `[${forge.pullSign}${pull}](${forge.pull(pull)}), `;
  return `(${request}[${id.slice(0, 7)}](${forge.commit(id)}))`;
}

/** Its author wrote Markdown, so it stays Markdown; indented, it cannot pass for a part of the changelog. */
export function changesetItem(summary: string, origin: Origin | undefined, forge: Forge | undefined): string {
  const [, opening = "", rest = ""] =
    /^((?![#>|`~<]|[-*+] |\d+\. ).+(?:\n(?![#>|`~<]|[-*+] |\d+\. ).+)*)?([^]*)/.exec(summary) ?? [];
  const lead = [opening || (rest ? "" : "No description."), origin && originText(origin, forge)]
    .filter(Boolean)
    .join(" ");
  const text = opening || lead === "" ? lead + rest : `${lead}\n\n${rest}`;
  return `- ${indentLines(text).trim()}`;
}

/** A bot may say the same many times. */
function commitItem(
  [commit, ...repeats]: readonly [ReleaseCommit, ...ReleaseCommit[]],
  forge: Forge | undefined,
): string {
  const { scope, subject, breaks, pull } = commit;
  const text = markdownLine(forge && pull ? withoutPull(subject) : subject);
  const others = new Set(repeats.map(({ id }) => id).filter((id) => id !== commit.id)).size;
  const more = others > 0 ? ` and ${others} more` : "";
  const line = `- ${scope && `${markdownCode(scope)}: `}${text} ${originText(commit, forge)}${more}`;
  return [line, ...breaks.filter(Boolean).map((said) => `  - ${markdownLine(said)}`)].join("\n");
}

export interface NotesInput extends Pick<Evidence, "api" | "options" | "suppressed" | "commits"> {
  readonly stated: readonly StatedNote[];
  /** The siblings that it needs, and their new versions. */
  readonly dependencies: readonly { readonly name: string; readonly version: string }[];
  readonly forge: Forge | undefined;
  readonly comparison: { readonly since: string; readonly address: string } | undefined;
}

/** The notes of a release, without its heading. */
export function notesOf({
  api,
  options,
  suppressed,
  commits,
  stated,
  dependencies,
  forge,
  comparison,
}: NotesInput): string {
  const changes = [...api, ...options];
  const listed = (test: (change: ApiChange) => boolean): string[] => changes.filter(test).map(markdownItem);
  const told = (test: (commit: ReleaseCommit) => boolean): string[] =>
    groupBy(commits.filter(test), ({ scope, subject, breaks }) => [scope, subject, ...breaks].join("\n")).map((same) =>
      commitItem(same, forge),
    );
  const isRename = ({ id }: ApiChange): boolean => id === "options-key-renamed";
  const isDeprecation = ({ id }: ApiChange): boolean => id.endsWith("-deprecated");
  const isOther = ({ bump, type }: ReleaseCommit): boolean =>
    bump === "patch" && !UNLISTED_TYPES.includes(type) && !Object.hasOwn(COMMIT_TITLES, type);
  const sections: (readonly [string, readonly string[]])[] = [
    ...BUMPS.map(
      (bump) => [STATED_TITLES[bump], stated.filter((note) => note.bump === bump).map(({ item }) => item)] as const,
    ),
    [
      "Breaking changes",
      [
        ...told(({ bump }) => bump === "major"),
        ...listed(({ bump }) => bump === "major"),
        ...suppressed.map(markdownItem),
      ],
    ],
    ["Rare breaks", listed((change) => change.bump !== "major" && change.reach === "rare")],
    ["Renamed keys", listed((change) => change.bump !== "major" && isRename(change))],
    ["Deprecations", listed((change) => change.bump !== "major" && isDeprecation(change))],
    [
      "Additions",
      listed((change) => change.bump === "minor" && !change.reach && !isRename(change) && !isDeprecation(change)),
    ],
    ...Object.entries(COMMIT_TITLES).map(
      ([kind, title]) =>
        [
          title,
          told(({ type, bump }) => type === kind && bump !== "major" && (bump !== "none" || type === "docs")),
        ] as const,
    ),
    // A team that writes changesets tells its users there, and not in "address review".
    ["Other commits", stated.length > 0 ? [] : told(isOther)],
    ["Dependencies", dependencies.map(({ name, version }) => `- ${markdownCode(name)} ${version}`)],
  ];
  const body = sections
    .filter(([, items]) => items.length > 0)
    .map(([title, items]) => `### ${title}\n\n${listOf([...new Set(items)])}`)
    .join("\n\n");
  const link = comparison ? `[Compare with ${comparison.since}](${comparison.address})\n\n` : "";
  return plainText(link + (body || "Nothing that users can notice has changed."));
}
