import { VersionError } from "../../version/errors.js";
import type { ExplainedCommit, VersionExplanation } from "../../version/explain.js";
import { dotnetText, withNbgvNames } from "../../version/nbgv-fields.js";
import type { VersionInfo } from "../../version/version-info.js";
import { inert, type Paint } from "../terminal.js";

const SUMMARY = [
  "Version",
  "AssemblyVersion",
  "AssemblyInformationalVersion",
  "NuGetPackageVersion",
  "NpmPackageVersion",
];

/** One output field as nbgv prints it. The name may be in any letter case. */
export function renderField(info: VersionInfo, name: string): string {
  const fields = Object.entries(withNbgvNames(info));
  const field = fields.find(([known]) => known.toLowerCase() === name.toLowerCase());
  if (field === undefined) {
    const known = fields.flatMap(([candidate, value]) => (dotnetText(value) === undefined ? [] : [candidate]));
    throw new VersionError("unknownVariable", `there is no variable ${JSON.stringify(name)}; use ${known.join(", ")}`);
  }
  const [, value] = field;
  return value === null ? "" : (dotnetText(value) ?? JSON.stringify(value));
}

export function renderVersion(info: VersionInfo): string {
  return SUMMARY.map((name) => `${name}:`.padEnd(30) + renderField(info, name)).join("\n");
}

export function renderVersionExplanation(explanation: VersionExplanation, paint: Paint): string {
  const { version, file, declared, height, offset, start, reason, commits, bypassed } = explanation;
  const source = declared === null ? "" : `${file} declares ${declared}. `;
  const heading = [
    paint("bold", version),
    inert(`${source}The height is ${height}${offset === 0 ? "" : `, with an offset of ${offset}`}.`),
  ];
  if (start === null) return [...heading, `Nothing is counted: ${reason}.`].join("\n");

  const isFiltered = commits.some(({ reason: why }) => why !== "no path filters");
  const width = String(height).length;
  const line = (commit: ExplainedCommit): string => {
    const place = (commit.counted ? String(commit.height) : "-").padStart(width);
    const why = isFiltered ? paint("dim", `  (${inert(commit.reason)})`) : "";
    return `  ${place}  ${paint("yellow", commit.id.slice(0, 10))}  ${inert(commit.subject)}${why}`;
  };
  return [
    ...heading,
    `The count began at ${start.slice(0, 10)}: ${reason}.${isFiltered ? "" : " Without path filters, every commit counts."}`,
    "",
    ...commits.map(line),
    ...(bypassed > 0 ? ["", `Only the heaviest path counts. Commits on other paths: ${bypassed}.`] : []),
  ].join("\n");
}
