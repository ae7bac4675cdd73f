import path from "node:path";
import { TypepactError } from "../../core/errors.js";
import { uniqueBy } from "../../core/lists.js";
import { readManifest } from "../../core/manifest.js";
import { relativePath } from "../../core/paths.js";
import { objectOrEmpty, readJsonIfPresent, textOrUndefined } from "../../core/read.js";
import { WorkspaceView } from "./workspace-view.js";

/** One way to name a package's release tags. */
export interface TagForm {
  /** With `{version}` in it. */
  readonly pattern: string;
  /** The same for every package that is tagged in this way, as in `{name}@{version}`. `{short}` has no scope. */
  readonly style: string;
  /** Whether it is a form of the whole repository's tags, rather than one that names this package or is set for it. */
  readonly isShared: boolean;
  readonly isFromReleasePlease?: boolean;
}

export const PLAIN_STYLE = "v{version}";
export const NAMED_STYLE = "{name}@{version}";

/** As Changesets, Lerna, release-please and Go's convention have them. */
const NAMED_STYLES = [NAMED_STYLE, "{name}@v{version}", "{name}-v{version}", "{name}/v{version}"];

export const withoutScope = (name: string): string => name.replace(/^@[^/]*\//, "");

/** Nothing where two packages of the workspace would share it. */
function shortName(dir: string, name: string): string | undefined {
  const short = withoutScope(name);
  const others = [...WorkspaceView.around(dir).members.keys()].filter((other) => other !== name);
  return short === name || others.some((other) => withoutScope(other) === short) ? undefined : short;
}

/** A team may have told release-please to call a package something else. */
function releasePleaseForms(dir: string, name: string | undefined): TagForm[] {
  const { root } = WorkspaceView.around(dir);
  const config = readJsonIfPresent(path.join(root, "release-please-config.json"), "release-please-config.json");
  const own = objectOrEmpty(config?.["packages"])[relativePath(root, dir) || "."];
  const settings = { ...config, ...objectOrEmpty(own) };
  const component = textOrUndefined(settings["component"] ?? settings["package-name"]) ?? name;
  if (own === undefined || !component || settings["include-component-in-tag"] === false) return [];
  const separator = textOrUndefined(settings["tag-separator"]) ?? "-";
  const rest = `${separator}${settings["include-v-in-tag"] === false ? "" : "v"}{version}`;
  return [
    { pattern: withoutScope(component) + rest, style: `{short}${rest}`, isShared: false, isFromReleasePlease: true },
  ];
}

function formOf(style: string, name = ""): TagForm {
  return { pattern: style.replace(/\{(name|short)\}/g, () => name), style, isShared: false };
}

/** The forms of a package's tags: those that `setting` allows, or else all the usual ones. */
export function tagForms(dir: string, setting: string | undefined): [TagForm, ...TagForm[]] {
  const name = textOrUndefined(readManifest(dir)?.["name"]);
  const short = name === undefined ? undefined : shortName(dir, name);
  const shortForms = (style: string): TagForm[] =>
    short !== undefined && style.includes("{name}") ? [formOf(style.replaceAll("{name}", "{short}"), short)] : [];
  if (setting !== undefined) {
    if (setting.split("{version}").length !== 2)
      throw new TypepactError(`the tag pattern "${setting}" must have {version} in it once, as in "v{version}"`);
    if (name === undefined && setting.includes("{name}"))
      throw new TypepactError(`the tag pattern "${setting}" has {name} in it, but package.json has no name; add one`);
    return [formOf(setting, name), ...shortForms(setting)];
  }
  const named = name === undefined ? [] : NAMED_STYLES.flatMap((style) => [formOf(style, name), ...shortForms(style)]);
  const own = uniqueBy([...releasePleaseForms(dir, name), ...named], ({ pattern }) => pattern);
  return [{ ...formOf(PLAIN_STYLE), isShared: true }, { ...formOf("{version}"), isShared: true }, ...own];
}

export function tagName({ pattern }: TagForm, version: string): string {
  return pattern.replace("{version}", version);
}
