import path from "node:path";
import { VersionError } from "../errors.js";
import type { CiServiceName, Environment } from "./services.js";

export interface Announcement {
  /** Absent when the build keeps the number that it has. */
  readonly buildNumber: string | undefined;
  readonly variables: ReadonlyMap<string, string>;
}

/** One step in telling a service something. Its text is already escaped for that service. */
export type CiStep =
  | { readonly kind: "log"; readonly line: string }
  | { readonly kind: "write" | "append"; readonly file: string; readonly text: string }
  | { readonly kind: "run"; readonly program: string; readonly args: readonly string[] };

interface Protocol {
  readonly buildNumber?: (value: string, env: Environment) => CiStep[];
  readonly variable?: (name: string, value: string, env: Environment) => CiStep[];
}

function escaper(escapes: Readonly<Record<string, string>>): (text: string) => string {
  return (text) => text.replace(/./gs, (char) => escapes[char] ?? char);
}

const AZURE_ESCAPES = { "%": "%AZP25", "\r": "%0D", "\n": "%0A" };
const azureData = escaper(AZURE_ESCAPES);
const azureProperty = escaper({ ...AZURE_ESCAPES, "]": "%5D", ";": "%3B" });
const teamCityText = escaper({
  "|": "||",
  "'": "|'",
  "[": "|[",
  "]": "|]",
  "\r": "|r",
  "\n": "|n",
  "\u0085": "|x",
  "\u2028": "|l",
  "\u2029": "|p",
});

function log(line: string): CiStep {
  return { kind: "log", line };
}

function appVeyor(...args: readonly string[]): CiStep[] {
  return [{ kind: "run", program: "appveyor", args }];
}

function gitHubVariable(name: string, value: string, { GITHUB_ENV: file }: Environment): CiStep[] {
  if (!file)
    throw new VersionError("usage", "GITHUB_ENV is not set; set it to the file that takes the job's variables");
  // The file has no escapes for names, and `<<` would open a block that swallows the later lines.
  if (/[<\r\n]/.test(name))
    throw new VersionError(
      "badCloudVariable",
      `GitHub Actions cannot take the variable name ${JSON.stringify(name)}; leave out "<" and line breaks`,
    );
  let delimiter = "TYPEPACT_EOF";
  while (value.includes(delimiter)) delimiter += "_";
  const text = /[\r\n]/.test(value) ? `${name}<<${delimiter}\n${value}\n${delimiter}\n` : `${name}=${value}\n`;
  return [{ kind: "append", file, text }];
}

function jenkinsBuildNumber(value: string, { WORKSPACE: workspace }: Environment): CiStep[] {
  const line = log(`## GIT_VERSION: ${value.replace(/[\r\n]+/g, " ")}`);
  if (!workspace) return [line];
  return [{ kind: "write", file: path.join(workspace, "jenkins_build_number.txt"), text: value }, line];
}

/** The other services give a running job no way to set either. */
const PROTOCOLS: Readonly<Partial<Record<CiServiceName, Protocol>>> = {
  AppVeyor: {
    buildNumber: (value) => appVeyor("UpdateBuild", "-Version", value),
    variable: (name, value) => appVeyor("SetVariable", "-Name", name, "-Value", value),
  },
  VisualStudioTeamServices: {
    buildNumber: (value) => [log(`##vso[build.updatebuildnumber]${azureData(value)}`)],
    variable: (name, value) =>
      ["", "isOutput=true;"].map((scope) =>
        log(`##vso[task.setvariable variable=${azureProperty(name)};${scope}]${azureData(value)}`),
      ),
  },
  GitHubActions: { variable: gitHubVariable },
  TeamCity: {
    buildNumber: (value) => [log(`##teamcity[buildNumber '${teamCityText(value)}']`)],
    variable: (name, value) =>
      [name, `system.${name}`].map((parameter) =>
        log(`##teamcity[setParameter name='${teamCityText(parameter)}' value='${teamCityText(value)}']`),
      ),
  },
  Jenkins: { buildNumber: jenkinsBuildNumber },
};

export function planAnnouncement(
  service: CiServiceName,
  { buildNumber, variables }: Announcement,
  env: Environment,
): CiStep[] {
  const protocol = PROTOCOLS[service];
  const numbering = buildNumber === undefined ? undefined : protocol?.buildNumber?.(buildNumber, env);
  const defining = [...variables].flatMap(([name, value]) => protocol?.variable?.(name, value, env) ?? []);
  return [...(numbering ?? []), ...defining];
}
