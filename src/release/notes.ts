import type { ApiChange } from "../api/change.js";
import { markdownItem, markdownLine } from "../api/report/changes-markdown.js";
import { markdownCode } from "../core/markdown.js";
import type { ReleaseCommit } from "./commits.js";
import type { Evidence } from "./evidence.js";

const COMMIT_TITLES: Readonly<Record<string, string>> = {
  feat: "Features",
  fix: "Fixes",
  perf: "Performance",
  revert: "Reverts",
  docs: "Documentation",
};

/** Work that users of the release cannot notice. */
const UNLISTED_TYPES = ["build", "chore", "ci", "refactor", "release", "style", "test"];

function commitItem({ id, scope, subject, breaks }: ReleaseCommit): string {
  const line = `- ${scope && `${markdownCode(scope)}: `}${markdownLine(subject)} (${id.slice(0, 7)})`;
  return [line, ...breaks.map((text) => `  - ${markdownLine(text)}`)].join("\n");
}

/** The notes of a release, without its heading. */
export function notesOf({ api, options, suppressed, commits }: Evidence): string {
  const changes = [...api, ...options];
  const listed = (test: (change: ApiChange) => boolean): string[] => changes.filter(test).map(markdownItem);
  const isRename = ({ id }: ApiChange): boolean => id === "options-key-renamed";
  const isDeprecation = ({ id }: ApiChange): boolean => id.endsWith("-deprecated");
  const compatible = commits.filter(({ bump, type }) => bump !== "major" && !UNLISTED_TYPES.includes(type));
  const sections: (readonly [string, readonly string[]])[] = [
    [
      "Breaking changes",
      [
        ...commits.filter(({ bump }) => bump === "major").map(commitItem),
        ...listed(({ bump }) => bump === "major"),
        ...suppressed.map(markdownItem),
      ],
    ],
    ["Renamed keys", listed((change) => change.bump !== "major" && isRename(change))],
    ["Deprecations", listed((change) => change.bump !== "major" && isDeprecation(change))],
    ["Additions", listed((change) => change.bump === "minor" && !isRename(change) && !isDeprecation(change))],
    ...Object.entries(COMMIT_TITLES).map(
      ([type, title]) => [title, compatible.filter((commit) => commit.type === type).map(commitItem)] as const,
    ),
    ["Other commits", compatible.filter(({ type }) => !Object.hasOwn(COMMIT_TITLES, type)).map(commitItem)],
  ];
  return (
    sections
      .filter(([, items]) => items.length > 0)
      .map(([title, items]) => `### ${title}\n\n${items.join("\n").trimEnd()}`)
      .join("\n\n") || "Nothing that users can notice has changed."
  );
}
