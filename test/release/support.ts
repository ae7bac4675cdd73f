import fs from "node:fs";
import path from "node:path";
import { release, releaseWorkspace } from "../../src/index.js";
import { git, repository } from "../support/git.js";
import { read, write } from "../support/project.js";

/** Writes files, commits everything with this message, and gives the commit's id. */
export function save(dir, message, files = {}) {
  git(write(dir, files), "add", "--all");
  git(dir, "commit", "--quiet", "--allow-empty", "--cleanup=verbatim", "--message", message);
  return git(dir, "rev-parse", "HEAD");
}

/** A repository in which typepact can commit. */
export function ownRepository(files, ...tags) {
  const dir = repository(files, ...tags);
  const settings = "[user]\nname = Test\nemail = test@example.com\n[commit]\ngpgsign = false\n[tag]\ngpgsign = false\n";
  fs.appendFileSync(path.join(dir, ".git/config"), settings);
  return dir;
}

/** A private application, released as 1.0.0. */
export const app = (manifest = {}, files = {}) =>
  ownRepository({ "package.json": { name: "app", private: true, version: "1.0.0", ...manifest }, ...files }, "v1.0.0");

/** Private packages under `packages`, at 1.0.0 unless they say otherwise, each with a tag unless `tags` are given. */
export function workspace(packages, files = {}, tags?) {
  const manifests = Object.entries(packages).map(([name, more]) => ({
    name,
    private: true,
    version: "1.0.0",
    ...more,
  }));
  return ownRepository(
    {
      ".gitignore": "node_modules\n",
      "package.json": { name: "root", private: true, workspaces: ["packages/*"] },
      ...Object.fromEntries(manifests.map((one) => [`packages/${path.basename(one.name)}/package.json`, one])),
      ...files,
    },
    ...(tags ?? manifests.map(({ name, version }) => `${name}@${version}`)),
  );
}

let edits = 0;

/** A change of a package's code. */
export const edit = (name) => ({ [`packages/${name}/index.js`]: `// ${++edits}\n` });

export const changeset = (list, summary = "A change.") => `---\n${list}\n---\n\n${summary}\n`;

export const manifestOf = (dir, name) => JSON.parse(read(dir, `packages/${name}/package.json`));

export const idsOf = ({ findings }) => findings.map(({ id }) => id);

/** The packages that are released, and their versions. */
export const dueIn = ({ packages }) =>
  Object.fromEntries(packages.filter(({ tag }) => tag).map(({ name, next }) => [name, next]));

export const planAll = (dir, options = {}) => releaseWorkspace({ dir, ...options });

export const plan = (dir, options = {}) => release({ dir, ...options });

/** All that a failed run could have left behind. */
export const stateOf = (dir) => [
  git(dir, "status", "--porcelain", "--untracked-files=all"),
  git(dir, "diff", "HEAD"),
  git(dir, "show-ref"),
];
