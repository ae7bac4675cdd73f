import { randomUUID } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { relativePath } from "../core/paths.js";
import { HooksRefused, ModuleGraph } from "../extensions/modules/module-graph.js";
import { isTypeScript } from "../extensions/modules/resolution.js";
import { transpileOnce } from "../extensions/modules/transpilation.js";

function filesUnder(dir: string): string[] {
  return readdirSync(dir, { withFileTypes: true }).flatMap((entry) => {
    if (entry.isDirectory()) return entry.name === "node_modules" ? [] : filesUnder(path.join(dir, entry.name));
    return entry.isFile() ? [path.join(dir, entry.name)] : [];
  });
}

function compiledPath(copy: string, file: string): string {
  return path.join(copy, file.replace(/\.(m?)tsx?$/, ".$1js"));
}

function compiledText(dir: string, file: string): string {
  const output = transpileOnce(file, readFileSync(file, "utf8"));
  if ("code" in output) return output.code;
  // Only importing a faulty file is an error.
  return `throw new SyntaxError(${JSON.stringify(`${relativePath(dir, file)}:${output.line}: ${output.fault}`)});`;
}

/** The project as JavaScript, in a place that test runners do not transform and from which its packages are found. */
function compileCopy(dir: string): string {
  const copy = path.join(dir, "node_modules", `.modules-${randomUUID()}`);
  for (const file of filesUnder(dir).filter((name) => !/\.d\.[cm]?ts$/.test(name))) {
    const target = compiledPath(copy, relativePath(dir, file));
    mkdirSync(path.dirname(target), { recursive: true });
    writeFileSync(target, isTypeScript(file) ? compiledText(dir, file) : readFileSync(file));
  }
  return copy;
}

/** The modules of a test project, as they are between two edits. */
export class ProjectModules {
  private readonly dir: string;
  private readonly graph = new ModuleGraph();
  private copy: string | undefined;

  constructor(dir: string) {
    this.dir = dir;
  }

  async import<Module>(file: string): Promise<Module> {
    try {
      return await this.graph.import<Module>(pathToFileURL(file).href, path.join(this.dir, "package.json"));
    } catch (error) {
      if (!(error instanceof HooksRefused)) throw error;
      // Jest has a module system of its own and allows no hooks, so it gets files that need none.
      this.copy ??= compileCopy(this.dir);
      return import(pathToFileURL(compiledPath(this.copy, relativePath(this.dir, file))).href);
    }
  }
}
