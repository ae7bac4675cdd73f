import path from "node:path";
import { TypepactError } from "../core/errors.js";
import { withJsonValue } from "../core/json-edit.js";
import { objectOrEmpty, parseJsonText, readTextIfPresent } from "../core/read.js";
import { scaffoldEdit, type Scaffold } from "./scaffold.js";

const SCRIPTS: Readonly<Record<string, string>> = {
  generate: "typepact generate",
  "generate:check": "typepact generate --check",
};

/** Adds the scripts and, if asked, makes the package an ES module. */
export function editManifest(dir: string, becomesModule: boolean): Scaffold[] {
  const before = readTextIfPresent(path.join(dir, "package.json"), "package.json");
  if (before === undefined)
    throw new TypepactError(
      `there is no package.json in ${dir}; create one with "npm init", or name a project with -C`,
    );
  const scripts = objectOrEmpty(objectOrEmpty(parseJsonText(before, "package.json"))["scripts"]);
  const missing = Object.entries(SCRIPTS)
    .filter(([, command]) => !Object.values(scripts).includes(command))
    .map(([name, command]) => [Object.hasOwn(scripts, name) ? `typepact:${name}` : name, command] as const)
    .filter(([name]) => !Object.hasOwn(scripts, name));
  const scripted = missing.reduce((text, [name, command]) => withJsonValue(text, ["scripts", name], command), before);
  const changes = [
    ...(missing.length > 0 ? [`added the scripts ${missing.map(([name]) => name).join(", ")}`] : []),
    ...(becomesModule ? ['set "type" to "module", which verbatimModuleSyntax needs for import and export'] : []),
  ];
  return scaffoldEdit(dir, "package.json", changes.join("; "), () =>
    becomesModule ? withJsonValue(scripted, ["type"], "module") : scripted,
  );
}
