import fc from "fast-check";
import semver from "semver";
import { expect, test } from "vitest";
import { check } from "../../src/index.js";
import { git } from "../support/git.js";
import { changeset, manifestOf, planAll, save, workspace } from "./support.js";

const NAMES = ["a", "b", "c", "d"];
const MESSAGES = [
  "fix: it",
  "feat: more",
  "feat!: less",
  "chore: tidy",
  "Plain",
  "Work (#2)\n\n* feat: part",
  "fix: it\n\nRelease-As: 7.0.0",
];
const name = fc.constantFrom(...NAMES);

const step = fc.oneof(
  {
    weight: 4,
    arbitrary: fc.record({ kind: fc.constantFrom("commit", "merge"), name, message: fc.constantFrom(...MESSAGES) }),
  },
  {
    weight: 2,
    arbitrary: fc.record({
      kind: fc.constant("changeset"),
      name,
      bump: fc.constantFrom("none", "patch", "minor", "major"),
    }),
  },
  fc.constant({ kind: "revert" }),
  {
    weight: 2,
    arbitrary: fc.record({ kind: fc.constant("release"), pre: fc.constantFrom(undefined, undefined, "beta") }),
  },
);

const history = fc.record({
  version: fc.constantFrom("0.3.0", "1.0.0"),
  links: fc.array(
    fc.record({
      pair: fc.constantFrom(["b", "a"], ["c", "a"], ["c", "b"], ["d", "c"]),
      field: fc.constantFrom("dependencies", "peerDependencies", "devDependencies"),
      form: fc.constantFrom("^V", "~V", "V", "workspace:*", "workspace:^", "workspace:^V"),
    }),
    { maxLength: 4 },
  ),
  tagging: fc.constantFrom("own", "own", "grouped", "shared", "none"),
  changelog: fc.constantFrom("", "# Log\n\n## [Unreleased]\n\n- By hand.\n"),
  steps: fc.array(step, { minLength: 2, maxLength: 7, size: "max" }),
});

function start({ version, links, tagging, changelog }) {
  const packages = Object.fromEntries(NAMES.map((one) => [one, { version }]));
  for (const {
    pair: [from, to],
    field,
    form,
  } of links)
    packages[from][field] = { ...packages[from][field], [to]: form.replace("V", version) };
  const files = {
    "packages/a/CHANGELOG.md": changelog,
    "typepact.json": { release: { groups: tagging === "grouped" ? [["a", "c"]] : [] } },
  };
  const dir = workspace(packages, files, { shared: [`v${version}`], none: [] }[tagging]);
  git(dir, "remote", "add", "origin", "https://gitlab.com/team/shop.git");
  return dir;
}

function take(dir, { kind, name: touched, message, bump }, index) {
  const files = { [`packages/${touched}/${index}.js`]: "" };
  if (kind === "commit") save(dir, message, files);
  if (kind === "changeset")
    save(dir, "State", { [`.changeset/${index}.md`]: changeset(`${touched}: ${bump}`, `Change ${index}.`) });
  if (kind === "revert" && !/^(chore\(release\)|Version|Change)/.test(git(dir, "log", "-1", "--format=%s")))
    git(dir, "revert", "--mainline=1", "--no-edit", "HEAD");
  if (kind !== "merge") return;
  git(dir, "switch", "--quiet", "--create", `work-${index}`);
  save(dir, message, files);
  git(dir, "switch", "--quiet", "main");
  git(dir, "merge", "--quiet", "--no-ff", "--message", `Merge pull request #${index} from team/work`, `work-${index}`);
}

async function expectReleaseToStand(dir, pre) {
  const outline = ({ packages }) => packages.map(({ next, notes, tag }) => ({ next, notes, tag }));
  const first = await planAll(dir, { write: true, pre });
  expect(first.findings.filter(({ severity }) => severity === "error")).toEqual([]);
  expect(await planAll(dir, { write: true, pre })).toMatchObject({ written: [], removed: [] });
  const merged = save(dir, "Version packages");

  const again = await planAll(dir, { commit: true, pre });
  expect(outline(again)).toEqual(outline(first));
  expect([again.written, git(dir, "rev-parse", "HEAD")]).toEqual([[], merged]);

  expect(await planAll(dir, { commit: true, pre })).toMatchObject({ written: [], tags: [] });
  for (const one of NAMES) {
    expect((await check({ dir: `${dir}/packages/${one}` })).findings).toEqual([]);
    const { dependencies, peerDependencies, devDependencies } = manifestOf(dir, one);
    for (const [on, written] of [dependencies, peerDependencies, devDependencies].flatMap((field) =>
      Object.entries(field ?? {}),
    ))
      expect(
        semver.satisfies(manifestOf(dir, on).version, written.replace("workspace:", "")) || /:\D$/.test(written),
      ).toBe(true);
  }
}

async function expectEveryReleaseToStand(shape) {
  const dir = start(shape);
  for (const [index, one] of [...shape.steps, { kind: "release" }].entries()) {
    if (one.kind === "release") await expectReleaseToStand(dir, one.pre);
    else take(dir, one, index);
  }
}

test("after any history, to release, commit and release again changes nothing, and check passes", async () => {
  const [seed, numRuns] = [Number(process.env["SEED"] ?? 13), Number(process.env["RUNS"] ?? 10)];
  const property = fc.asyncProperty(history, expectEveryReleaseToStand);
  await expect(fc.assert(property, { seed, numRuns, endOnFailure: true })).resolves.toBeUndefined();
}, 600_000);
