import { isLinkDefinition } from "./entries.js";

export interface Relinking {
  /** The label of the entry's link, as in `[v1.2.0]`, and the one that it had before. */
  readonly label: string;
  readonly formerLabel: string | undefined;
  readonly tag: string;
  readonly formerTag: string | undefined;
  /** The address of the comparison, where the remote tells it. */
  readonly comparison: string | undefined;
}

const UNRELEASED = /^(\[unreleased\]: *)(\S+\/compare\/)\S+?(\.\.\.?)(HEAD|main|master|develop)(\s*)$/i;

const labelOf = (line: string): string | undefined =>
  isLinkDefinition(line) ? /^\[(.*?)\]/.exec(line)?.[1] : undefined;

/** Keep a Changelog defines the link of each version at the end of the file, and one from the last to HEAD. */
export function withLinkDefinition(text: string, relinking: Relinking): string {
  const { label, formerLabel, tag, formerTag, comparison } = relinking;
  const kept = text
    .split("\n")
    .filter((line) => formerLabel === label || formerLabel === undefined || labelOf(line) !== formerLabel);
  const unreleased = kept.findIndex((line) => UNRELEASED.test(line));
  const [, start, compare, dots, branch] = UNRELEASED.exec(kept[unreleased] ?? "") ?? [];
  const lines = unreleased < 0 ? kept : kept.with(unreleased, `${start}${compare}${tag}${dots}${branch}`);
  const address = compare && formerTag ? `${compare}${formerTag}${dots}${tag}` : comparison;
  if (address === undefined || lines.some((line) => labelOf(line) === label)) return lines.join("\n");
  const definition = `[${label}]: ${address}`;
  const firstVersion = lines.findIndex((line) => /\d+\.\d+/.test(labelOf(line) ?? ""));
  const place = firstVersion >= 0 ? firstVersion : unreleased + 1;
  return place > 0
    ? lines.toSpliced(place, 0, definition).join("\n")
    : `${lines.join("\n").trimEnd()}\n\n${definition}\n`;
}
