import { askGit } from "../../core/git.js";

/** The pages of a repository on GitHub or GitLab. */
export interface Forge {
  readonly commit: (id: string) => string;
  readonly pull: (number: string) => string;
  readonly comparison: (from: string, to: string) => string;
  /** What stands before the number of a pull request. */
  readonly pullSign: string;
}

/** A user and a password, which a CI service puts into the address, are left out. */
const REMOTE =
  /^(?:(https?|ssh|git|git\+ssh):\/\/)?(?:[^/]*@)?([\w.-]+)(?:(:\d+)(?=\/))?[:/]\/?([\w.~-]+(?:\/[\w.~-]+)+)$/;

const inAddress = (ref: string): string =>
  encodeURIComponent(ref)
    .replace(/%2F|%40/g, decodeURIComponent)
    .replace(/[()]/g, (bracket) => (bracket === "(" ? "%28" : "%29"));

export function forgeAt(remote: string): Forge | undefined {
  const [, scheme = "ssh", name = "", port = "", repository] = REMOTE.exec(remote.replace(/(\.git)?\/?$/, "")) ?? [];
  const isGitLab = /(^|[.-])gitlab\./i.test(name);
  if (repository === undefined || !(isGitLab || /(^|[.-])github\./i.test(name))) return undefined;
  // `github.com-work` is a name that someone has given the host in the settings of ssh.
  const host = /(?:^|ssh\.)(git(?:hub|lab)\.com)(?:$|[-_])/i.exec(name)?.[1] ?? name;
  const site = scheme.startsWith("http") ? `${scheme}://${host}${port}` : `https://${host}`;
  const pages = `${site}/${repository}${isGitLab ? "/-" : ""}`;
  return {
    commit: (id) => `${pages}/commit/${id}`,
    pull: (number) => `${pages}/${isGitLab ? "merge_requests" : "pull"}/${number}`,
    comparison: (from, to) => `${pages}/compare/${inAddress(from)}...${inAddress(to)}`,
    pullSign: isGitLab ? "!" : "#",
  };
}

/** In a fork, pull requests and tags belong to `upstream`. */
export function forgeOf(dir: string): Forge | undefined {
  const listed = askGit(dir, ["config", "--get-regexp", String.raw`^remote\..*\.url$`]) ?? "";
  const remotes = new Map(Array.from(listed.matchAll(/^remote\.(\S+)\.url (.*)$/gm), ([, name, url]) => [name, url]));
  return forgeAt(remotes.get("upstream") ?? remotes.get("origin") ?? [...remotes.values()][0] ?? "");
}
