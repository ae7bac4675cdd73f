import { existsSync } from "node:fs";
import path from "node:path";
import { TypepactError } from "../core/errors.js";
import { withJsonValue } from "../core/json-edit.js";
import { dependsOn, readManifest } from "../core/manifest.js";
import { relativePath } from "../core/paths.js";
import { objectOrEmpty, readJsonIfPresent, textsIn } from "../core/read.js";
import { findWorkspaceRoot } from "../core/workspace.js";
import { readSettings, SETTINGS_FILE } from "../settings/read-settings.js";
import { starterGenerator, starterTest } from "./generator-templates.js";
import { scaffoldEdit, type Scaffold } from "./scaffold.js";

/** The names and tags of the built-in generators. */
const TAKEN = ["config", "options", "union", "unions"];

/** A package's list replaces its workspace's, so a new one starts with those entries, as seen from the package. */
function listedGenerators(dir: string): string[] {
  const { generators } = readSettings(dir);
  const isOwn = readJsonIfPresent(path.join(dir, SETTINGS_FILE))?.["generators"] !== undefined;
  const holder = isOwn ? dir : (findWorkspaceRoot(dir) ?? dir);
  const isRelative = (name: string): boolean => !path.isAbsolute(name) && existsSync(path.join(holder, name));
  return generators.map((name) =>
    holder !== dir && isRelative(name) ? relativePath(dir, path.join(holder, name)) : name,
  );
}

function registration(dir: string, file: string): Scaffold[] {
  const listed = listedGenerators(dir);
  if (listed.some((name) => path.resolve(dir, name) === path.resolve(dir, file))) return [];
  // Adding to the list that is there keeps the comments in it.
  return scaffoldEdit(dir, SETTINGS_FILE, `added ./${file} to generators`, (before = "{}\n") =>
    readJsonIfPresent(path.join(dir, SETTINGS_FILE))?.["generators"]
      ? withJsonValue(before, ["generators", listed.length], `./${file}`)
      : withJsonValue(before, ["generators"], [...listed, `./${file}`]),
  );
}

/** A tsconfig that lists no sources compiles every folder, and one more at the top moves all its output a level down. */
function buildAdvice(dir: string): string {
  const { tsconfig } = readSettings(dir);
  const { include, files, exclude, compilerOptions } = readJsonIfPresent(path.resolve(dir, tsconfig), tsconfig) ?? {
    files: [],
  };
  const isLeftOut = include ?? files ?? textsIn(exclude).find((pattern) => /^(\.\/)?generators\b/.test(pattern));
  return isLeftOut !== undefined || objectOrEmpty(compilerOptions)["noEmit"] === true
    ? ""
    : `; add "generators" to "exclude" in ${tsconfig} and any that overrides it, to keep it out of your build`;
}

export function checkGeneratorName(name: string): void {
  if (!/^[a-z][a-z0-9]*(-[a-z0-9]+)*$/.test(name))
    throw new TypepactError(`"${name}" cannot name a generator; use lower-case words with hyphens, such as sql-table`);
  if (TAKEN.includes(name)) throw new TypepactError(`a built-in generator uses the name "${name}"; choose another`);
}

/** A generator and its test, unless the user has one of that name, and its entry in the settings. */
export function addStarterGenerator(dir: string, name: string): Scaffold[] {
  const manifest = readManifest(dir);
  // It is an ES module in any project, and the extension has to tell editors so.
  const module = `${name}.${manifest?.["type"] === "module" ? "ts" : "mts"}`;
  const hasVitest = dependsOn(manifest, "vitest", ["devDependencies", "dependencies"]);
  const generator = {
    path: `generators/${module}`,
    content: starterGenerator(name),
    description: `added a generator for @${name}${buildAdvice(dir)}`,
  };
  const test = {
    path: `generators/${name}.test.mjs`,
    content: starterTest(name, `./${module}`, hasVitest ? "vitest" : "node:test"),
    description: `added its test; run it with ${hasVitest ? "npx vitest run" : "node --test"} generators/${name}.test.mjs`,
  };
  const isMissing = ({ path: file }: Scaffold): boolean => !existsSync(path.join(dir, file));
  // The starter's test would not fit a generator that the user has written.
  const files = isMissing(generator) ? [generator, test].filter(isMissing) : [];
  return [...files, ...registration(dir, generator.path)];
}
