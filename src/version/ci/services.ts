export type Environment = Readonly<Record<string, string | undefined>>;

interface Service {
  /** The variables that are all set where it runs. */
  readonly markers: readonly string[];
  /** What they must hold, if not just anything. */
  readonly markerValue?: string;
  /** The tag being built, else the branch. A pull request has neither. */
  readonly ref: (env: Environment) => string | undefined;
}

const BRANCHES = "refs/heads/";
const TAGS = "refs/tags/";

function isTrue(value: string | undefined): boolean {
  return value?.toLowerCase() === "true";
}

/** For a variable that holds a short name. */
function under(prefix: string, name: string | undefined): string | undefined {
  return name ? prefix + name : undefined;
}

/** For a variable that holds a short name or a full one. */
function completed(prefix: string, name: string | undefined): string | undefined {
  return !name || name.startsWith(prefix) ? name : prefix + name;
}

/** For a variable that holds any full ref. */
function branchOrTag(ref: string | undefined): string | undefined {
  return ref?.startsWith(BRANCHES) || ref?.startsWith(TAGS) ? ref : undefined;
}

/** The names that `--ci-system` takes. Where several services seem to be running, the first counts. */
export const CI_SERVICE_NAMES = [
  "AppVeyor",
  "VisualStudioTeamServices",
  "GitHubActions",
  "TeamCity",
  "AtlassianBamboo",
  "Jenkins",
  "GitLab",
  "Travis",
  "SpaceAutomation",
  "BitbucketCloud",
] as const;

export type CiServiceName = (typeof CI_SERVICE_NAMES)[number];

const SERVICES: Readonly<Record<CiServiceName, Service>> = {
  AppVeyor: {
    markers: ["APPVEYOR"],
    ref: (env) =>
      (isTrue(env["APPVEYOR_REPO_TAG"]) ? under(TAGS, env["APPVEYOR_REPO_TAG_NAME"]) : undefined) ??
      // In a pull request, the variable names the branch to merge into.
      (env["APPVEYOR_PULL_REQUEST_NUMBER"] ? undefined : under(BRANCHES, env["APPVEYOR_REPO_BRANCH"])),
  },
  VisualStudioTeamServices: {
    markers: ["SYSTEM_TEAMPROJECTID"],
    ref: (env) => branchOrTag(env["BUILD_SOURCEBRANCH"]),
  },
  GitHubActions: {
    markers: ["GITHUB_ACTIONS"],
    markerValue: "true",
    ref: (env) => (isTrue(env["IGNORE_GITHUB_REF"]) ? undefined : branchOrTag(env["GITHUB_REF"])),
  },
  TeamCity: {
    markers: ["BUILD_VCS_NUMBER"],
    ref: (env) => branchOrTag(env["BUILD_GIT_BRANCH"]),
  },
  AtlassianBamboo: {
    markers: ["bamboo.buildKey"],
    ref: (env) => completed(BRANCHES, env["bamboo.planRepository.branch"]),
  },
  Jenkins: {
    markers: ["JENKINS_URL"],
    ref: (env) => completed(BRANCHES, env["GIT_LOCAL_BRANCH"] ?? env["GIT_BRANCH"]),
  },
  GitLab: {
    markers: ["GITLAB_CI"],
    ref: (env) => under(TAGS, env["CI_COMMIT_TAG"]) ?? under(BRANCHES, env["CI_COMMIT_REF_NAME"]),
  },
  Travis: {
    markers: ["TRAVIS"],
    ref: (env) => env["TRAVIS_TAG"] ?? completed(BRANCHES, env["TRAVIS_BRANCH"]),
  },
  SpaceAutomation: {
    markers: ["JB_SPACE_GIT_REVISION"],
    ref: (env) => branchOrTag(env["JB_SPACE_GIT_BRANCH"]),
  },
  BitbucketCloud: {
    markers: ["BITBUCKET_PIPELINE_UUID", "BITBUCKET_STEP_UUID", "BITBUCKET_STEP_TRIGGERER_UUID"],
    ref: (env) => completed(TAGS, env["BITBUCKET_TAG"]) ?? completed(BRANCHES, env["BITBUCKET_BRANCH"]),
  },
};

export function runningCiService(env: Environment): CiServiceName | undefined {
  return CI_SERVICE_NAMES.find((name) => {
    const { markers, markerValue } = SERVICES[name];
    return markers.every((marker) => (markerValue ? env[marker] === markerValue : env[marker]));
  });
}

/** The environment as it would be if this service, and no other, were running. */
export function runningOnly(chosen: CiServiceName, env: Environment): Environment {
  const markers = CI_SERVICE_NAMES.flatMap((name) =>
    SERVICES[name].markers.map((marker) => [marker, name === chosen ? "true" : undefined] as const),
  );
  return { ...env, ...Object.fromEntries(markers) };
}

/** The tag or branch that a CI service says it is building, since many check out a detached head. */
export function ciBuildingRef(env: Environment): string | undefined {
  const name = runningCiService(env);
  return name && SERVICES[name].ref(env);
}
