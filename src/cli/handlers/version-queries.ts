import path from "node:path";
import type { Command } from "commander";
import { readManifest } from "../../core/manifest.js";
import { projectDirectory, relativePath } from "../../core/paths.js";
import { textOrUndefined } from "../../core/read.js";
import { workspaceAt } from "../../core/workspace.js";
import { writeFiles } from "../../core/write.js";
import { VersionError } from "../../version/errors.js";
import { withNbgvNames } from "../../version/nbgv-fields.js";
import { versionOf, versionsOf, type GetVersionOptions } from "../../version/project-versions.js";
import { directoryOf } from "../options.js";
import { renderField, renderVersion, renderVersionExplanation } from "../render/version.js";
import { suggestCommand } from "../suggest.js";
import { inert, inform, painterFor, print, printJson } from "../terminal.js";
import type { ProjectFlags } from "./version-actions.js";
import { warn } from "./version-exit.js";

export interface GetVersionFlags extends ProjectFlags {
  readonly format: string;
  readonly variable?: string;
  readonly metadata?: readonly string[];
  readonly publicRelease?: string | true;
  readonly all?: boolean;
}

export interface ExplainFlags extends ProjectFlags {
  readonly format: "text" | "json";
}

export interface StampFlags extends ProjectFlags {
  readonly reset?: boolean;
  readonly all?: boolean;
}

const NO_VERSION_FILE = 'no version.json applies here, so the version is 0.0; "typepact version install" writes one';

function projectOf({ project = "." }: ProjectFlags, command: Command): string {
  return path.resolve(directoryOf(command), project);
}

function asBoolean(value: string | true | undefined): boolean | undefined {
  const word = String(value).trim().toLowerCase();
  return word === "true" ? true : word === "false" ? false : undefined;
}

function requestOf(commit: string | undefined, { metadata, publicRelease }: GetVersionFlags): GetVersionOptions {
  // The flag takes only a truth value, so any other word after it is the commit.
  const stray = typeof publicRelease === "string" && asBoolean(publicRelease) === undefined ? publicRelease : undefined;
  if (stray !== undefined && commit !== undefined)
    throw new VersionError("usage", `--public-release is ${JSON.stringify(stray)}; use true or false`);
  return {
    commit: commit ?? stray,
    metadata,
    publicRelease: stray !== undefined || (asBoolean(publicRelease) ?? asBoolean(process.env["PublicRelease"])),
  };
}

function wantsJson({ format, variable }: GetVersionFlags): boolean {
  const isJson = format.toLowerCase() === "json";
  if (!isJson && format.toLowerCase() !== "text")
    throw new VersionError("badFormat", `the format is ${JSON.stringify(format)}; use text or json`);
  if (isJson && variable !== undefined)
    throw new VersionError("badFormat", "--variable prints plain text; leave out either it or --format json");
  return isJson;
}

/** Plain `version` takes a commit, so a mistyped subcommand arrives as one. */
function withCommandHint(error: unknown, word: string | undefined, { parent }: Command): unknown {
  if (!(error instanceof VersionError) || !["badRef", "noRepository"].includes(error.reason)) return error;
  const suggestion = parent && word !== undefined ? suggestCommand(parent, word) : undefined;
  return suggestion ? new VersionError(error.reason, `${error.message}\n${suggestion}`) : error;
}

async function printWorkspace(dir: string, request: GetVersionOptions, flags: GetVersionFlags): Promise<void> {
  const isJson = wantsJson(flags);
  const { root, packages } = workspaceAt(projectDirectory(dir));
  const versions = await versionsOf(packages, request);
  warn(versions.flatMap(({ version }) => version.warnings));
  const rows = versions.map(({ dir: holder, version: { info } }) => ({
    dir: relativePath(root, holder) || ".",
    name: textOrUndefined(readManifest(holder)?.["name"]) ?? null,
    info,
  }));
  if (isJson) return printJson({ packages: rows.map(({ info, ...row }) => ({ ...row, ...withNbgvNames(info) })) });
  const width = Math.max(...rows.map(({ dir: folder }) => folder.length));
  const { variable = "NpmPackageVersion" } = flags;
  print(
    inert(rows.map(({ dir: folder, info }) => `${folder.padEnd(width)}  ${renderField(info, variable)}`).join("\n")),
  );
}

export async function runGetVersion(
  commit: string | undefined,
  flags: GetVersionFlags,
  command: Command,
): Promise<void> {
  const [dir, request] = [projectOf(flags, command), requestOf(commit, flags)];
  if (flags.all) return printWorkspace(dir, request, flags);
  const isJson = wantsJson(flags);
  const { info, warnings } = await versionOf(dir, request).catch((error: unknown) => {
    throw withCommandHint(error, commit, command);
  });
  warn(info.versionFileFound || warnings.length > 0 || request.commit ? warnings : [NO_VERSION_FILE]);
  if (isJson) printJson(withNbgvNames(info));
  else print(`${inert(flags.variable === undefined ? renderVersion(info) : renderField(info, flags.variable))}\n`);
}

export async function runExplain(commit: string | undefined, flags: ExplainFlags, command: Command): Promise<void> {
  const { explainVersion } = await import("../../version/explain.js");
  const version = await versionOf(projectOf(flags, command), { commit });
  warn(version.warnings);
  const explanation = await explainVersion(version);
  if (flags.format === "json") printJson(explanation);
  else print(renderVersionExplanation(explanation, painterFor(process.stdout)));
}

export async function runStamp(flags: StampFlags, command: Command): Promise<void> {
  const { resetWrites, stampWrites } = await import("../../version/stamp.js");
  const dir = projectDirectory(projectOf(flags, command));
  const { root, packages } = flags.all ? workspaceAt(dir) : { root: dir, packages: [dir] };
  const computed = flags.reset ? [] : await versionsOf(packages);
  warn(computed.flatMap(({ version }) => version.warnings));
  // A workspace may hold packages that are not versioned this way, such as examples.
  const versioned = computed.filter(({ version }) => version.info.versionFileFound);
  const stamped = versioned.length > 0 ? versioned : computed;
  const writes = flags.reset
    ? packages.flatMap(resetWrites)
    : stamped.flatMap(({ dir: holder, version }) => stampWrites(holder, version));
  writeFiles(root, writes);
  for (const { path: file } of writes) inform(`wrote ${inert(relativePath(root, file))}`);
  for (const { dir: holder, version } of stamped)
    print(inert(`${flags.all ? `${relativePath(root, holder) || "."}  ` : ""}${version.info.npmPackageVersion}`));
}
