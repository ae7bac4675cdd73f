export type Environment = Readonly<Record<string, string | undefined>>;

interface Service {
  readonly isRunning: (env: Environment) => boolean;
  /** The tag being built, else the branch. A pull request has neither. */
  readonly ref: (env: Environment) => string | undefined;
}

const BRANCHES = "refs/heads/";
const TAGS = "refs/tags/";

function has(...names: readonly string[]): Service["isRunning"] {
  return (env) => names.every((name) => Boolean(env[name]));
}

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
    isRunning: has("APPVEYOR"),
    ref: (env) =>
      (isTrue(env["APPVEYOR_REPO_TAG"]) ? under(TAGS, env["APPVEYOR_REPO_TAG_NAME"]) : undefined) ??
      // In a pull request, the variable names the branch to merge into.
      (env["APPVEYOR_PULL_REQUEST_NUMBER"] ? undefined : under(BRANCHES, env["APPVEYOR_REPO_BRANCH"])),
  },
  VisualStudioTeamServices: {
    isRunning: has("SYSTEM_TEAMPROJECTID"),
    ref: (env) => branchOrTag(env["BUILD_SOURCEBRANCH"]),
  },
  GitHubActions: {
    isRunning: (env) => env["GITHUB_ACTIONS"] === "true",
    ref: (env) => (isTrue(env["IGNORE_GITHUB_REF"]) ? undefined : branchOrTag(env["GITHUB_REF"])),
  },
  TeamCity: {
    isRunning: has("BUILD_VCS_NUMBER"),
    ref: (env) => branchOrTag(env["BUILD_GIT_BRANCH"]),
  },
  AtlassianBamboo: {
    isRunning: has("bamboo.buildKey"),
    ref: (env) => completed(BRANCHES, env["bamboo.planRepository.branch"]),
  },
  Jenkins: {
    isRunning: has("JENKINS_URL"),
    ref: (env) => completed(BRANCHES, env["GIT_LOCAL_BRANCH"] ?? env["GIT_BRANCH"]),
  },
  GitLab: {
    isRunning: has("GITLAB_CI"),
    ref: (env) => under(TAGS, env["CI_COMMIT_TAG"]) ?? under(BRANCHES, env["CI_COMMIT_REF_NAME"]),
  },
  Travis: {
    isRunning: has("TRAVIS"),
    ref: (env) => env["TRAVIS_TAG"] ?? completed(BRANCHES, env["TRAVIS_BRANCH"]),
  },
  SpaceAutomation: {
    isRunning: has("JB_SPACE_GIT_REVISION"),
    ref: (env) => branchOrTag(env["JB_SPACE_GIT_BRANCH"]),
  },
  BitbucketCloud: {
    isRunning: has("BITBUCKET_PIPELINE_UUID", "BITBUCKET_STEP_UUID", "BITBUCKET_STEP_TRIGGERER_UUID"),
    ref: (env) => completed(TAGS, env["BITBUCKET_TAG"]) ?? completed(BRANCHES, env["BITBUCKET_BRANCH"]),
  },
};

export function runningCiService(env: Environment): CiServiceName | undefined {
  return CI_SERVICE_NAMES.find((name) => SERVICES[name].isRunning(env));
}

/** The tag or branch that a CI service says it is building, since many check out a detached head. */
export function ciBuildingRef(env: Environment): string | undefined {
  const name = runningCiService(env);
  return name && SERVICES[name].ref(env);
}
