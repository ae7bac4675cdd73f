import path from "node:path";
import { describe, expect, test } from "vitest";
import { planAnnouncement } from "../../src/version/ci/announce.js";
import { ciBuildingRef } from "../../src/version/ci/services.js";
import { folder, read, run } from "../support/project.js";
import { project, version } from "./actions-support.js";

test.each([
  [{}, undefined],
  [{ APPVEYOR: "1", APPVEYOR_REPO_BRANCH: "a" }, "refs/heads/a"],
  [{ APPVEYOR: "1", APPVEYOR_REPO_BRANCH: "a", APPVEYOR_PULL_REQUEST_NUMBER: "1" }, undefined],
  [{ APPVEYOR: "1", APPVEYOR_REPO_TAG: "True", APPVEYOR_REPO_TAG_NAME: "t" }, "refs/tags/t"],
  [{ SYSTEM_TEAMPROJECTID: "1", BUILD_SOURCEBRANCH: "refs/pull/1/merge" }, undefined],
  [{ GITHUB_ACTIONS: "true", GITHUB_REF: "refs/tags/t", TRAVIS: "1", TRAVIS_BRANCH: "a" }, "refs/tags/t"],
  [{ GITHUB_ACTIONS: "true", GITHUB_REF: "refs/tags/t", IGNORE_GITHUB_REF: "true" }, undefined],
  [{ BUILD_VCS_NUMBER: "1", BUILD_GIT_BRANCH: "refs/heads/a" }, "refs/heads/a"],
  [{ "bamboo.buildKey": "1", "bamboo.planRepository.branch": "a" }, "refs/heads/a"],
  [{ JENKINS_URL: "1", GIT_BRANCH: "origin/a" }, "refs/heads/origin/a"],
  [{ GITLAB_CI: "1", CI_COMMIT_TAG: "t", CI_COMMIT_REF_NAME: "t" }, "refs/tags/t"],
  [{ TRAVIS: "1", TRAVIS_TAG: "t" }, "t"],
  [{ JB_SPACE_GIT_REVISION: "1", JB_SPACE_GIT_BRANCH: "refs/heads/a" }, "refs/heads/a"],
  [
    { BITBUCKET_PIPELINE_UUID: "1", BITBUCKET_STEP_UUID: "1", BITBUCKET_STEP_TRIGGERER_UUID: "1", BITBUCKET_TAG: "t" },
    "refs/tags/t",
  ],
])("%j builds %s", (env, ref) => {
  expect(ciBuildingRef(env)).toBe(ref);
});

test.each([
  [
    "VisualStudioTeamServices",
    "a;]",
    "%0A\n##vso[x]",
    { line: "##vso[task.setvariable variable=a%3B%5D;]%AZP250A%0A##vso[x]" },
  ],
  ["TeamCity", "a'", "|']\n\u2028", { line: "##teamcity[setParameter name='a|'' value='|||'|]|n|l']" }],
  ["GitHubActions", "a", "TYPEPACT_EOF\nB=1", { text: "a<<TYPEPACT_EOF_\nTYPEPACT_EOF\nB=1\nTYPEPACT_EOF_\n" }],
  ["AppVeyor", "a", '" & b', { args: ["SetVariable", "-Name", "a", "-Value", '" & b'] }],
] as const)("a variable stays text for %s", (service, name, value, step) => {
  const announcement = { buildNumber: undefined, variables: new Map([[name, value]]) };
  expect(planAnnouncement(service, announcement, { GITHUB_ENV: "env" })[0]).toMatchObject(step);
});

describe("cloud", () => {
  const dir = project(
    { version: "1.0", publicReleaseRefSpec: ["^refs/heads/release$"] },
    { "a/version.json": { version: "2.0" } },
  );
  const azure = { SYSTEM_TEAMPROJECTID: "1", BUILD_SOURCEBRANCH: "refs/heads/release" };

  test.each([
    [[], azure, /^##vso\[build.updatebuildnumber\]1\.0\.1\n$/],
    [["-p", "a", "--metadata", "x", "y"], azure, /\]2\.0\.1\+\w{10}\.x\.y\n$/],
    [["-s", "teamcity"], { BUILD_GIT_BRANCH: "refs/heads/release" }, /^##teamcity\[buildNumber '1\.0\.1'\]\n$/],
    [["-s", "Jenkins", "-v", "7\n::stop"], {}, /^## GIT_VERSION: 7 ::stop\n$/],
    [["-a", "--skip-cloud-build-number"], azure, /^(?!.*updatebuildnumber).*NBGV_SemVer2;isOutput=true;\]1\.0\.1\n/s],
  ])("with %j", (args, env, expected) => {
    expect(version(dir, ["cloud", ...args], env).stdout).toMatch(expected);
  });

  test("adds to GITHUB_ENV, on a line of its own", () => {
    const job = folder({ env: "EARLIER=1" });
    version(dir, ["cloud", "-c", "-d", "A=b=c"], { GITHUB_ACTIONS: "true", GITHUB_ENV: path.join(job, "env") });
    expect(read(job, "env").split("\n")).toEqual(
      expect.arrayContaining(["EARLIER=1", "GitBuildVersionSimple=1.0.1", "A=b=c"]),
    );
  });

  test("gives dates in UTC, whatever zone the commit records", () => {
    const own = project({ version: "1.0" });
    const dates = { GIT_AUTHOR_DATE: "2020-01-02T03:04:05+02:30", GIT_COMMITTER_DATE: "2020-12-31T23:04:05-05:00" };
    run("git", ["commit", "--allow-empty", "--no-gpg-sign", "--message", "Dated"], own, dates);
    const { stdout } = version(own, ["cloud", "-a"], azure);
    expect(stdout).toContain("NBGV_GitCommitAuthorDate;]2020-01-02T00:34:05.0000000+00:00\n");
    expect(stdout).toContain("NBGV_GitCommitDate;]2021-01-01T04:04:05.0000000+00:00\n");
  });

  test("a given build number needs no repository", () => {
    const job = folder();
    expect(version(job, ["cloud", "-v", "7"], { JENKINS_URL: "1", WORKSPACE: job }).code).toBe(0);
    expect(read(job, "jenkins_build_number.txt")).toBe("7");
  });

  test.each([
    [[], {}, 5],
    [["-s", "Other"], {}, 11],
    [["-d", "A"], azure, 3],
    [["-d", "A=1", "A=2"], azure, 4],
    [["-c", "-d", "GitBuildVersion=1"], azure, 4],
    [["-s", "GitHubActions", "-d", "A<<B=1"], { GITHUB_ENV: "env" }, 3],
    [["-s", "GitHubActions", "-c"], {}, 1],
  ])("refuses %j", (args, env, code) => {
    expect(version(dir, ["cloud", ...args], env)).toMatchObject({ code, stdout: "" });
  });
});
