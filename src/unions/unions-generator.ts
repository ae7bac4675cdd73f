import path from "node:path";
import { groupBy } from "../core/lists.js";
import {
  defineGenerator,
  type CodeGenerator,
  type GeneratedFile,
  type GeneratorContext,
} from "../pipeline/generator.js";
import { renderFile } from "./emit/file.js";
import { helpersPath, renderHelpers } from "./helpers/shared-file.js";
import { buildModels } from "./model/build-models.js";
import type { UnionModel } from "./model/model.js";

/** `shape.ts` gets `shape.gen.ts`, and `shape.mts` gets `shape.gen.mts`. */
function generatedPath({ origin: { module: source = "" } }: UnionModel): string {
  return source.replace(/(?:\.d)?\.([cm]?)[jt]sx?$/, ".gen.$1ts");
}

/** The files for unions whose sources have one module format, and the helpers that they share. */
function filesOf(
  models: readonly [UnionModel, ...UnionModel[]],
  { settings, importExtension, step }: GeneratorContext,
): GeneratedFile[] {
  const extension = path.posix.extname(generatedPath(models[0]));
  const helpers = helpersPath(models.map(generatedPath), extension, settings.unions.helpersDir);
  const rendered = groupBy(models, generatedPath).map((unions) => {
    const file = generatedPath(unions[0]);
    return { path: file, ...step(`emit:${file}`, { path: file, unions, importExtension, helpers }, renderFile) };
  });
  const used = [...new Set(rendered.flatMap(({ helpersUsed }) => helpersUsed))];
  const shared = used.length > 0 ? [{ path: helpers, text: renderHelpers(used) }] : [];
  return [...rendered.map(({ path: file, text }) => ({ path: file, text })), ...shared];
}

/** The generator behind `@union`. */
export const unionsGenerator: CodeGenerator = defineGenerator({
  name: "unions",
  tag: "union",
  run: (context) => {
    const { declarations, settings, step } = context;
    const { models, findings } = step("model", { declarations, settings: settings.unions }, buildModels);
    // A CommonJS file cannot import an ES module, so each format has helpers of its own.
    const byFormat = groupBy(models, (model) => path.posix.extname(generatedPath(model)));
    return { files: byFormat.flatMap((same) => filesOf(same, context)), findings };
  },
});
