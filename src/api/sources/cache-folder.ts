import path from "node:path";

/** Where this user's programs keep their caches. A relative path would put one into whichever project is at hand. */
function userCaches(env: NodeJS.ProcessEnv, platform: NodeJS.Platform): string | undefined {
  const home = env["HOME"];
  const belowHome = home && path.join(home, platform === "darwin" ? "Library/Caches" : ".cache");
  const candidates = [env["XDG_CACHE_HOME"], platform === "win32" ? env["LOCALAPPDATA"] : belowHome];
  return candidates.find((folder) => folder !== undefined && path.isAbsolute(folder));
}

/** The folder of typepact's cache; nothing for a user who has no home. */
export function cacheFolder(env = process.env, platform = process.platform): string | undefined {
  const chosen = env["TYPEPACT_CACHE_DIR"];
  if (chosen) return path.resolve(chosen);
  const caches = userCaches(env, platform);
  return caches && path.join(caches, "typepact");
}
