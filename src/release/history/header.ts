/** The first line of a commit, read as a Conventional Commit where it is one. */
export interface Header {
  /** In lower case; empty for a line that follows no convention. */
  readonly type: string;
  readonly scope: string;
  /** Without type and scope. */
  readonly subject: string;
  /** Whether it has a `!`. */
  readonly isMarked: boolean;
}

/** What Azure DevOps and gitmoji put before the type. */
const LEAD = /^(?:Merged PR \d+: |:\w+: |\p{Extended_Pictographic}[\p{Extended_Pictographic}\uFE0F\u200D]* ?)/u;

/** A type with a hyphen counts only with a `!`, as `SHOP-12: more` names a ticket. */
const CONVENTIONAL = /^([A-Za-z][A-Za-z\d]*|[A-Za-z][\w-]*(?=(?:\([^()]*\))?!))(!)?(?:\(([^()]*)\))?(!)?:[ \t]+(.*)$/;

export function readHeader(line: string): Header {
  const [, type, early, scope = "", late, subject = line] = CONVENTIONAL.exec(line.replace(LEAD, "")) ?? [];
  return {
    type: type?.toLowerCase() ?? (revertedHeader(line) === undefined ? "" : "revert"),
    scope,
    subject,
    isMarked: Boolean(early ?? late),
  };
}

/** The first line of the commit that this one says it reverts. Git calls the revert of a revert "Reapply". */
export function revertedHeader(line: string): string | undefined {
  const [, verb, quoted] = /^(Revert|Reapply) "(.*)"(?: \([#!]\d+\))?$/.exec(line) ?? [];
  if (verb === "Reapply") return `Revert "${quoted}"`;
  return quoted ?? /^revert(?:\([^()]*\))?: +"?(.*?)"?$/i.exec(line)?.[1];
}

/** Without the number that a squash adds. */
export function withoutPull(line: string): string {
  return line.replace(/ \([#!]\d+\)$/, "");
}
