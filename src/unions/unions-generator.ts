import { defineGenerator, type Generator } from "../pipeline/generator.js";
import { renderFile } from "./emit/file.js";
import { buildModels } from "./model/build-models.js";
import type { UnionModel } from "./model/model.js";

/** `shape.ts` gets `shape.gen.ts`, and `shape.mts` gets `shape.gen.mts`. */
function generatedPath(source: string): string {
  return source.replace(/(?:\.d)?\.([cm]?)[jt]sx?$/, ".gen.$1ts");
}

/** The generator behind `@union`. */
export const unionsGenerator: Generator = defineGenerator({
  name: "unions",
  tag: "union",
  run: ({ declarations, settings, importExtension, step }) => {
    const { models, findings } = step("model", { declarations, settings: settings.unions }, buildModels);
    const byFile = new Map<string, UnionModel[]>();
    for (const model of models) {
      const path = generatedPath(model.origin.module ?? "");
      byFile.set(path, [...(byFile.get(path) ?? []), model]);
    }
    const files = Array.from(byFile, ([path, unions]) => ({
      path,
      text: step(`emit:${path}`, { path, unions, importExtension }, renderFile),
    }));
    return { files, findings };
  },
});
