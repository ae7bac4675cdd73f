import path from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, test, vi } from "vitest";
import { git } from "../support/git.js";
import { folder, write } from "../support/project.js";
import { declare, history, on, versionOf } from "./history-support.js";

/** Version 1.1 has the last three of six commits. */
const origin = (settings = {}) =>
  history([declare("1.0"), {}, {}, { ...declare("1.1", settings), "src/a": "1" }, { "src/a": "2" }, { "src/a": "3" }]);

function clone(source: string, ...flags: string[]) {
  const dir = folder();
  git(dir, "clone", "--quiet", ...flags, pathToFileURL(source).href, ".");
  return dir;
}

const simple = async (dir: string, project = "") => (await versionOf(dir, project)).simpleVersion;

describe.each([{}, { pathFilters: ["src"] }])("clones with the settings %j", (settings) => {
  test.each([1, 3])("a depth of %i is too shallow, until the fetch that the error names", async (depth) => {
    const dir = clone(origin(settings).dir, `--depth=${depth}`);
    const refusal = { reason: "shallowClone", message: expect.stringContaining("git fetch --unshallow") };
    await expect(versionOf(dir)).rejects.toMatchObject(refusal);
    git(dir, "fetch", "--unshallow");
    expect(await simple(dir)).toBe("1.1.3");
  });

  test("the run and its parent are deep enough", async () => {
    expect(await simple(clone(origin(settings).dir, "--depth=4"))).toBe("1.1.3");
  });

  test.each(["blob:none", "tree:0"])("a partial clone with %s fetches what it lacks", async (filter) => {
    vi.stubEnv("GIT_NO_LAZY_FETCH", undefined);
    const source = origin(settings).dir;
    git(source, "config", "uploadpack.allowFilter", "true");
    const dir = clone(source, `--filter=${filter}`);
    expect(git(dir, "rev-list", "--objects", "--missing=print", "HEAD")).toMatch(/^\?/m);
    expect(await simple(dir)).toBe("1.1.3");
  });
});

test("a shallow clone that ends at the true root is whole", async () => {
  expect(await simple(clone(history([declare("1.0"), {}]).dir, "--depth=2"))).toBe("1.0.2");
});

test("a worktree has its own HEAD", async () => {
  const [{ dir }, tree] = [origin(), folder()];
  git(dir, "worktree", "add", "-b", "older", tree, "HEAD~");
  expect(await versionOf(tree)).toMatchObject({ simpleVersion: "1.1.2", buildingRef: "refs/heads/older" });
});

test("a worktree of a shallow clone is shallow", async () => {
  const tree = folder();
  git(clone(origin().dir, "--depth=2"), "worktree", "add", "--detach", tree);
  await expect(versionOf(tree)).rejects.toMatchObject({ reason: "shallowClone" });
});

test("a submodule has its own history, and is a file to its parent", async () => {
  const { dir } = history([declare("5.0", { pathFilters: ["sub"] })]);
  git(dir, "-c", "protocol.file.allow=always", "submodule", "add", origin().dir, "sub");
  git(dir, "commit", "--message", "Add");
  git(path.join(dir, "sub"), "checkout", "HEAD~");
  git(dir, "commit", "--all", "--message", "Move");
  git(dir, "config", "diff.ignoreSubmodules", "all");
  expect([await simple(dir, "sub"), await simple(dir)]).toEqual(["1.1.2", "5.0.2"]);
});

test("a detached HEAD is built as its id, and is not public", async () => {
  const { dir, ids } = origin({ publicReleaseRefSpec: ["^refs/heads/main$"] });
  expect((await versionOf(dir)).publicRelease).toBe(true);
  git(dir, "checkout", "--detach");
  expect(await versionOf(dir)).toMatchObject({ simpleVersion: "1.1.3", buildingRef: ids[5], publicRelease: false });
});

test("only the tags on HEAD make it public, on a branch or not", async () => {
  const { dir } = origin({ publicReleaseRefSpec: ["^refs/tags/v"] });
  git(dir, "tag", "v0", "HEAD~");
  git(dir, "branch", "another");
  expect(await versionOf(dir)).toMatchObject({ tags: [], buildingRef: "refs/heads/main", publicRelease: false });
  git(dir, "tag", "light");
  git(dir, "tag", "--message", "Annotated", "v1");
  git(dir, "checkout", "--detach");
  expect(await versionOf(dir)).toMatchObject({ tags: ["refs/tags/light", "refs/tags/v1"], publicRelease: true });
});

test("a repository that git cannot open is refused with git's reason", async () => {
  await expect(versionOf(folder({ ".git": "gitdir: gone" }))).rejects.toThrow(/cannot open the repository.*gone/);
});

test("paths may have spaces and accents", async () => {
  const first = { "mon été/version.json": { version: "1.0", pathFilters: [".", ":!à part"] } };
  const { dir } = history([first, { "mon été/ça va": "1" }, { "mon été/à part/a": "1" }, { mon: "1" }], "dépôt à moi");
  expect(await simple(dir, "mon été")).toBe("1.0.2");
});

test("replacements and grafts are not consulted", async () => {
  const { dir, ids } = origin();
  git(dir, "replace", "--graft", ids[4]);
  write(dir, { ".git/info/grafts": `${ids[5]}\n` });
  expect(await simple(dir)).toBe("1.1.3");
});

test.each([
  "[log]\nshowRoot = false\nfollow = true\ndiffMerges = first-parent\ndecorate = full\nshowSignature = true",
  "[log]\nabbrevCommit = true\n[format]\npretty = oneline\n[color]\nui = always\n[core]\nquotePath = true",
  "[diff]\nrenames = copies\nrelative = true\norderFile = absent\nexternal = false",
  "[i18n]\nlogOutputEncoding = UTF-16\n[notes]\ndisplayRef = refs/notes/*",
])("the user's settings %j change nothing", async (settings) => {
  const root = { ...declare("1.0", { pathFilters: [":!docs"] }), é: "1" };
  const { dir } = history([root, { é: null, "docs/moved": "1" }, on([0], { "docs/b": "1" }), on([1, 2])]);
  git(dir, "notes", "add", "--message", "A note");
  vi.stubEnv("GIT_CONFIG_GLOBAL", path.join(folder({ config: settings }), "config"));
  expect(await simple(dir)).toBe("1.0.3");
});

test("no repository, no commits and a bad ref are each named", async () => {
  const dir = folder();
  await expect(versionOf(dir)).rejects.toThrow("is not in a git repository");
  git(dir, "init");
  await expect(versionOf(dir)).rejects.toThrow("has no commits");
  await expect(versionOf(origin().dir, "", "--all")).rejects.toThrow('"--all" names no commit');
});
