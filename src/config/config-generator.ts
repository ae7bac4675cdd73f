import { errorAt } from "../core/finding.js";
import { outputPath } from "../core/paths.js";
import {
  defineGenerator,
  type GeneratedFile,
  type CodeGenerator,
  type GeneratorContext,
  type GeneratorResult,
  type SurveyedContext,
} from "../pipeline/generator.js";
import { SETTINGS_FILE } from "../settings/read-settings.js";
import type { ConfigSettings } from "../settings/settings.js";
import { renderEnvExample } from "./generators/env-example.js";
import { renderHtml } from "./generators/html.js";
import { renderLoader, runtimeFileFor } from "./generators/loader.js";
import { renderMarkdown } from "./generators/markdown.js";
import { renderRuntime } from "./generators/runtime-file.js";
import { renderSchema } from "./generators/schema.js";
import type { OptionsModel } from "./model/model.js";
import { optionsModel } from "./options-model.js";
import { loaderPath, USUAL_PATHS } from "./outputs.js";
import { parserLinks } from "./parser-packages.js";
import type { OptionsTransformation } from "./transformations/transformation.js";

export const OPTIONS_TAG = "options";

function loaderFiles(file: string, model: OptionsModel, context: SurveyedContext): GeneratedFile[] {
  const { settings, importExtension, step, survey } = context;
  const runtimeFile = settings.config.runtimeFrom ?? runtimeFileFor(file);
  const passed = survey?.loaderOptions() ?? [];
  const parsers = parserLinks(survey?.manifests() ?? [], model.sources.files, passed.includes("files"));
  const { text, uses } = step("loader", { model, file, runtimeFile, importExtension, parsers, passed }, renderLoader);
  const loader = { path: file, text };
  return settings.config.runtimeFrom ? [loader] : [loader, { path: runtimeFile, text: renderRuntime(uses) }];
}

function documentFiles(model: OptionsModel, { settings: { config }, step }: GeneratorContext): GeneratedFile[] {
  const titled = { model, title: config.title };
  const output = (
    setting: boolean | string,
    usual: string,
    render: () => Omit<GeneratedFile, "path">,
  ): GeneratedFile[] => {
    const path = outputPath(setting, usual);
    return path === undefined ? [] : [{ path, ...render() }];
  };
  return [
    ...output(config.docs, USUAL_PATHS.docs, () => ({
      text: step("markdown", titled, (input) => renderMarkdown(input.model, input.title)),
      region: { name: "config", text: step("markdown-region", model, (input) => renderMarkdown(input, undefined)) },
    })),
    ...output(config.html, USUAL_PATHS.html, () => ({
      text: step("html", titled, (input) => renderHtml(input.model, input.title)),
    })),
    ...output(config.schema, USUAL_PATHS.schema, () => ({
      text: step("schema", titled, (input) => renderSchema(input.model, input.title)),
    })),
    ...output(config.envExample, USUAL_PATHS.envExample, () => ({
      text: step("env-example", model, renderEnvExample),
    })),
  ];
}

/** The generator behind `@options`. */
export function configGenerator(
  settings: ConfigSettings,
  transformations: readonly OptionsTransformation[],
): CodeGenerator {
  const run = (context: GeneratorContext): GeneratorResult => {
    const { model, findings } = optionsModel(context.declarations, settings, transformations, context.step);
    const loader = loaderPath(settings, context.declarations);
    if (loader !== undefined && !/\.[cm]?ts$/.test(loader)) {
      const message = `config.loader is "${loader}"; name a TypeScript file, such as src/config.gen.ts`;
      return { files: [], findings: [errorAt({ file: SETTINGS_FILE }, "settings-invalid", message)] };
    }
    return {
      files: [...(loader === undefined ? [] : loaderFiles(loader, model, context)), ...documentFiles(model, context)],
      findings,
    };
  };
  return defineGenerator({ name: "config", tag: OPTIONS_TAG, types: [...new Set(Object.values(settings.types))], run });
}
