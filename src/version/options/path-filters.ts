import { VersionError } from "../errors.js";

export interface PathFilter {
  /** From the root of the repository, which is the empty path. */
  readonly path: string;
  readonly isExclude: boolean;
}

function badFilter(file: string, text: string, fault: string): VersionError {
  return new VersionError("badSettings", `${file}: the path filter ${JSON.stringify(text)} ${fault}`);
}

/** Reads a filter that `file`, in the directory `dir`, declares. */
export function parsePathFilter(text: string, dir: string, file: string): PathFilter {
  if (text === "") throw badFilter(file, text, 'is empty; write "." for the directory of the file');
  const slashed = text.replaceAll("\\", "/");
  const isExclude = /^:[!^]/.test(slashed);
  if (slashed.startsWith(":") && !isExclude && !slashed.startsWith(":/"))
    throw badFilter(file, text, 'has an unknown prefix; use ":/" for the root, and ":!" or ":^" to exclude');
  const written = slashed.replace(/^:[!^]?/, "");
  if (written.startsWith("/")) return { path: written.slice(1).replace(/\/+$/, ""), isExclude };
  const segments: string[] = [];
  for (const segment of `${dir}/${written}`.split("/")) {
    if (segment === "" || segment === ".") continue;
    if (segment !== "..") segments.push(segment);
    else if (segments.pop() === undefined) throw badFilter(file, text, 'leads out of the repository; remove a ".."');
  }
  return { path: segments.join("/"), isExclude };
}

/** Only `*`, `?` and `**` are special, which is less than any glob library offers. */
function patternOf({ path }: PathFilter): string {
  const segmentPattern = (segment: string): string =>
    segment
      .replace(/[$()+.[\\\]^{|}]/g, "\\$&")
      .replaceAll("?", "[^/]")
      .replace(/\*+/g, "[^/]*");
  if (path === "") return "";
  return path
    .split("/")
    .map((segment) => (segment === "**" ? "(?:[^/]+/)*" : `${segmentPattern(segment)}(?:/|$)`))
    .join("");
}

/** Selects the paths that an include covers, or all if there is no include, less those that an exclude covers. */
export function pathSelector(filters: readonly PathFilter[], ignoresCase: boolean): RegExp {
  const includes = filters.filter(({ isExclude }) => !isExclude).map(patternOf);
  const excludes = filters.filter(({ isExclude, path }) => isExclude && path !== "").map(patternOf);
  const veto = excludes.length > 0 ? `(?!${excludes.join("|")})` : "";
  return new RegExp(`^${veto}(?:${includes.join("|")})`, ignoresCase ? "i" : "");
}

/** Plain paths under which every selected path lies. */
export function selectedRoots(filters: readonly PathFilter[]): string[] {
  const roots = filters.flatMap(({ path, isExclude }) => {
    if (isExclude) return [];
    // Dots in a rooted filter are not resolved and match nothing; git would resolve or refuse them.
    if (path !== "" && path.split("/").some((segment) => /^\.{0,2}$/.test(segment))) return [""];
    return [path.replace(/(^|\/)[^/*?]*[*?][^]*/, "")];
  });
  return roots.length > 0 ? roots : [""];
}
