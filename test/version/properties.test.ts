import path from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { openProject } from "../../src/version/git/repository.js";
import { computeVersions } from "../../src/version/version-reader.js";
import { Commit, history } from "./history-support.js";

interface Settings {
  version: string;
  pathFilters: string[] | undefined;
}
type Tree = Record<string, Settings | string | null>;
interface Snapshot {
  parents: number[];
  tree: Tree;
}

const PROJECTS = ["", "a", "b"];

// Rooted filters only, as equal files at two levels share their relative ones.
const settings = fc.record({
  version: fc.constantFrom("1.0", "1.0", "1.0-beta", "1.1"),
  pathFilters: fc.option(fc.subarray(["/a", "/b/x", "/c", ":!/a/y"]), { nil: undefined }),
});
const edit = fc.oneof(
  { weight: 4, arbitrary: fc.tuple(fc.constantFrom("a/x", "a/y", "b/x", "c", "d"), fc.constantFrom("1", "2", null)) },
  { weight: 1, arbitrary: fc.tuple(fc.constantFrom("version.json", "a/version.json"), fc.option(settings)) },
);
const step = fc.record({
  distances: fc.array(fc.nat(3), { minLength: 1, maxLength: 3 }),
  edits: fc.array(edit, { maxLength: 2 }),
  // Clocks disagree, so git may list a parent before its child.
  time: fc.integer({ min: 1e9, max: 1e9 + 20 }),
});

/** The rules, applied to whole trees with no thought of speed. */
function naiveHeight(snapshots: Snapshot[], index: number, project: string): number {
  const settingsAt = (at: number) =>
    [`${project}/version.json`, "version.json"]
      .map((file) => snapshots[at].tree[file])
      .find((content): content is Settings => typeof content === "object" && content !== null);
  const numbersAt = (at: number) => settingsAt(at)?.version.split("-")[0];
  const own = settingsAt(index);
  if (!own) return 0;
  const { parents, tree } = snapshots[index];
  const covers = (file: string) => (filter: string) => `/${file}/`.startsWith(`${filter.replace(":!", "")}/`);
  const includes = own.pathFilters?.filter((filter) => !filter.startsWith(":!")) ?? [];
  const excludes = own.pathFilters?.filter((filter) => filter.startsWith(":!")) ?? [];
  const isSelected = (file: string) =>
    (includes.length === 0 || includes.some(covers(file))) && !excludes.some(covers(file));
  const differs = (other: Tree) =>
    Object.keys({ ...tree, ...other }).some(
      (file) => isSelected(file) && JSON.stringify(tree[file] ?? null) !== JSON.stringify(other[file] ?? null),
    );
  const before = parents.length > 0 ? parents.map((parent) => snapshots[parent].tree) : [{}];
  const inRun = parents.filter((parent) => numbersAt(parent) === numbersAt(index));
  const heights = inRun.map((parent) => naiveHeight(snapshots, parent, project));
  return Number(!own.pathFilters || before.some(differs)) + Math.max(0, ...heights);
}

test("heights in random histories are those of a naive model, together and alone", async () => {
  const steps = fc.array(step, { minLength: 4, maxLength: 14, size: "max" });
  const property = fc.asyncProperty(settings, steps, async (first, later) => {
    const snapshots: Snapshot[] = [{ parents: [], tree: { "version.json": first } }];
    const commits = [new Commit([], snapshots[0].tree)];
    for (const { distances, edits, time } of later) {
      const parents = [...new Set(distances.map((distance) => Math.max(0, commits.length - 1 - distance)))];
      const files = Object.fromEntries<Tree[string]>(edits);
      snapshots.push({ parents, tree: { ...snapshots[parents[0]].tree, ...files } });
      commits.push(new Commit(parents, files, time));
    }
    const { dir, ids } = history(commits);
    const opened = new Map();
    const cases = PROJECTS.flatMap((name) =>
      ids.map((commit, index) => ({
        project: openProject(path.join(dir, name), opened),
        commit,
        height: naiveHeight(snapshots, index, name),
      })),
    );
    // One target alone watches fewer paths, and has to start over when it meets older filters.
    for (const targets of [
      cases,
      cases.filter(({ project, commit }) => project.path === "a" && commit === ids.at(-1)),
    ]) {
      const versions = await computeVersions(targets, { env: {} });
      expect(versions.map(({ info }) => info.versionHeight)).toEqual(targets.map(({ height }) => height));
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 30 });
});
