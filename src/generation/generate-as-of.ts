import { existsSync } from "node:fs";
import path from "node:path";
import { isInside } from "../core/paths.js";
import { writeFiles } from "../core/write.js";
import { SOURCE_FILE } from "../inputs/source-role.js";
import { readSettings } from "../settings/read-settings.js";

/**
 * Writes the sources that `generate` makes into an old checkout that lacks them. It has its own settings, but the
 * generators are those of `today`, the same package in the working tree: none of the old code may run.
 * What a fault keeps from being generated shows later, as an import that does not resolve.
 */
export async function generateAsOf(root: string, today: string): Promise<void> {
  const [{ Regenerator }, { loadExtensions }] = await Promise.all([
    import("./regenerator.js"),
    import("./extensions.js"),
  ]);
  const [earlier, current] = [readSettings(root), readSettings(today)];
  if (!existsSync(path.resolve(root, earlier.tsconfig))) return;
  const config = { ...earlier.config, transformations: current.config.transformations };
  const { generators, generatorOptions = {} } = current;
  const settings = { ...earlier, config, generators, generatorOptions };
  const regenerator = new Regenerator(root);
  try {
    regenerator.reset(await loadExtensions(today, settings));
    const missing = regenerator.run(settings).files.filter((file) => {
      const place = path.resolve(root, file.path);
      return SOURCE_FILE.test(place) && isInside(root, place) && !existsSync(place);
    });
    writeFiles(
      root,
      missing.map((file) => ({ path: file.path, content: file.text })),
    );
  } finally {
    regenerator.close();
  }
}
