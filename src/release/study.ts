import { blockingFindings, TypepactError } from "../core/errors.js";
import type { Finding } from "../core/finding.js";
import { headCommit, topOf } from "../core/history.js";
import { groupBy } from "../core/lists.js";
import { inAsyncStage } from "../core/progress.js";
import type { Changesets } from "./changesets/read.js";
import type { Choice } from "./choose-packages.js";
import { readDossier, type Dossier } from "./dossier.js";
import { CommitLog } from "./history/log.js";
import type { Forge } from "./notes/forge.js";
import type { Occasion } from "./plan/model.js";
import { startingPoint, type StartingPoint } from "./starting-point.js";
import { AffectedPackages } from "./workspace/affected.js";
import type { Member, Members } from "./workspace/members.js";

/** A package without tags waits for the registry. */
const LOOKUPS_AT_ONCE = 6;

export interface StudyRequest {
  readonly workspace: Members;
  readonly choice: Choice;
  readonly changesets: Changesets;
  readonly occasion: Occasion;
  readonly forge: Forge | undefined;
  readonly since: string | undefined;
  /** The package that was asked for by itself. It is always compared, and its errors are thrown. */
  readonly only: Member | undefined;
}

export interface Study {
  readonly dossiers: ReadonlyMap<Member, Dossier>;
  /** The packages that could not be read, and why. */
  readonly blocked: ReadonlyMap<Member, readonly Finding[]>;
}

/** Packages are as a rule in one repository, but one may be a submodule. */
function logOf(starts: readonly [StartingPoint, ...StartingPoint[]]): CommitLog | undefined {
  const { dir } = starts[0].member;
  const head = headCommit(dir);
  const commits = starts.flatMap(({ baseline, prerelease }) => [
    ...(baseline && baseline.commit === undefined ? [] : [baseline?.commit]),
    ...(prerelease ? [prerelease.commit] : []),
  ]);
  return head === undefined ? undefined : new CommitLog(topOf(dir), head, commits);
}

/** Reads all that the plan needs. A package that cannot be read does not keep the others from it. */
export async function study(request: StudyRequest): Promise<Study> {
  const { workspace, choice, changesets, occasion, forge, since, only } = request;
  const blocked = new Map<Member, readonly Finding[]>();
  const attempt = async <Result>(member: Member, read: () => Promise<Result>): Promise<Result[]> => {
    try {
      return [await read()];
    } catch (error) {
      if (!(error instanceof TypepactError) || member === only) throw error;
      blocked.set(member, blockingFindings(error));
      return [];
    }
  };

  const starts: StartingPoint[] = [];
  for (let first = 0; first < choice.chosen.length; first += LOOKUPS_AT_ONCE) {
    const batch = choice.chosen
      .slice(first, first + LOOKUPS_AT_ONCE)
      .map((member) =>
        attempt(member, () => startingPoint(member, choice.taggingOf(member), workspace, occasion, since)),
      );
    starts.push(...(await Promise.all(batch)).flat());
  }

  const dossiers = new Map<Member, Dossier>();
  const repositories = groupBy(starts, ({ member: { dir } }) => (headCommit(dir) === undefined ? "" : topOf(dir)));
  for (const together of repositories) {
    const log = logOf(together);
    const affected = log && repositories.length === 1 ? new AffectedPackages(workspace, log) : undefined;
    for (const start of together) {
      const { member } = start;
      const sources = {
        workspace,
        changesets,
        log,
        forge,
        affected: member === only ? undefined : affected,
        isSinceGiven: since !== undefined,
      };
      const read = (): Promise<Dossier[]> => attempt(member, () => readDossier(start, sources));
      const label = `${member.folder} (${dossiers.size + 1} of ${starts.length})`;
      for (const dossier of await (starts.length > 1 ? inAsyncStage(label, read) : read()))
        dossiers.set(member, dossier);
    }
  }
  return { dossiers, blocked };
}
