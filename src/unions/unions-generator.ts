import { groupBy } from "../core/lists.js";
import { defineGenerator, type CodeGenerator } from "../pipeline/generator.js";
import { renderFile } from "./emit/file.js";
import { buildModels } from "./model/build-models.js";
import type { UnionModel } from "./model/model.js";

/** `shape.ts` gets `shape.gen.ts`, and `shape.mts` gets `shape.gen.mts`. */
function generatedPath({ origin: { module: source = "" } }: UnionModel): string {
  return source.replace(/(?:\.d)?\.([cm]?)[jt]sx?$/, ".gen.$1ts");
}

/** The generator behind `@union`. */
export const unionsGenerator: CodeGenerator = defineGenerator({
  name: "unions",
  tag: "union",
  run: ({ declarations, settings, importExtension, step }) => {
    const { models, findings } = step("model", { declarations, settings: settings.unions }, buildModels);
    const files = groupBy(models, generatedPath).map((unions) => {
      const path = generatedPath(unions[0]);
      return { path, text: step(`emit:${path}`, { path, unions, importExtension }, renderFile) };
    });
    return { files, findings };
  },
});
