import { copyFileSync, existsSync, mkdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { git } from "../../core/git.js";
import { readManifest } from "../../core/manifest.js";
import { hasMarker, isOutputOfGenerate } from "../../core/marker.js";
import { isFile, isInside } from "../../core/paths.js";
import { filesIn } from "./folders.js";
import { CODE, DECLARATION, isTypeScriptSource, OUTPUT_FOLDER } from "./layout.js";
import type { GenerateAsOf } from "./locate.js";
import { shippedCode } from "./shipped-code.js";
import { specifiersIn } from "./specifiers.js";
import { targetsOf } from "./staged-manifest.js";

/** A package in an old checkout, and in the working tree. */
interface Twins {
  readonly root: string;
  readonly today: string;
}

/** The code and JSON in a package of the working tree that git ignores, relative to the package. */
function ignoredIn(dir: string): string[] {
  const args = ["ls-files", "-z", "--others", "--ignored", "--exclude-standard", "--directory"];
  const hasSourceFolder = ["src", "source"].some((name) => existsSync(path.join(dir, name)));
  const isOutput = (top: string): boolean => OUTPUT_FOLDER.test(top) && (top !== "lib" || hasSourceFolder);
  return git(dir, args)
    .split("\0")
    .filter((name) => !/^$|(^|\/)(\.|node_modules\/|coverage\/)/.test(name) && !isOutput(name.split("/")[0] ?? ""))
    .flatMap((name) => (name.endsWith("/") ? filesIn(path.join(dir, name)) : [path.join(dir, name)]))
    .filter((file) => (CODE.test(file) || file.endsWith(".json")) && isFile(file))
    .map((file) => path.relative(dir, file));
}

function importsMissingOutput(root: string): boolean {
  return shippedCode(root).some((file) =>
    specifiersIn(readFileSync(file, "utf8")).some((specifier) => {
      const stem = path.resolve(path.dirname(file), specifier.replace(CODE, ""));
      return (
        /^\..*\.gen$/.test(specifier.replace(CODE, "")) && ![".ts", ".mts", ".cts"].some((end) => isFile(stem + end))
      );
    }),
  );
}

/** What the build makes from a source, or puts where package.json points, must not be taken for a source. */
function isBuildOutput({ root, today }: Twins, name: string, targets: readonly string[]): boolean {
  const stem = name.replace(CODE, "");
  if (isTypeScriptSource(name)) return false;
  const ends = [".ts", ".tsx", ".mts", ".cts", ...(DECLARATION.test(name) ? [".js", ".mjs", ".cjs"] : [])];
  const isMade = ends.some((end) => isFile(path.join(root, stem + end)) || isFile(path.join(today, "src", stem + end)));
  return (
    isMade ||
    targets.some((target) =>
      isInside(path.join(today, target.replace(CODE, "").split("*")[0] ?? ""), path.join(today, stem)),
    )
  );
}

/**
 * A commit lacks the generated files that git ignores. typepact's own are generated again from that commit's types. No
 * other tool can be run, so for its files those of the working tree stand in; their paths are returned.
 */
export async function restoreIgnoredFiles(versions: Twins, generate: GenerateAsOf): Promise<string[]> {
  const { root, today } = versions;
  const ignored = ignoredIn(today).filter((name) => !existsSync(path.join(root, name)));
  const textOf = (name: string): string => readFileSync(path.join(today, name), "utf8");
  const targets = targetsOf(readManifest(today) ?? {});
  const others = ignored.filter((name) => !isOutputOfGenerate(textOf(name)));
  const borrowed = others.filter((name) => !isBuildOutput(versions, name, targets));
  for (const name of borrowed) {
    mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
    copyFileSync(path.join(today, name), path.join(root, name));
  }
  if (others.length < ignored.length || importsMissingOutput(root)) await generate(root, today);
  // The module of `version stamp` has the same form in every version.
  return borrowed.filter((name) => !hasMarker(textOf(name))).map((name) => path.join(root, name));
}
