const MODULE_BEFORE_NAME = /import\("(?:\/|[a-z]:|\.\.?\/)[^"]*"(?:, \{[^)]*\})?\)\./gi;
const QUOTED_PATH = /(?<=["'])(?:\/|[a-z]:\/)[^"'\n]*(?=["'])/gi;
const IN_SCRATCH = /^.*\/typepact-\w{6}\/.*\//;

/** The compiler names a module by its absolute path, which for a package's `root` is as a rule a temporary one. */
export function withoutPaths(text: string, root: string): string {
  const prefix = `${root.replaceAll("\\", "/")}/`;
  return text.replace(MODULE_BEFORE_NAME, "").replace(QUOTED_PATH, (file) => {
    const installed = /^.*\/node_modules\/(.*)$/.exec(file.startsWith(prefix) ? file.slice(prefix.length - 1) : file);
    if (installed?.[1] !== undefined) return installed[1];
    return file.startsWith(prefix) ? `./${file.slice(prefix.length)}` : file.replace(IN_SCRATCH, "…/");
  });
}
