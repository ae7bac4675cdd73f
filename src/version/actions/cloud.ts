import { listWords } from "../../core/strings.js";
import { planAnnouncement, type CiStep } from "../ci/announce.js";
import {
  CI_SERVICE_NAMES,
  runningCiService,
  runningOnly,
  type CiServiceName,
  type Environment,
} from "../ci/services.js";
import { VersionError } from "../errors.js";
import { openProject } from "../git/repository.js";
import { computeVersion, type ComputedVersion, type VersionRequest } from "../version-reader.js";
import { existingProjectDir, requireHead, type Location } from "./project.js";

export interface CloudRequest extends Location {
  readonly env: Environment;
  readonly ciSystem?: string;
  readonly metadata?: readonly string[];
  /** A build number, in place of the computed one. */
  readonly version?: string;
  readonly skipCloudBuildNumber?: boolean;
  readonly allVars?: boolean;
  readonly commonVars?: boolean;
  /** Each is `NAME=VALUE`. */
  readonly define?: readonly string[];
}

export interface CloudPlan {
  readonly steps: readonly CiStep[];
  readonly warnings: readonly string[];
}

type Variable = readonly [name: string, value: string];

function parseDefinition(text: string): Variable {
  const equals = text.indexOf("=");
  if (equals > 0) return [text.slice(0, equals), text.slice(equals + 1)];
  throw new VersionError("badCloudVariable", `--define ${JSON.stringify(text)} is not a definition; write NAME=VALUE`);
}

function distinct(variables: readonly Variable[]): Map<string, string> {
  const values = new Map<string, string>();
  for (const [name, value] of variables) {
    if (values.has(name))
      throw new VersionError(
        "duplicateCloudVariable",
        `the variable ${JSON.stringify(name)} is defined twice; rename one`,
      );
    values.set(name, value);
  }
  return values;
}

function chooseService({ ciSystem, env }: CloudRequest): CiServiceName {
  const service = ciSystem
    ? CI_SERVICE_NAMES.find((name) => name.toLowerCase() === ciSystem.toLowerCase())
    : runningCiService(env);
  if (service) return service;
  const remedy = `give --ci-system as ${listWords(CI_SERVICE_NAMES, "or")}`;
  if (ciSystem) throw new VersionError("unknownCi", `${JSON.stringify(ciSystem)} is not a known CI service; ${remedy}`);
  throw new VersionError("noCiDetected", `the environment shows no CI service; run this in a CI job, or ${remedy}`);
}

function versionOfHead(dir: string, request: VersionRequest): Promise<ComputedVersion> {
  const project = openProject(dir);
  return computeVersion({ project, commit: requireHead(project.repository) }, request);
}

export async function planCloud(request: CloudRequest): Promise<CloudPlan> {
  const { env, metadata, version, skipCloudBuildNumber, allVars, commonVars, define = [] } = request;
  const dir = existingProjectDir(request);
  const defined = distinct(define.map(parseDefinition));
  const service = chooseService(request);
  // History is read only for a value that needs it, so that given values work in a shallow clone.
  const needsHistory = allVars || commonVars || !(version || skipCloudBuildNumber);
  const computed = needsHistory ? await versionOfHead(dir, { metadata, env: runningOnly(service, env) }) : undefined;
  const variables = distinct([
    ...Object.entries((allVars && computed?.info.cloudBuildAllVars) || {}),
    ...Object.entries((commonVars && computed?.info.cloudBuildVersionVars) || {}),
    ...defined,
  ]);
  const buildNumber = skipCloudBuildNumber ? undefined : version || computed?.info.cloudBuildNumber;
  return { steps: planAnnouncement(service, { buildNumber, variables }, env), warnings: computed?.warnings ?? [] };
}
