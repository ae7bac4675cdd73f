import { TypepactError } from "./errors.js";
import { git, gitFailure, runGit } from "./git.js";
import { headCommit, MEND, repositoryKey } from "./history.js";
import { SharedMemo } from "./scratch.js";

export interface Tag {
  readonly name: string;
  readonly commit: string;
  /** Whether HEAD descends from it. */
  readonly isBehindHead: boolean;
}

interface Listing {
  readonly tags: readonly Tag[];
  /** Those that git cannot follow, and would only leave out. */
  readonly damaged: readonly string[];
}

const listings = new SharedMemo<Listing>();

function namesOfTags(dir: string, ...filter: readonly string[]): { names: string[]; broken: string[] } {
  const args = ["for-each-ref", ...filter, "--format=%(refname:lstrip=2)", "refs/tags"];
  const { isSuccess, bytes, complaint } = runGit(dir, args);
  if (!isSuccess) throw gitFailure(args, complaint);
  return {
    names: bytes.toString().match(/.+/g) ?? [],
    broken: Array.from(complaint.matchAll(/ignoring broken ref refs\/tags\/(\S+)/g), ([, tag = ""]) => tag),
  };
}

function listTags(dir: string): Listing {
  if (headCommit(dir) === undefined) return { tags: [], damaged: [] };
  const { names, broken } = namesOfTags(dir);
  if (names.length === 0) return { tags: [], damaged: broken };
  const behind = new Set(namesOfTags(dir, "--merged=HEAD").names);
  const input = names.map((name) => `refs/tags/${name}^{}\n`).join("");
  const targets = git(dir, ["cat-file", "--batch-check=%(objectname)"], { input }).split("\n");
  const tags = names.map((name, index) => ({ name, commit: targets[index] ?? "", isBehindHead: behind.has(name) }));
  const isLost = ({ commit }: Tag): boolean => !/^[\da-f]+$/.test(commit);
  return {
    tags: tags.filter((tag) => !isLost(tag)),
    damaged: [...broken, ...tags.filter(isLost).map(({ name }) => name)],
  };
}

/** The repository's tags that `matter`, on any branch. It is an error if one of them is damaged. */
export function tagsThat(dir: string, matter: (name: string) => boolean): Tag[] {
  const { tags, damaged } = listings.get(repositoryKey(dir), () => listTags(dir));
  const lost = damaged.find(matter);
  if (lost !== undefined) throw new TypepactError(`git cannot read the tag ${lost}; ${MEND}`);
  return tags.filter(({ name }) => matter(name));
}
